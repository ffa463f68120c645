package deathbenefit

import (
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

// ageProfiles returns, for each kind, a smooth count of its members at each age.
func (b *basis) ageProfiles() map[kind][]float64 {
	profiles := map[kind][]float64{}
	edges := map[kind][]bool{}
	for _, band := range b.Bands {
		k, ages := kindOf(band), b.ages(band)
		if profiles[k] == nil {
			profiles[k], edges[k] = make([]float64, b.LastAge+1), make([]bool, b.LastAge+2)
		}
		edges[k][ages.From], edges[k][ages.To+1] = true, true
		for age := ages.From; age <= ages.To; age++ {
			profiles[k][age] += band.Count / float64(ages.To-ages.From+1)
		}
	}
	for k, counts := range profiles {
		smooth(counts, edges[k])
	}
	return profiles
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
		// A band dwarfed by its neighbours keeps a count above their rounding error.
		counts[age] = max(curve.Predict(float64(age+1))-curve.Predict(float64(age)), counts[age]*1e-9)
	}
}
