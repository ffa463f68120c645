package veterans

import (
	"cmp"
	"math"
	"slices"
)

// A loss is what some people lose by the change to Pension for Life.
type loss struct{ amount, people float64 }

// tailLoss returns the mean loss of the given number of people who lose most.
// A large census has millions of losses, so they are summed in bands and only
// the band that the tail ends in is sorted.
func tailLoss(runs [][]loss, people float64) float64 {
	if people <= 0 {
		return 0
	}
	// The leading bits of a positive number rise with it: 16 bands to each doubling.
	const shift = 48
	bands := make([]struct{ people, total float64 }, 1<<(63-shift))
	for _, run := range runs {
		for _, l := range run {
			band := &bands[math.Float64bits(l.amount)>>shift]
			band.people += l.people
			band.total += l.people * l.amount
		}
	}
	left, total, last := people, 0.0, len(bands)-1
	for ; last > 0 && bands[last].people < left; last-- {
		left -= bands[last].people
		total += bands[last].total
	}
	var edge []loss
	for _, run := range runs {
		for _, l := range run {
			if int(math.Float64bits(l.amount)>>shift) == last {
				edge = append(edge, l)
			}
		}
	}
	slices.SortFunc(edge, func(a, b loss) int { return cmp.Compare(b.amount, a.amount) })
	for _, l := range edge {
		taken := min(l.people, left)
		left -= taken
		total += taken * l.amount
	}
	return total / people
}
