package montecarlo

import (
	"cmp"
	"math"
	"slices"
)

// Percentile returns the value below which a share of the values lies, by
// linear interpolation between ranks (definition 7 of Hyndman and Fan, 1996,
// and Excel's PERCENTILE.INC). It reorders values, which must not be empty.
func Percentile(values []float64, share float64) float64 {
	rank, weight := position(len(values), share)
	at := ranked(values, rank)
	next := slices.Min(values[min(rank+1, len(values)-1):])
	return at + (next-at)*weight
}

// A Ranking is the trial that lies nearest to a percentile of some measure.
type Ranking struct {
	Trial      int     // from 0
	Rank       int     // from 1 for the lowest; ties go by trial
	Value      float64 // the trial's measure
	Percentile float64 // of the measure, interpolated between trials as the bands are
}

// Rank finds the trial nearest to a share of the way up, given each trial's value.
// It reorders values, which must not be empty.
func Rank(values []float64, share float64) Ranking {
	order := make([]int, len(values))
	for trial := range order {
		order[trial] = trial
	}
	slices.SortFunc(order, func(x, y int) int { return cmp.Or(cmp.Compare(values[x], values[y]), cmp.Compare(x, y)) })
	rank := int(math.Round(min(max(share, 0), 1) * float64(len(values)-1)))
	found := Ranking{Trial: order[rank], Rank: rank + 1, Value: values[order[rank]]}
	found.Percentile = Percentile(values, share)
	return found
}

// position returns the rank, from 0, at or below a percentile and the weight of the next.
func position(count int, share float64) (rank int, weight float64) {
	exact := min(max(share, 0), 1) * float64(count-1)
	return int(exact), exact - float64(int(exact))
}

// ranked returns the value of a rank, which it moves there, with no larger value
// before it and no smaller one after. This is Hoare's selection, linear on average.
func ranked(values []float64, rank int) float64 {
	for turn := uint64(0); len(values) > 1; turn++ {
		pivot := values[scramble(turn)>>32*uint64(len(values))>>32]
		cut := moveBelow(values, pivot)
		if cut == 0 {
			// The pivot is the least value: set all its equals aside.
			if cut = moveBelow(values, math.Nextafter(pivot, math.Inf(1))); rank < cut || cut == 0 {
				break
			}
		}
		if rank < cut {
			values = values[:cut]
		} else {
			values, rank = values[cut:], rank-cut
		}
	}
	return values[rank]
}

// moveBelow brings the values below a bound to the front, without a jump, and counts them.
func moveBelow(values []float64, bound float64) (count int) {
	for i, value := range values {
		values[i], values[count] = values[count], value
		count += oneIf(value < bound)
	}
	return count
}
