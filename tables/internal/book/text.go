package book

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// TextKey is the key of the sheet that holds the actuary's own words.
const TextKey = "text"

// opinionID names the starters' skeleton of an opinion, which says nothing of any plan.
const opinionID = "opinion"

// textSheet tells a column's language by its header, "Text" or "Texte", so that changing
// the workbook's language never passes one off as the other.
var textSheet = schema.Table{Key: TextKey, Optional: true, Prose: true, Columns: []schema.Field{
	optionalCode("id"),
	optionalCode("heading"), optionalCode("text"),
	optionalCode("french_heading"), optionalCode("french_text"),
}}

// textToWrite returns the sheet with the columns of one language first.
func (b *Book) textToWrite(language locale.Language) (schema.Table, *input.Table) {
	table := *sheet.Absent(&b.Model.Sheets, textSheet)
	if written := b.Common[TextKey]; written != nil {
		table = *written
	}
	declared := textSheet
	if language == locale.French {
		declared.Columns, table.Columns = frenchFirst(declared.Columns), frenchFirst(table.Columns)
	}
	return declared, &table
}

func frenchFirst[Column any](columns []Column) []Column {
	return slices.Concat(columns[:1], columns[3:], columns[1:3])
}

// withOpinion adds to a starter's Text sheet the skeleton of an opinion.
func withOpinion(table *input.Table) *input.Table {
	heading := locale.T("opinion.heading")
	for _, key := range []string{"notice", "data", "assumptions", "methods", "events", "standards", "signature"} {
		text := locale.T("opinion." + key)
		for at, words := range []string{opinionID, heading.EN, text.EN, heading.FR, text.FR} {
			column := table.Columns[at]
			column.Values = append(column.Values, input.Value{Text: locale.Verbatim(words), Blank: words == ""})
		}
		heading = locale.Text{}
	}
	return table
}

// RowsWhere returns a copy of a table with some of its rows.
func RowsWhere(all *input.Table, keeps func(row int) bool) *input.Table {
	kept := *all
	kept.Columns = nil
	for _, column := range all.Columns {
		shorter := *column
		shorter.Values = nil
		for row, value := range column.Values {
			if keeps(row) {
				shorter.Values = append(shorter.Values, value)
			}
		}
		kept.Columns = append(kept.Columns, &shorter)
	}
	return &kept
}

// text warns of the paragraphs that still describe the starter's plan.
func (l *leftovers) text() {
	original, table := l.starter.Common[TextKey], l.book.Common[TextKey]
	describing := map[string]bool{}
	for row := range original.Rows() {
		for _, key := range []string{"text", "french_text"} {
			describing[original.Column(key).Values[row].Text.EN] = original.Column("id").Values[row].Text.EN != opinionID
		}
	}
	var kept []input.Place
	for row := range table.Rows() {
		for _, key := range []string{"text", "french_text"} {
			if cell := table.Column(key).Values[row]; !cell.Blank && describing[cell.Text.EN] {
				kept = append(kept, cell.Place)
				break
			}
		}
	}
	if len(kept) > 0 {
		l.Warn(kept[0], "leftover.text", len(kept))
	}
}
