package standard

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

// A page is a sheet or a delimited text being read.
type page struct {
	*grid.Sheet
	file     *File
	notation grid.Notation
}

// place takes indexes from 0, and -1 for a whole row or column.
func (p *page) place(row, column int) input.Place {
	return input.Place{File: p.file.Name, Sheet: p.Name, Row: row + 1, Column: column + 1}
}

func (p *page) isNumber(cell grid.Cell) bool {
	quantity, fault := p.notation.Number(p.withoutFlag(cell))
	return fault == nil && !quantity.Nil || fault != nil && fault.Key == "files.ambiguous_number"
}

func (p *page) hasNumbers(row, from int) bool {
	return slices.ContainsFunc(p.Rows[row][min(from, len(p.Rows[row])):], p.isNumber)
}

// value reads a cell under a header that may state a unit. A cell with its own sign is not scaled again.
func (p *page) value(table *Table, row, column int, unit input.Unit) Value {
	value, cell := Value{Row: int32(row + 1), Column: int32(column + 1)}, p.At(row, column)
	if p.isUnavailable(cell) {
		return value
	}
	quantity, fault := p.notation.Number(p.withoutFlag(cell))
	if fault != nil {
		table.Problems.Fail(p.place(row, column), fault.Key, fault.Arguments...)
		return value
	}
	value.Number, value.Given, value.Dash = quantity.Value, true, quantity.Nil
	if value.Marked = quantity.Unit != input.NoUnit || unit != input.NoUnit; quantity.Unit != input.NoUnit {
		value.Number = decode.Tidy(value.Number)
	} else if unit.Scale() != 1 {
		value.Number = decode.Tidy(value.Number / unit.Scale())
	}
	if math.IsInf(value.Number, 0) || math.IsNaN(value.Number) {
		table.Problems.Fail(p.place(row, column), "cell.not_finite")
	}
	return value
}

// readPlain reads the tables of a page, which may stand one below the other.
func (p *page) readPlain() {
	next, found := p.namedHeader(0)
	if !found {
		next, found = p.anyHeader()
	}
	for from := 0; found && !p.file.isFull(); {
		l := &layout{page: p, header: next, scalar: -1, unit: -1}
		end := len(p.Rows)
		if next, found = p.namedHeader(l.first + 1); found {
			end = next.top
		}
		from = l.read(from, end)
	}
}

// A layout is a plain table being read.
type layout struct {
	*page
	header
	table        *Table
	headings     []heading
	rows         map[int]Row // by their index in the sheet
	order        []int
	labels       []int // the columns that tell apart rows of the same age, such as a year or a sex
	measures     []int
	scalar, unit int // Statistics Canada's columns, or -1
}

// read takes titles from the row from, and returns the row after the last of data.
func (l *layout) read(from, end int) int {
	var titles []string
	titleUnit := input.NoUnit
	for row := max(from, l.top-titleLines); row < l.top; row++ {
		for _, cell := range l.Rows[row] {
			titles = append(titles, l.withoutFootnotes(cell.String()))
			_, unit := decode.SplitUnit(cell.Text)
			titleUnit = cmp.Or(unit, titleUnit)
		}
	}
	axis := l.At(l.row, l.axis)
	l.table = l.file.newTable(joined(" – ", l.Name, joined(" – ", titles...)), l.withoutFootnotes(axis.String()), l.Name)
	l.table.Fractions = l.file.Format == HMD || l.file.Format == StatCan
	if l.isNumber(axis) {
		l.table.Problems.Fail(l.place(l.row, -1), "import.headless")
	}
	l.findRows(end)
	if len(l.order) == 0 {
		return end
	}
	l.sortColumns()
	for _, row := range l.order {
		if l.file.isFull() {
			break
		}
		l.readRow(row, titleUnit)
	}
	if len(l.measures) > 0 || !l.table.IsSound() {
		l.file.add(l.table)
	}
	return l.order[len(l.order)-1] + 1
}

// findRows passes over empty rows, notes and totals, and refuses any other row that it cannot name.
func (l *layout) findRows(end int) {
	l.rows = map[int]Row{}
	var above grid.Cell
	for index := l.first; index < end; index++ {
		cell, official := l.At(index, l.axis), l.file.Format == StatCan
		if official && grid.Filled(l.Rows[index]) <= 1 && len(l.order) > 0 && cell.Kind == grid.Empty {
			return // its footnotes are numbered, like ages
		}
		if cell.Kind == grid.Empty && official {
			cell = above
		}
		above, cell.Text = cell, l.withoutFootnotes(cell.Text)
		low, high, fault := grid.Band(cell)
		switch label := oneLine(cell.String()); {
		case fault == nil:
			l.rows[index] = Row{Label: label, Low: low, High: high, Numeric: true}
		case !l.hasNumbers(index, 0) && !cell.ShowsError(), is("total", label), is("total", l.At(index, 0).Text):
			continue
		case label != "" && !cell.ShowsError() && (l.kind == otherAxis || official):
			l.rows[index] = Row{Label: label}
		default:
			l.table.Problems.Fail(l.place(index, l.axis), fault.Key, fault.Arguments...)
			continue
		}
		l.order = append(l.order, index)
	}
}

// sortColumns tells the columns of values from those that label rows, and from remarks.
func (l *layout) sortColumns() {
	width := 0
	for _, row := range l.order {
		width = max(width, len(l.Rows[row]))
	}
	if l.file.values += width * len(l.order) / 8; l.file.isFull() { // bounds the work on a sparse sheet
		l.measures = []int{0}
		return
	}
	l.headings = l.page.headings(l.header, width)
	seen := map[string]bool{}
	for column, heading := range l.headings {
		numbers, texts := l.count(column)
		switch official := l.file.Format == StatCan; {
		case column == l.axis || numbers+texts == 0:
		case official && is("scalar", heading.own):
			l.scalar = column
		case official && is("unit", heading.own):
			l.unit = column
		case official && is("bookkeeping", heading.own):
		case l.isLabel(column, numbers, texts):
			l.labels = append(l.labels, column)
		case numbers == 0:
			l.table.Problems.Warn(l.place(-1, column), "import.text_column")
		case heading.name == "" && heading.unit == input.NoUnit:
			l.table.Problems.Fail(l.place(-1, column), "import.no_header")
		case seen[heading.name], l.kind == ageAxis && is("age", heading.own):
			l.table.Problems.Fail(l.place(l.row, column), "import.duplicate_header", heading.name)
		default:
			seen[heading.name], l.measures = true, append(l.measures, column)
		}
	}
}

// count returns how many of a column's cells are numbers, or stand for one, and how many are words.
func (l *layout) count(column int) (numbers, texts int) {
	for _, row := range l.order {
		switch cell := l.At(row, column); {
		case l.isUnavailable(cell):
		case l.isNumber(cell) || decode.IsDash(cell) || cell.ShowsError():
			numbers++
		default:
			texts++
		}
	}
	return numbers, texts
}

func (l *layout) isLabel(column, numbers, texts int) bool {
	own := l.headings[column].own
	if kind := kindOf(own); is("trait", own) || kind == yearAxis || kind == serviceAxis {
		return true
	}
	if numbers > 0 || texts < len(l.order) {
		return false
	}
	// Words that differ on every row are remarks: they could not group rows into columns.
	distinct := map[string]bool{}
	for _, row := range l.order {
		distinct[l.At(row, column).Text] = true
	}
	return len(distinct) < len(l.order) || l.file.Format == StatCan
}

func (l *layout) readRow(row int, titleUnit input.Unit) {
	var labels []string
	for _, column := range l.labels {
		cell := l.At(row, column)
		label := l.withoutFootnotes(oneLine(cell.String()))
		if cell.Kind == grid.Empty || cell.ShowsError() {
			l.table.Problems.Fail(l.place(row, column), "import.no_label", l.headings[column].own)
		}
		if _, err := strconv.Atoi(label); err == nil && l.file.Format != StatCan {
			label = joined(" ", l.headings[column].own, label)
		}
		labels = append(labels, label)
	}
	for _, column := range l.measures {
		heading := l.headings[column]
		if len(labels) > 0 && is("value", heading.name) {
			heading.name = ""
		}
		value := l.value(l.table, row, column, cmp.Or(heading.unit, titleUnit))
		l.table.put(l.rows[row], joined(", ", append(labels, heading.name)...), l.rescale(value, row, heading.name))
	}
}
