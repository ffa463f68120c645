// Package xlsx prints a report as an Excel workbook: a cover, linked contents, one
// exhibit a sheet with live formulas or native charts, and the checks.
//
// Each sheet is first laid out in memory, in points, then stored with excelize.
package xlsx

import (
	"fmt"
	"io"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Write writes the report in its language. The same report gives the same bytes.
func Write(w io.Writer, report *exhibit.Report) error {
	if err := store(w, report, newAnnex(report).sheets()); err != nil {
		return fmt.Errorf("writing the Excel workbook: %w", err)
	}
	return nil
}

// An annex is a report and the place of everything in its workbook.
type annex struct {
	report                  *exhibit.Report
	cover, contents, checks string   // the names of those sheets
	names                   []string // of each exhibit's sheet, in order
	tables                  map[string]*exhibit.Table
	places                  map[string]place // of each of the tables
}

// A place is where a table's body starts.
type place struct {
	sheet string
	row   int
}

func newAnnex(report *exhibit.Report) *annex {
	a := &annex{report: report, tables: report.Tables(), places: map[string]place{}}
	names := newSheetNames()
	a.cover, a.contents, a.checks = names.take(a.say(locale.T("xlsx.cover"))), names.take(a.say(locale.T("render.contents"))), names.take(a.say(locale.T("render.checks")))
	for _, e := range report.Exhibits() {
		name := names.take(a.say(e.Number), a.say(e.Title), e.ID, a.say(locale.T("xlsx.sheet")))
		a.names = append(a.names, name)
		if e.Table != nil {
			a.places[e.ID] = place{sheet: name, row: headingRows + len(e.Table.Header())}
		}
	}
	return a
}

func (a *annex) sheets() []*sheet {
	checks := a.checksSheet()
	sheets := []*sheet{a.coverSheet(), a.contentsSheet(checks != nil)}
	for i, e := range a.report.Exhibits() {
		if e.Table != nil {
			sheets = append(sheets, a.tableSheet(a.names[i], e))
		} else {
			sheets = append(sheets, a.figureSheet(a.names[i], e))
		}
	}
	if checks != nil {
		sheets = append(sheets, checks)
	}
	return sheets
}

// say returns a text in the report's language, fit for XML.
func (a *annex) say(text locale.Text) string { return printable(text.In(a.report.Language)) }

// headingRows is how many rows heading writes.
const headingRows = 3

// heading starts a sheet with a link back to the contents, which is not printed, a title and a subtitle.
func (a *annex) heading(s *sheet, title, subtitle string) {
	s.add(row{height: 18, cells: []cell{{value: a.say(locale.T("xlsx.back")), link: a.contents, style: backStyle}}})
	s.unprinted = 1
	s.paragraph(title, captionStyle)
	s.paragraph(subtitle, subtitleStyle)
	if last := &s.rows[len(s.rows)-1]; subtitle == "" {
		last.height = 6
	} else {
		last.height += 6
	}
}

// footnotes ends an exhibit with its notes and its source.
func (a *annex) footnotes(s *sheet, e exhibit.Exhibit) {
	last := len(s.rows) - 1
	s.space(6)
	s.keep(last, last+2)
	for _, note := range e.Notes {
		s.paragraph(a.say(note), noteStyle)
	}
	if !e.Source.IsZero() {
		s.paragraph(a.say(e.Source), noteStyle)
	}
}
