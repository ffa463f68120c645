package census

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

// admitBands reads as bands the columns that may hold them and mostly do. A
// stray band among single ages stays an error.
func (l *layout) admitBands(sample []line) {
	for _, field := range l.fields {
		if !slices.Contains(l.decoder.Sheets.Census.Banded, field.Key) {
			continue
		}
		lead := 0
		for _, line := range sample {
			if low, high, fault := grid.Band(cellAt(line.cells, field.position)); fault == nil && low < high {
				lead++
			} else if fault == nil {
				lead--
			}
		}
		if lead > 0 {
			field.Kind = input.Band
		}
	}
}

// headsAGrid reports whether a line has more bands than a record would, as the top of a grid of age by service does.
func headsAGrid(l line) bool {
	const mostInARecord = 3
	bands := 0
	for _, cell := range l.cells {
		if low, high, fault := grid.Band(cell); fault == nil && low < high {
			bands++
		}
	}
	return bands > mostInARecord
}
