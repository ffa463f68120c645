package sheet

import (
	"math"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

// widestBand keeps a mistyped band from making millions of rows.
const widestBand = 150

// bandAt returns the keys that a row stands for, if its key is a band such as "15-19" and the table takes bands.
func (l *Layout) bandAt(row int) (first, last int, isBand bool) {
	cell := l.sheet.At(row, l.columns[0].at)
	if !l.declared.Bands || cell.Kind != grid.Text {
		return 0, 0, false
	}
	low, high, fault := grid.Band(cell)
	if fault != nil || high <= low || high-low > widestBand || low != math.Trunc(low) || high != math.Trunc(high) {
		return 0, 0, false
	}
	return int(low), int(high), true
}

// cellsOf returns a row's cell in a column, once for each key that the row stands for.
func (l *Layout) cellsOf(row, column int) []grid.Cell {
	cell := l.dataCell(row, l.columns[column])
	first, last, isBand := l.bandAt(row)
	if !isBand {
		return []grid.Cell{cell}
	}
	var cells []grid.Cell
	for key := first; key <= last; key++ {
		if column == 0 {
			cell = grid.Cell{Kind: grid.Number, Number: float64(key)}
		}
		cells = append(cells, cell)
	}
	return cells
}

// isBanded reports whether a key came from a band, and so shares its cell with a neighbour.
func isBanded(keys []input.Value, row int) bool {
	return row > 0 && keys[row-1].Place == keys[row].Place || row+1 < len(keys) && keys[row+1].Place == keys[row].Place
}
