// Package census reads individual records from a sheet or a file into compact columns.
package census

import (
	"math"

	"github.com/annexe-actuarial/annexe/tables/input"
)

// Records is a census, read once and shared by every scenario. Each cell is
// valid by itself; a model checks what shows across a record's cells.
type Records struct {
	Review input.Review

	columns map[string]*Column
	idText  []byte
	idEnds  []uint32
	rows    []int32 // each record's row in the file, from 1
}

// Len returns the number of records.
func (r *Records) Len() int { return len(r.rows) }

// ID returns a record's identifier, empty if it has none.
func (r *Records) ID(record int) string { return string(r.id(record)) }

func (r *Records) id(record int) []byte {
	if len(r.idEnds) == 0 {
		return nil
	}
	start := uint32(0)
	if record > 0 {
		start = r.idEnds[record-1]
	}
	return r.idText[start:r.idEnds[record]]
}

// Column returns a declared column. One that the file lacks is blank throughout.
func (r *Records) Column(key string) *Column {
	if column, found := r.columns[key]; found {
		return column
	}
	return &Column{}
}

// Place returns a record's cell in a column, or its row if the file lacks that column.
func (r *Records) Place(record int, key string) input.Place {
	place := r.Review.Place
	place.Row, place.Column = int(r.rows[record]), r.Column(key).position
	return place
}

// A Column holds one field of every record. Fetch it once, outside the loop over records.
type Column struct {
	// Levels lists the values of a Choice (as declared), of a Name (as its table
	// lists them) or of a Band (those met, lowest first), which Level indexes.
	Levels []input.Value

	position int // in the file, from 1; 0 if absent
	values   values
}

// Present reports whether the file has the column.
func (c *Column) Present() bool { return c.position > 0 }

// Number returns a number as a fraction or in dollars, a date in days since
// 1 January 1970, or a switch as 1 or 0. A blank is NaN.
func (c *Column) Number(record int) float64 { return c.values.at(record, math.NaN()) }

// NumberOr returns Number, or blank in place of a blank.
func (c *Column) NumberOr(record int, blank float64) float64 { return c.values.at(record, blank) }

// Level returns a record's index in Levels, or -1 for a blank.
func (c *Column) Level(record int) int {
	if c.values.small == nil {
		return -1
	}
	return max(int(c.values.small[record]), -1)
}
