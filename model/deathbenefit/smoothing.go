package deathbenefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"

	"github.com/annexe-actuarial/annexe/model/life"
)

// A kind is the bands that make up one distribution by age.
type kind struct {
	status Status
	group  int
	sex    life.Sex
}

func kindOf(band Band) kind { return kind{band.Status, band.Group, band.Sex} }

// ageProfile returns a smooth count of a kind's members at each age. The count
// rises by step at the exit age, which smoothing would otherwise blur.
func (b *basis) ageProfile(k kind, step float64) []float64 {
	counts, edges := make([]float64, b.LastAge+1), make([]bool, b.LastAge+2)
	for _, band := range b.Bands {
		if ages := b.ages(band); kindOf(band) == k {
			edges[ages.From], edges[ages.To+1] = true, true
			for age := ages.From; age <= ages.To; age++ {
				counts[age] += band.Count / float64(ages.To-ages.From+1)
			}
		}
	}
	taperEnds(counts, edges)
	smoothed := slices.Clone(counts)
	for age := range min(b.Provisions.ExitAge, len(counts)) {
		smoothed[age] += step
	}
	smooth(smoothed, edges)
	for age := range counts {
		if age < b.Provisions.ExitAge {
			smoothed[age] -= step
		}
		// A band dwarfed by its neighbours keeps a count above their rounding error.
		smoothed[age] = max(smoothed[age], counts[age]*1e-9)
	}
	return smoothed
}

// taperEnds makes an outer band, such as "90+" or "under 55", fall away
// geometrically if it is over twice as wide as its neighbour.
func taperEnds(counts []float64, edges []bool) {
	taperLast := func(counts []float64, edges []bool) {
		var at []int
		for age, isEdge := range edges {
			if isEdge {
				at = append(at, age)
			}
		}
		if len(at) < 3 {
			return
		}
		inner, from, to := at[len(at)-3], at[len(at)-2], at[len(at)-1]
		outer, neighbour := sum(counts[from:to]), sum(counts[inner:from])
		if to-from <= 2*(from-inner) || outer == 0 {
			return
		}
		// The ratio at which an endless tail would hold the two bands' totals.
		fall, weights := math.Pow(outer/(outer+neighbour), 1/float64(from-inner)), make([]float64, to-from)
		for i := range weights {
			weights[i] = math.Pow(fall, float64(i))
		}
		for i, share := range shares(weights) {
			counts[from+i], edges[from+i] = outer*share, true
		}
	}
	for range 2 {
		taperLast(counts, edges)
		slices.Reverse(counts)
		slices.Reverse(edges)
	}
}

// smooth replaces counts that are level between edges with the differences of
// a monotone cubic through their running total (Fritsch and Butland, 1984),
// which keeps each band's total and is never negative.
func smooth(counts []float64, edges []bool) {
	var ages, totals []float64
	for age, isEdge := range edges {
		if isEdge {
			ages, totals = append(ages, float64(age)), append(totals, sum(counts[:age]))
		}
	}
	var curve interp.FritschButland
	if len(ages) < 3 || curve.Fit(ages, totals) != nil {
		return
	}
	for age := range counts {
		counts[age] = curve.Predict(float64(age+1)) - curve.Predict(float64(age))
	}
}
