// Package grid reads spreadsheets and delimited text, as people save them, into cells.
package grid

// A Kind is what a file says that a cell holds.
type Kind uint8

// The kinds of cell. Delimited text has only Empty and Text.
const (
	Empty   Kind = iota
	Text         // Text, trimmed and not empty
	Number       // Number
	Date         // Number, in days since 1 January 1970: a number that the sheet formats as a date
	Boolean      // Number, 1 or 0
	Error        // Text: "#REF!", or a formula that has no value and cannot be computed
)

// A Cell is one value of a sheet. A formula is its result.
type Cell struct {
	Text    string
	Number  float64
	Kind    Kind
	Percent bool // the sheet shows Number, a fraction, as a percentage
}

// A Span is a block of merged cells, by inclusive indexes from 0.
type Span struct {
	Top, Left, Bottom, Right int
}

// A Sheet is a whole sheet in memory. Rows[0][0] is A1, and rows may be short.
type Sheet struct {
	Name   string // empty for delimited text
	Rows   [][]Cell
	Merged []Span
}

// At returns the cell at indexes from 0, empty beyond the sheet.
func (s *Sheet) At(row, column int) Cell {
	if row < 0 || row >= len(s.Rows) || column < 0 || column >= len(s.Rows[row]) {
		return Cell{}
	}
	return s.Rows[row][column]
}
