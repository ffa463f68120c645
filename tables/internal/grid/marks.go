package grid

import (
	"math"
	"strings"
)

// Marks are the signs that a cell's value may not be the one that its author means to give.
type Marks uint8

// The marks that a cell of a workbook can bear.
const (
	Hidden Marks = 1 << iota // its row is hidden, by hand or by a filter
	Struck                   // it is struck out
	Stale                    // it is a formula whose saved result may be out of date
	InHiddenColumn
)

// MarksOf returns all the marks that some cells bear.
func MarksOf(cells []Cell) (marks Marks) {
	for i := range cells {
		marks |= cells[i].Marks
	}
	return marks
}

// RowWarnings returns the keys of the wording for a row that is read although it bears these marks.
func (m Marks) RowWarnings() (keys []string) {
	if m&Hidden != 0 {
		keys = append(keys, "files.hidden_row")
	}
	if m&Struck != 0 {
		keys = append(keys, "files.struck_row")
	}
	return keys
}

// isTrue reads a Boolean attribute, which ECMA-376 writes in two ways.
func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

// calculation is the element calcPr of ECMA-376 part 1, 18.2.2.
type calculation struct {
	OnLoad    bool   `xml:"fullCalcOnLoad,attr"`
	Mode      string `xml:"calcMode,attr"`
	OnSave    string `xml:"calcOnSave,attr"`
	Completed string `xml:"calcCompleted,attr"`
}

// skipped reports whether the workbook says that it was saved without being calculated.
func (c calculation) skipped() bool {
	isOff := func(attribute string) bool { return attribute != "" && !isTrue(attribute) }
	return c.Mode == "manual" && isOff(c.OnSave) || isOff(c.Completed)
}

// doubtful reports whether the workbook's saved results are worth checking.
func (c calculation) doubtful() bool { return c.Mode == "manual" || c.OnLoad || c.skipped() }

// cell gives a stored cell its meaning and its marks, or reports that it has no meaning.
func (w *workbook) cell(s *stored, at address) (_ Cell, valid bool) {
	cell, valid := w.value(s, at)
	if cell.Kind == Empty {
		return cell, valid
	}
	if s.hasFormula && w.calculation.doubtful() && !w.lacksResult(s) && w.isStale(cell, s, at) {
		cell.Marks |= Stale
	}
	if s.hidden {
		cell.Marks |= Hidden
	}
	if s.inHiddenColumn {
		cell.Marks |= InHiddenColumn
	}
	if s.style < len(w.struck) && w.struck[s.style] {
		cell.Marks |= Struck
	}
	return cell, valid
}

// isStale computes a formula again. Where that is too slow or beyond excelize, it takes the workbook's word.
func (w *workbook) isStale(saved Cell, s *stored, at address) bool {
	if saved.Kind == Error {
		return false
	}
	if w.unzipped > smallWorkbook {
		return w.calculation.skipped()
	}
	const noise = 1e-9 // of a result, by which two programs may differ
	computed := w.calculator.compute(at, w.format(s.style))
	if number, isNumber := storedNumber(saved.Text); isNumber && saved.Kind == Text && computed.Kind == Number {
		saved = Cell{Kind: Number, Number: number} // some programs save every result as text
	}
	switch {
	case computed.Kind != saved.Kind:
		return w.calculation.skipped()
	case saved.Kind == Text:
		// Programs write numbers within a text in their own ways.
		return !strings.EqualFold(computed.Text, saved.Text) && w.calculation.Mode == "manual"
	}
	return math.Abs(computed.Number-saved.Number) > noise*math.Max(1, math.Abs(saved.Number))
}
