package exhibit

import (
	"math"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Table is rows of cells under headers. Its first column labels the rows.
type Table struct {
	Columns []Column
	Rows    []Row
}

// A Column is a header, under any groups that it shares with its neighbours.
type Column struct {
	Groups []locale.Text // outermost first; neighbours with equal groups are merged
	Header locale.Text
	Laid   bool // it holds a scenario's numbers, in an Overlay
}

// A Row has at most one cell for each column.
type Row struct {
	Style  RowStyle
	Indent int  // of the first cell
	Gap    bool // leave space above, as between blocks of five years
	Cells  []Cell
}

// RowStyle is the part that a row plays in its table.
type RowStyle uint8

// The styles of row.
const (
	Body     RowStyle = iota
	Heading           // bold, introducing the rows below; it may hold column captions
	Subtotal          // ruled above
	Total             // bold and ruled
)

// A Cell is a text, a number, or empty, which the zero Cell is.
type Cell struct {
	Text     locale.Text
	IsNumber bool
	Value    float64 // a fraction or dollars, as the model gave it; never NaN
	Format   Format
	Formula  *Formula // how a reviewer can recompute it; it must agree with Value
	Tone     Tone
}

// A Tone draws attention to a cell. Its text says the same, so colour never stands alone.
type Tone uint8

// The tones.
const (
	Normal Tone = iota
	Strong      // bold: actual data, or the chosen case
	Good
	Bad
)

// Label returns a cell of text.
func Label(text locale.Text) Cell { return Cell{Text: text} }

// Withheld stands for a number that would tell too much of too few people.
var Withheld = Label(locale.Verbatim("*"))

// Number returns a cell that holds value, or an empty one if value is not finite.
func Number(value float64, format Format) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{}
	}
	return Cell{IsNumber: true, Value: value, Format: format}
}

// Whole returns a cell for a year, an age or a rank.
func Whole(value int) Cell { return Number(float64(value), Plain) }

// With returns a number's cell with its formula. Any other cell is unchanged.
func (c Cell) With(formula *Formula) Cell {
	if c.IsNumber {
		c.Formula = formula
	}
	return c
}

// In returns the cell in a tone.
func (c Cell) In(tone Tone) Cell {
	c.Tone = tone
	return c
}

// Display returns the cell as a table prints it.
func (c Cell) Display() locale.Text {
	if c.IsNumber {
		return c.Format.Accounting(c.Value)
	}
	return c.Text
}

// NewTable returns a table with ungrouped headers.
func NewTable(headers ...locale.Text) *Table {
	table := &Table{}
	for _, header := range headers {
		table.AddColumn(header)
	}
	return table
}

// AddColumn appends a column: its groups if any, then its header.
func (t *Table) AddColumn(path ...locale.Text) {
	last := len(path) - 1
	t.Columns = append(t.Columns, Column{Groups: path[:last:last], Header: path[last]})
}

// Add appends a row and returns its index.
func (t *Table) Add(style RowStyle, cells ...Cell) int {
	t.Rows = append(t.Rows, Row{Style: style, Cells: cells})
	return len(t.Rows) - 1
}

// AddIndented appends a row of the body that stands under a heading.
func (t *Table) AddIndented(cells ...Cell) {
	t.Rows = append(t.Rows, Row{Indent: 1, Cells: cells})
}

// Extend appends cells to a row.
func (t *Table) Extend(row int, cells ...Cell) {
	t.Rows[row].Cells = append(t.Rows[row].Cells, cells...)
}

// AddFilledColumn appends a column, and a cell to each row from the top.
func (t *Table) AddFilledColumn(header locale.Text, cells ...Cell) {
	t.AddColumn(header)
	for row, cell := range cells {
		t.Extend(row, cell)
	}
}

// At returns a cell by indexes from 0, empty beyond the table.
func (t *Table) At(row, column int) Cell {
	if row < 0 || row >= len(t.Rows) || column < 0 || column >= len(t.Rows[row].Cells) {
		return Cell{}
	}
	return t.Rows[row].Cells[column]
}

// IsNumeric reports whether a column holds numbers, and so aligns right.
func (t *Table) IsNumeric(column int) bool {
	for row := range t.Rows {
		if cell := t.At(row, column); cell.IsNumber || cell == Withheld {
			return true
		}
	}
	return false
}
