package html

import (
	"fmt"
	"html/template"
	"strings"
	"unicode/utf8"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var (
	rowClasses  = map[exhibit.RowStyle]string{exhibit.Heading: "heading", exhibit.Subtotal: "subtotal", exhibit.Total: "total"}
	toneClasses = map[exhibit.Tone]string{exhibit.Strong: "strong", exhibit.Good: "good", exhibit.Bad: "bad"}
)

// Lengths of text, in characters.
const (
	briefText = 16 // up to this, a text stays on one line
	longText  = 48 // beyond this, it gets a wide column, and may break anywhere, as a file's hash must
)

// table writes a table's head and body. A report has tens of thousands of
// cells, which a template would take several times as long to write.
func (v voice) table(table *exhibit.Table) template.HTML {
	writer := tableWriter{voice: v, numeric: make([]bool, len(table.Columns))}
	for column := 1; column < len(table.Columns); column++ {
		writer.numeric[column] = table.IsNumeric(column)
	}
	writer.out.WriteString("<thead>")
	for _, row := range table.Header() {
		writer.headerRow(row)
	}
	writer.out.WriteString("</thead><tbody>\n")
	for _, row := range table.Rows {
		writer.row(row)
	}
	writer.out.WriteString("</tbody>")
	return template.HTML(writer.out.String())
}

type tableWriter struct {
	voice
	numeric []bool // the columns that align right
	out     strings.Builder
}

func (w *tableWriter) headerRow(row []exhibit.HeaderCell) {
	w.out.WriteString("<tr>")
	for _, cell := range row {
		attributes := ` scope="col"` + classes(when(!w.numeric[cell.Column], "text"), when(cell.Column == 0, "first"))
		if cell.Group {
			attributes = ` scope="colgroup"` + classes(when(!cell.Text.IsZero(), "group"))
		}
		w.cell("th", attributes+span("colspan", cell.Columns)+span("rowspan", cell.Rows), cell.Text)
	}
	w.out.WriteString("</tr>")
}

func (w *tableWriter) row(row exhibit.Row) {
	cells := make([]exhibit.Cell, max(len(w.numeric), 1))
	copy(cells, row.Cells)
	w.out.WriteString("<tr" + classes(rowClasses[row.Style], when(row.Gap, "gap")) + ">")

	// A heading runs on over the empty cells to its right.
	covered := 1
	for row.Style == exhibit.Heading && covered < len(cells) && cells[covered].Display().IsZero() {
		covered++
	}
	label := cells[0].Display()
	attributes := ` scope="row"` + classes(lengthClass(label), toneClasses[cells[0].Tone]) + span("colspan", covered)
	if row.Indent > 0 {
		attributes += fmt.Sprintf(` style="--indent:%d"`, row.Indent)
	}
	w.cell("th", attributes, label)

	for column := covered; column < len(cells); column++ {
		w.bodyCell(cells[column], w.numeric[column])
	}
	w.out.WriteString("</tr>\n")
}

func (w *tableWriter) bodyCell(cell exhibit.Cell, numeric bool) {
	text, tone := cell.Display(), toneClasses[cell.Tone]
	switch {
	case text.IsZero():
		w.cell("td", "", text)
	case cell.IsNumber:
		w.cell("td", classes(when(strings.HasSuffix(text.EN, ")"), "negative"), tone), text)
	default:
		w.cell("td", classes("text", when(numeric, "right"), lengthClass(text), tone), text)
	}
}

func (w *tableWriter) cell(tag, attributes string, text locale.Text) {
	w.out.WriteString("<" + tag + attributes + w.twin(text) + ">" + w.words(text) + "</" + tag + ">")
}

func lengthClass(text locale.Text) string {
	switch length := max(utf8.RuneCountInString(text.EN), utf8.RuneCountInString(text.FR)); {
	case length <= briefText:
		return ""
	case length <= longText:
		return "phrase"
	default:
		return "prose"
	}
}

func span(attribute string, count int) string {
	if count <= 1 {
		return ""
	}
	return fmt.Sprintf(` %s="%d"`, attribute, count)
}

func when(condition bool, class string) string {
	if condition {
		return class
	}
	return ""
}

// classes returns a class attribute with the names that are not empty.
func classes(names ...string) string {
	joined := ""
	for _, name := range names {
		if name != "" {
			joined += " " + name
		}
	}
	if joined == "" {
		return ""
	}
	return ` class="` + joined[1:] + `"`
}
