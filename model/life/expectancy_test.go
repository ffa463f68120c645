package life_test

import (
	"math"
	"testing"

	"github.com/annexe-actuarial/annexe/model/life"
)

// Under De Moivre's law, deaths are even up to 100 and a life has half the remaining years.
func TestExpectancyUnderDeMoivre(t *testing.T) {
	lifetimes := life.NewLifetimes(20, 99, func(age, _ int) float64 { return 1 / float64(100-age) })
	for _, age := range []float64{20, 54, 54.3, 99} {
		want := (100 - age) / 2
		if got := lifetimes.Expectancy(age); math.Abs(got-want) > 1e-9 {
			t.Errorf("expectancy at %v is %v, want %v", age, got, want)
		}
		area := -0.5
		for _, alive := range lifetimes.AppendSurvival(nil, age) {
			area += alive
		}
		if math.Abs(area-want) > 1e-9 {
			t.Errorf("the area under the survival curve at %v is %v, want %v", age, area, want)
		}
	}
}

func TestLifetimesFollowRatesAlongTheYears(t *testing.T) {
	halving := func(_, yearsAhead int) float64 { return 0.4 / math.Pow(2, float64(yearsAhead)) }
	if got, want := life.NewLifetimes(60, 62, halving).Expectancy(60), 0.5+0.6+0.6*0.8; math.Abs(got-want) > 1e-12 {
		t.Errorf("expectancy %v, want %v", got, want)
	}
}
