// Package amend makes a copy of a user's workbook in which sheets are replaced or added, and in
// which all of the user's own work still reads the values that it read.
//
// A replaced sheet is never overwritten. It is renamed, and every reference follows it as in
// Excel, so that its name is free for the new sheet.
package amend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Copy is a workbook in memory. Call SetAside first, then write to File.
type Copy struct {
	File *excelize.File

	// hasSpans says that a formula runs over a stretch of sheets, as SUM(First:Last!B2) does.
	hasSpans bool
}

// Open reads the workbook at path, which is never written to.
func Open(path string) (*Copy, error) {
	// With both limits alike, excelize keeps every part in memory, where SetAside finds it.
	file, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: grid.MaxBytes, UnzipXMLSizeLimit: grid.MaxBytes})
	if err != nil {
		return nil, err
	}
	return &Copy{File: file}, nil
}

// Close releases the copy.
func (c *Copy) Close() error { return c.File.Close() }

// Has reports whether a sheet has that name, whatever its case.
func (c *Copy) Has(name string) bool { return c.index(name) >= 0 }

func (c *Copy) index(name string) int {
	return slices.IndexFunc(c.File.GetSheetList(), func(other string) bool { return strings.EqualFold(other, name) })
}

// CanAdd reports whether some more sheets can be written. Excelize names
// their parts after the highest sheet id, and would overwrite a part so named.
func (c *Copy) CanAdd(sheets int) bool {
	highest := 0
	for _, sheet := range c.File.WorkBook.Sheets.Sheet {
		highest = max(highest, sheet.SheetID)
	}
	for id := highest + 1; id <= highest+sheets; id++ {
		if _, taken := c.File.Pkg.Load(fmt.Sprintf("xl/worksheets/sheet%d.xml", id)); taken {
			return false
		}
	}
	return true
}

// SetAside renames a sheet, as "Mortality (old 1)", and returns that name with what reads the sheet.
func (c *Copy) SetAside(sheet string, language locale.Language) (kept string, readers []Reader, err error) {
	move := &renaming{from: sheet, to: c.keptName(sheet, language)}
	if readers, err = c.followInParts(move); err != nil {
		return "", nil, err
	}
	formulas, ofNames := c.followInNames(move)
	if err := c.File.SetSheetName(sheet, move.to); err != nil {
		return "", nil, err
	}
	// SetSheetName rewrites some names in its own way.
	for at, formula := range formulas {
		c.File.WorkBook.DefinedNames.DefinedName[at].Data = formula
	}
	c.hasSpans = c.hasSpans || move.sawSpan
	return move.to, append(readers, ofNames...), nil
}

// followInNames returns what each defined name must become.
func (c *Copy) followInNames(move *renaming) (formulas []string, readers []Reader) {
	if c.File.WorkBook.DefinedNames == nil {
		return nil, nil
	}
	for _, name := range c.File.WorkBook.DefinedNames.DefinedName {
		formula, found := move.inFormula(name.Data)
		formulas = append(formulas, formula)
		isPrintAreaOrFilter := strings.HasPrefix(name.Name, "_xlnm.")
		switch {
		case found.computesAddress:
			readers = append(readers, Reader{Kind: ComputedAddress, Cells: name.Name})
		case found.readsSheet && !isPrintAreaOrFilter:
			readers = append(readers, Reader{Kind: Name, Cells: name.Name})
		}
	}
	return formulas, readers
}

func (c *Copy) keptName(name string, language locale.Language) string {
	for number := 1; ; number++ {
		suffix := " " + locale.T("compose.replaced", strconv.Itoa(number)).In(language)
		start := []rune(name)
		for len(utf16.Encode([]rune(string(start)+suffix))) > excelize.MaxSheetNameLength {
			start = start[:len(start)-1]
		}
		if kept := string(start) + suffix; !c.Has(kept) {
			return kept
		}
	}
}

// IsSetAside reports whether a sheet's name is one that SetAside gives.
func IsSetAside(name string) bool {
	number := strings.TrimSuffix(name[strings.LastIndexByte(name, ' ')+1:], ")")
	if _, err := strconv.Atoi(number); err != nil {
		return false
	}
	suffix := locale.T("compose.replaced", number)
	return strings.HasSuffix(name, " "+suffix.EN) || strings.HasSuffix(name, " "+suffix.FR)
}

// PlaceBefore moves a sheet that was just added in front of another. It
// stays last if it could otherwise slip into a formula's stretch of sheets.
func (c *Copy) PlaceBefore(added, other string) {
	book := c.File.WorkBook
	from, to := c.index(added), c.index(other)
	if c.hasSpans || to < 0 || from <= to {
		return
	}
	sheet := book.Sheets.Sheet[from]
	book.Sheets.Sheet = slices.Insert(slices.Delete(book.Sheets.Sheet, from, from+1), to, sheet)

	// Print areas, filters, the names of one sheet and the open tab know their sheet by its position.
	renumber := func(position *int) {
		if position != nil && *position >= to && *position < from {
			*position++
		}
	}
	if book.DefinedNames != nil {
		for _, name := range book.DefinedNames.DefinedName {
			renumber(name.LocalSheetID)
		}
	}
	if book.BookViews != nil {
		for at := range book.BookViews.WorkBookView {
			renumber(&book.BookViews.WorkBookView[at].ActiveTab)
		}
	}
}

// A Kind is a sort of the user's work. Its wording is "amend.kind.KIND".
type Kind string

// The kinds of work that can read a sheet.
const (
	Formula           Kind = "formula"
	Name              Kind = "name"
	Chart             Kind = "chart"
	Validation        Kind = "validation"
	ConditionalFormat Kind = "conditional_format"
	PivotTable        Kind = "pivot_table"
	OtherObject       Kind = "object"
	// ComputedAddress is a formula that builds an address with INDIRECT, which nothing can follow for sure.
	ComputedAddress Kind = "computed_address"
)

// A Reader is a piece of the user's work that reads a sheet that was set aside.
type Reader struct {
	Kind  Kind
	Sheet string // where it stands; empty for a name
	Cells string // its cells or its name, if it has any
}

// listedCells is how many cells or names of one kind and sheet a warning spells out.
const listedCells = 50

// Warnings words the readers of a sheet, in one warning for each kind and each sheet on which they stand.
func Warnings(file string, readers []Reader, kept, replacement string) []input.Problem {
	var groups []Reader
	cells := map[Reader][]string{}
	for _, reader := range readers {
		group := Reader{Kind: reader.Kind, Sheet: reader.Sheet}
		if _, known := cells[group]; !known {
			groups = append(groups, group)
		}
		cells[group] = append(cells[group], reader.Cells)
	}
	var warnings []input.Problem
	for _, group := range groups {
		what := locale.T("amend.kind."+string(group.Kind), cellList(cells[group]))
		message := locale.T("amend.reads_old", what, kept, replacement)
		if group.Kind == ComputedAddress {
			message = locale.T("amend.may_read_new", what, kept, replacement)
		}
		place := input.Place{File: file, Sheet: group.Sheet}
		if first := strings.FieldsFunc(cells[group][0], isRangeBreak); group.Sheet != "" && len(first) > 0 {
			if column, row, err := excelize.CellNameToCoordinates(first[0]); err == nil {
				place.Column, place.Row = column, row
			}
		}
		warnings = append(warnings, input.Problem{Place: place, Message: message, Warning: true})
	}
	return warnings
}

func isRangeBreak(r rune) bool { return r == ':' || r == ' ' }

func cellList(cells []string) locale.Text {
	if cells = slices.Compact(cells); len(cells) > listedCells {
		return locale.T("amend.and_more", strings.Join(cells[:listedCells], ", "), len(cells)-listedCells)
	}
	return locale.Verbatim(strings.Join(cells, ", "))
}
