package census

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

const mostBands = 20_000 // in one column, which keeps their numbers small

// bands numbers the bands of a column as goroutines meet them.
type bands struct {
	mutex   sync.Mutex
	numbers map[input.Value]int
}

func (b *bands) number(band input.Value) (float64, *grid.Fault) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.numbers == nil {
		b.numbers = map[input.Value]int{}
	}
	if _, met := b.numbers[band]; !met && len(b.numbers) >= mostBands {
		return math.NaN(), &grid.Fault{Key: "census.too_many_bands", Arguments: []any{float64(mostBands)}}
	} else if !met {
		b.numbers[band] = len(b.numbers)
	}
	return float64(b.numbers[band]), nil
}

// inOrder returns the bands, lowest first, and renumbers a column to match, so that no trace remains of who met which first.
func (b *bands) inOrder(column []int16) (levels []input.Value) {
	for band := range b.numbers {
		levels = append(levels, band)
	}
	slices.SortFunc(levels, func(x, y input.Value) int {
		return cmp.Or(cmp.Compare(x.Number, y.Number), cmp.Compare(x.Upper, y.Upper))
	})
	renumbered := make([]int16, len(levels))
	for level, band := range levels {
		renumbered[b.numbers[band]] = int16(level)
	}
	for i, number := range column {
		if number != blankSmall {
			column[i] = renumbered[number]
		}
	}
	return levels
}
