// Package importing fits a standard table to one of a workbook's sheets.
package importing

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Request is a file, where it goes, and the choices that it does not settle. Zero leaves one open.
type Request struct {
	File           *standard.File
	Key            string
	Table          int // from 1
	Column         string
	Year, BaseYear int
	Unit           input.Unit
}

// An Outcome says what was done, and what the user should check.
type Outcome struct {
	Notes    []locale.Text
	Warnings []input.Problem
}

// A destination is the sheet being filled.
type destination struct {
	book     *book.Book
	decoder  *decode.Decoder
	declared schema.Table
	old      *input.Table
	problems problem.List
	notes    []locale.Text

	arrivals []arrival
	sources  []locale.Text
	basis    input.Basis
	// ownYear says that an imported scale's factors lower the rates of their own year.
	ownYear bool
}

// An arrival is a column for the sheet, with its values by age or year.
type arrival struct {
	column  *input.Column // without values
	values  map[int]float64
	highs   map[int]float64 // where a key starts a band, its end
	between schema.Gaps     // for a table of the user's own, how to read between its keys
	content schema.Content
	place   input.Place // of its table
}

// Into writes a copy of the workbook at path, read as b, in which one sheet holds the requests' tables.
func Into(to io.Writer, b *book.Book, path string, requests []Request) (Outcome, error) {
	d := &destination{book: b, decoder: b.Decoder(), basis: input.Published}
	for _, request := range requests {
		if part, found := d.aim(request); found {
			(&source{destination: d, Request: request, part: part}).take()
		}
	}
	var table *input.Table
	switch {
	case d.problems.Errors() > 0:
	case d.declared.IsOwn():
		table = d.mergeOwn()
	default:
		table = d.merge()
	}
	if err := b.Err(&d.problems); err != nil {
		return Outcome{}, err
	}
	var written bytes.Buffer
	warnings, err := d.book.WriteCopy(&written, path, book.Revision{Tables: []*input.Table{table}, Switches: d.yearConvention()})
	if err != nil {
		return Outcome{}, d.explain(err, table)
	}
	d.showMortality()
	d.problems.Add(keep(warnings, d.isNews)...)
	d.reviewScenarios(table)
	_, err = written.WriteTo(to)
	return Outcome{Notes: d.notes, Warnings: d.problems.All()}, err
}

func (d *destination) isNews(warning input.Problem) bool {
	return !slices.ContainsFunc(d.problems.All(), func(known input.Problem) bool { return known.Message == warning.Message })
}

// aim finds the sheet that a key names, and returns the rest of the key.
func (d *destination) aim(request Request) (part string, found bool) {
	name, part, _ := strings.Cut(request.Key, ".")
	workbook := input.Place{File: d.book.Files[0].Name}
	at := slices.IndexFunc(d.book.Model.Tables, func(table schema.Table) bool { return locale.Fold(table.Key) == locale.Fold(name) })
	switch {
	case at < 0 || !isImportable(d.book.Model.Tables[at]):
		var keys []string
		for _, table := range d.book.Model.Tables {
			if isImportable(table) {
				keys = append(keys, table.Key)
			}
		}
		d.problems.Fail(workbook, "import.unknown_key", name, strings.Join(keys, ", "))
		return "", false
	case d.old != nil && d.old != d.book.Tables[at]:
		d.problems.Fail(workbook, "import.one_sheet", d.declared.Key, name)
		return "", false
	}
	d.declared, d.old = d.book.Model.Tables[at], d.book.Tables[at]
	return strings.ReplaceAll(part, ".", " "), true
}

func isImportable(table schema.Table) bool {
	return table.Keys == 1 && table.Columns[0].IsWhole() && slices.Contains([]string{"age", "service", "year"}, table.Columns[0].Key)
}

func (d *destination) note(key string, arguments ...any) {
	if text := locale.T(key, arguments...); !slices.Contains(d.notes, text) {
		d.notes = append(d.notes, text)
	}
}

func (d *destination) sheetName() locale.Text { return d.book.Model.Word("sheet", "", d.declared.Key) }

func (d *destination) axisLabel() locale.Text {
	return d.book.Model.Word("column", d.declared.Key, d.declared.Columns[0].Key)
}

// series returns the column, without values, that has some traits and a number, which may be empty.
func (d *destination) series(traits book.Traits, number string, blame input.Place) *input.Column {
	var words []string
	for _, trait := range d.declared.Series.Traits {
		words = append(words, traits[trait.Key])
	}
	column, fault := sheet.Series(d.decoder, d.declared, cmp.Or(strings.TrimSpace(strings.Join(append(words, number), " ")), "all"))
	if fault != nil {
		d.problems.Fail(blame, fault.Key, fault.Arguments...)
		return nil
	}
	return column
}

// reviewScenarios points out the changes that name a column that is gone.
func (d *destination) reviewScenarios(table *input.Table) {
	changed := *d.book
	changed.Tables = slices.Clone(changed.Tables)
	changed.Tables[slices.Index(changed.Tables, d.old)] = table
	for _, scenario := range d.book.Scenarios() {
		for _, change := range scenario.Changes {
			if _, fault := changed.Target(change.Key); fault != nil {
				d.problems.Warn(change.Place, "import.scenario_broken", scenario.Name, change.Key)
			}
		}
	}
}

// explain leads the model's refusal of the new table with what it means for the import.
func (d *destination) explain(err error, table *input.Table) error {
	refusal, refused := errors.AsType[*input.Problems](err)
	if !refused {
		return err
	}
	lead := input.Problem{Place: input.Place{File: d.book.Files[0].Name}, Message: locale.T("import.refused", d.sheetName())}
	list := []input.Problem{lead}
	for _, found := range refusal.List {
		if !found.Warning {
			list = append(list, found)
		}
	}
	if series := table.Series(); len(series) > 0 && !slices.ContainsFunc(series, func(column *input.Column) bool {
		return column.Traits[schema.Sex.Key] != series[0].Traits[schema.Sex.Key] || column.Traits[schema.Sex.Key] == ""
	}) {
		list = append(list, input.Problem{Place: lead.Place, Message: locale.T("import.one_sex", d.declared.Key)})
	}
	return &input.Problems{Language: refusal.Language, List: list}
}
