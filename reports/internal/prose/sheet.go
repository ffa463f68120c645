// Package prose turns the actuary's words into the report's: the sheet Text into sections,
// and titles and notes into sentences, with their placeholders filled.
package prose

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/placeholder"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Draft is a section of the sheet Text, as it was typed.
type Draft struct {
	ID   string // as the Exhibits sheet names it; empty if the sheet's first rows have none
	rows []row
}

type row struct {
	id            input.Value
	heading, text pair
}

// A pair is the English and French cells that say one thing.
type pair struct {
	english, french input.Value
}

// A typed is a cell's words, with the language that they are in.
type typed struct {
	words    string
	language locale.Language
	place    input.Place
}

// in returns the cell of a language, or the other if that one is blank.
func (p pair) in(language locale.Language) typed {
	if p.english.Blank || language == locale.French && !p.french.Blank {
		return typed{p.french.Text.EN, locale.French, p.french.Place}
	}
	return typed{p.english.Text.EN, locale.English, p.english.Place}
}

func (p pair) isBlank() bool { return p.english.Blank && p.french.Blank }

// lines returns a cell's paragraphs: a line break starts another.
func (t typed) lines() []string {
	var lines []string
	for line := range strings.FieldsFuncSeq(t.words, isLineBreak) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func isLineBreak(r rune) bool { return strings.ContainsRune("\n\r\v\u2028\u2029", r) }

// inserted returns the ids of the exhibits that a cell inserts.
func (t typed) inserted() []string {
	var ids []string
	for _, line := range t.lines() {
		for _, found := range placeholder.Find(line) {
			if id, inserts := placeholder.Inserts(found); inserts {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// Read gathers the rows of the sheet Text by their ids. A row without one goes on from the row above.
func Read(sheet *input.Table) []Draft {
	var drafts []Draft
	current := -1
	for at := range sheet.Rows() {
		cell := func(key string) input.Value { return sheet.Column(key).Values[at] }
		read := row{
			id:      cell("id"),
			heading: pair{cell("heading"), cell("french_heading")},
			text:    pair{cell("text"), cell("french_text")},
		}
		if id := exhibit.ID(read.id.Text.EN); id != "" || current < 0 {
			current = slices.IndexFunc(drafts, func(draft Draft) bool { return draft.ID == id })
			if current < 0 {
				current, drafts = len(drafts), append(drafts, Draft{ID: id})
			}
		}
		drafts[current].rows = append(drafts[current].rows, read)
	}
	return drafts
}

// Inserted returns the ids of the exhibits that some sections insert.
func Inserted(drafts []Draft) []string {
	var ids []string
	for _, draft := range drafts {
		for _, row := range draft.rows {
			ids = append(ids, row.text.in(locale.English).inserted()...)
		}
	}
	return ids
}

// IDs returns the ids of the sections.
func IDs(drafts []Draft) []string {
	ids := make([]string, len(drafts))
	for at, draft := range drafts {
		ids[at] = draft.ID
	}
	return ids
}
