package input

import "github.com/annexe-actuarial/annexe/tables/locale"

// A Review reconciles a census to its file. It holds no individual's data.
type Review struct {
	Place    Place
	Read     int // rows below the header that are not empty
	Used     int
	SetAside []SetAside
	Totals   []ControlTotal
	Unused   []UnusedColumn // in the order of the file
	// Notes say how a census that is a grid was turned into records.
	Notes []locale.Text
}

// An UnusedColumn is a column of the file that was not read.
type UnusedColumn struct {
	Header string // empty if the column has values but no header
	Place  Place  // of the header
}

// SetAside counts the rows that were not used for one reason, such as a line of totals.
type SetAside struct {
	Reason locale.Text
	Rows   int
	First  Place
}

// A ControlTotal is the sum of one column over the records used.
type ControlTotal struct {
	Label locale.Text
	Unit  Unit // Dollars, Fraction or NoUnit
	Sum   float64
	// Stated is the total that the file gives below its records, if HasStated.
	Stated    float64
	HasStated bool
}
