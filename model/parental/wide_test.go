package parental

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A trial that is moved on alone goes through the loop that is written in Go.
func TestTrialsMovedOnTogetherEndAsTheyWouldAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trials := range batchSize + 1 {
		draw := func(mean, deviation float64) (values []float64) {
			for range trials {
				values = append(values, mean+deviation*random.NormFloat64())
			}
			return values
		}
		limit := []float64{0, 0.05, 0.1, math.Inf(1)}[random.IntN(4)]
		rule := adjustment{target: 10, step: 0.004, outgo: 53, cap: math.Float64bits(limit), large: math.Float64bits(0.05)}
		rates, weeks, carried, income := draw(0.012, 0.001), draw(5, 20), draw(1, 0.02), draw(4400, 100)

		wantRates, wantWeeks := slices.Clone(rates), slices.Clone(weeks)
		var got, want policySums
		for i := range trials {
			rule.apply(wantRates[i:i+1], wantWeeks[i:], carried[i:], income[i:], &want)
		}
		rule.apply(rates, weeks, carried, income, &got)
		if !slices.Equal(rates, wantRates) || !slices.Equal(weeks, wantWeeks) {
			t.Fatalf("%d trials: rates %v and funds %v, want %v and %v", trials, rates, weeks, wantRates, wantWeeks)
		}
		apart := func(a, b float64) bool { return math.Abs(a-b) > 1e-14*b } // sums are made in another order
		if got.large != want.large || got.borrowing != want.borrowing ||
			apart(got.rate, want.rate) || apart(got.rateSquared, want.rateSquared) || apart(got.change, want.change) {
			t.Fatalf("%d trials: sums %+v, want %+v", trials, got, want)
		}
	}
}
