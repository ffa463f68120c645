package standard

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

// A page is a sheet or a delimited text being read, or a strip of its columns.
type page struct {
	*grid.Sheet
	file     *File
	notation grid.Notation
	banner   []string // for a strip, the titles that it shares with the others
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

func (p *page) hasFractions(row int) bool {
	return slices.ContainsFunc(p.Rows[row], func(cell grid.Cell) bool {
		quantity, fault := p.notation.Number(cell)
		return fault == nil && quantity.Unit == input.NoUnit && quantity.Value != math.Trunc(quantity.Value)
	})
}

// wordsOf returns a row's cells on one line.
func (p *page) wordsOf(row int) string {
	var words []string
	for _, cell := range p.Rows[row] {
		words = append(words, cell.String())
	}
	return joined(" ", words...)
}

// value reads a cell under a header that may state a unit. A cell with its own sign is not scaled again.
func (p *page) value(row, column int, unit input.Unit) (Value, *grid.Fault) {
	value, cell := Value{Row: int32(row + 1), Column: int32(column + 1)}, p.At(row, column)
	if p.isUnavailable(cell) {
		return value, nil
	}
	quantity, fault := p.notation.Number(p.withoutFlag(cell))
	if fault != nil {
		return value, fault
	}
	number := quantity.Value
	if quantity.Unit != input.NoUnit {
		number = decode.Tidy(number)
	} else if unit.Scale() != 1 {
		number = decode.Tidy(number / unit.Scale())
	}
	if math.IsInf(number, 0) || math.IsNaN(number) {
		return value, &grid.Fault{Key: "cell.not_finite"}
	}
	value.Number, value.Given, value.Dash = number, true, quantity.Nil
	value.Marked = quantity.Unit != input.NoUnit || unit != input.NoUnit
	return value, nil
}
