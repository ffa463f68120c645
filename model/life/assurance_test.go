package life_test

import (
	"math"
	"testing"

	"github.com/annexe-actuarial/annexe/model/life"
)

func TestAnAssuranceDiscountsEachYearAtItsOwnYield(t *testing.T) {
	none := func(_, _ int) float64 { return 0 }
	mortality := life.Generational(life.NewCurve(60, []float64{0.1, 0.3}), 2020, none, 62, 2020, 2022)
	assurances := life.Assurances(mortality, life.NewCurve(2020, []float64{0.02, 0.05, 0.1}))
	for year, want := range map[int]float64{
		2020: 0.1/math.Sqrt(1.02) + 0.9*0.3/1.02/math.Sqrt(1.05) + 0.9*0.7/1.02/1.05/math.Sqrt(1.1),
		2021: 0.1/math.Sqrt(1.05) + 0.9*0.3/1.05/math.Sqrt(1.1) + 0.9*0.7/1.05/1.1/math.Sqrt(1.1),
	} {
		if got := assurances.At(60, year); math.Abs(got-want) > 1e-14 {
			t.Errorf("the assurance at 60 in %d is %v, want %v", year, got, want)
		}
	}
}
