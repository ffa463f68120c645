package tables

import (
	"cmp"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Published is a figure to compare a result with. No model sees it.
type Published struct {
	Scenario, Key    string
	Value, Tolerance float64
	Where, Note      locale.Text
	Role             string // "input", "fitted", "independent", or empty
	Place            input.Place
}

// Published returns the rows of the Published sheet.
func (w *Workbook) Published() []Published {
	var figures []Published
	table := w.book.Common[book.PublishedKey]
	for row := range table.Rows() {
		cell := func(key string) input.Value { return table.Column(key).Values[row] }
		figures = append(figures, Published{
			Scenario: w.scenarioName(cmp.Or(cell("scenario").Text.EN, book.Base)), Key: cell("key").Text.EN,
			Value: cell("value").Number, Tolerance: cell("tolerance").Number,
			Where: cell("where").Text, Note: cell("note").Text, Role: cell("role").Key, Place: cell("key").Place,
		})
	}
	return figures
}

// scenarioName spells a scenario's name as the Scenarios sheet does.
func (w *Workbook) scenarioName(written string) string {
	if strings.EqualFold(written, book.Base) {
		return book.Base
	}
	for _, scenario := range w.book.Scenarios() {
		if strings.EqualFold(written, scenario.Name) {
			return scenario.Name
		}
	}
	return written
}

// An ExhibitChoice is an exhibit that the user asks for. Empty texts leave the usual ones.
type ExhibitChoice struct {
	ID                  string
	Number, Title, Note locale.Text
	Place               input.Place
}

// Exhibits returns the rows of the Exhibits sheet. None means every exhibit.
func (w *Workbook) Exhibits() []ExhibitChoice {
	var choices []ExhibitChoice
	table := w.book.Common[book.ExhibitsKey]
	for row := range table.Rows() {
		cell := func(key string) input.Value { return table.Column(key).Values[row] }
		choices = append(choices, ExhibitChoice{
			ID: strings.ReplaceAll(locale.Fold(cell("exhibit").Text.EN), " ", "-"), Place: cell("exhibit").Place,
			Number: cell("number").Text, Title: cell("title").Text, Note: cell("note").Text,
		})
	}
	return choices
}

// Text returns the sheet Text as it was typed. Its columns are id, heading, text, french_heading and french_text.
func (w *Workbook) Text() *input.Table { return w.book.Common[book.TextKey] }

// OwnExhibits returns the sheet Own exhibits, with the columns id, kind, title, label, series, format, years and note.
func (w *Workbook) OwnExhibits() *input.Table { return w.book.Common[book.OwnExhibitsKey] }
