package montecarlo

import (
	"math"
	"slices"
	"testing"
)

func TestAFansMedianIsExactEvenIfAWindowMisses(t *testing.T) {
	const trials = 20_000
	skewed, rising, stream := make([]float64, trials), make([]float64, trials), NewStream(7, 0)
	for trial := range trials {
		skewed[trial], rising[trial] = max(math.Exp(stream.Normal()), 0.5), float64(trial)
	}
	survey := Survey{Trials: trials, Quantities: 2, Tail: 0.05}
	fans, _, err := Fans(t.Context(), survey, func(s Section, tally *Tally) (struct{}, error) {
		tally.Add(0, skewed[s.First:s.End])
		tally.Add(1, rising[s.First:s.End])
		return struct{}{}, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for quantity, values := range [][]float64{skewed, rising} {
		sorted := slices.Sorted(slices.Values(values))
		if want := (sorted[trials/2-1] + sorted[trials/2]) / 2; math.Abs(fans[quantity].Median-want) > 1e-15 {
			t.Errorf("the median is %v, want %v", fans[quantity].Median, want)
		}
	}
}
