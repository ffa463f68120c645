// Package text writes a report for a terminal: its words, key figures and tables, but no charts.
package text

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

type page struct {
	strings.Builder
	language locale.Language
}

// Write writes the report in its language, as paragraphs with a blank line between them.
func Write(w io.Writer, report *exhibit.Report) error {
	p := &page{language: report.Language}
	p.paragraph(report.Title, report.Subtitle)
	p.paragraph(report.Notices...)
	p.keyFigures(report.KeyFigures)
	p.paragraph(report.Findings...)
	for _, shown := range report.Exhibits() {
		if shown.IsFigure() {
			continue
		}
		p.paragraph(locale.Join(" ", shown.Caption(), shown.Subtitle))
		if shown.Table != nil {
			p.table(shown.Table)
		}
		p.lines(shown.Notes...)
		p.lines(shown.Source)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

// Plain keeps a user's text from moving the cursor or breaking a line, and
// writes no-break spaces as spaces, which every console has.
func Plain(words string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, words)
}

func (p *page) say(words locale.Text) string { return Plain(words.In(p.language)) }

func (p *page) gap() {
	if p.Len() > 0 {
		p.WriteString("\n")
	}
}

func (p *page) paragraph(lines ...locale.Text) {
	if !locale.Join("", lines...).IsZero() {
		p.gap()
		p.lines(lines...)
	}
}

func (p *page) lines(lines ...locale.Text) {
	for _, line := range lines {
		if !line.IsZero() {
			p.WriteString(p.say(line) + "\n")
		}
	}
}

func (p *page) keyFigures(figures []exhibit.KeyFigure) {
	if len(figures) == 0 {
		return
	}
	p.gap()
	var rows [][]string
	for _, figure := range figures {
		rows = append(rows, []string{p.say(figure.Label), p.say(figure.Format.Text(figure.Value)), p.say(figure.Note)})
	}
	p.grid(rows, []bool{false, true, false})
}

func (p *page) table(table *exhibit.Table) {
	alignsRight := make([]bool, len(table.Columns))
	for at := range table.Columns {
		alignsRight[at] = table.IsNumeric(at)
	}
	var body [][]string
	for at, row := range table.Rows {
		cells := make([]string, len(table.Columns))
		for column := range cells {
			cells[column] = p.say(table.At(at, column).Display())
		}
		cells[0] = strings.Repeat("  ", row.Indent) + cells[0]
		body = append(body, cells)
	}
	p.grid(append(p.header(table, widths(body, len(table.Columns))), body...), alignsRight)
}

// header wraps each column's label to about the width of its cells, and rules it below.
func (p *page) header(table *exhibit.Table, cellWidths []int) [][]string {
	const narrowest = 10
	labels, depth := make([][]string, len(table.Columns)), 0
	for at, column := range table.Columns {
		labels[at] = wrap(p.say(column.Label()), max(cellWidths[at], narrowest))
		depth = max(depth, len(labels[at]))
	}
	rows := make([][]string, depth+1)
	for line := range rows {
		rows[line] = make([]string, len(labels))
	}
	for at, lines := range labels {
		width := cellWidths[at]
		for i, line := range lines {
			rows[depth-len(lines)+i][at] = line
			width = max(width, utf8.RuneCountInString(line))
		}
		rows[depth][at] = strings.Repeat("-", width)
	}
	return rows
}

func wrap(words string, width int) []string {
	var lines []string
	for _, word := range strings.Fields(words) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func widths(rows [][]string, columns int) []int {
	widest := make([]int, columns)
	for _, row := range rows {
		for at, cell := range row {
			widest[at] = max(widest[at], utf8.RuneCountInString(cell))
		}
	}
	return widest
}

func (p *page) grid(rows [][]string, alignsRight []bool) {
	widest := widths(rows, len(alignsRight))
	for _, row := range rows {
		var line strings.Builder
		for at, cell := range row {
			padding := strings.Repeat(" ", widest[at]-utf8.RuneCountInString(cell))
			if alignsRight[at] {
				line.WriteString("  " + padding + cell)
			} else {
				line.WriteString("  " + cell + padding)
			}
		}
		p.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
}
