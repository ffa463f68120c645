package plan

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// The returns that a path may hold. Within them, netFlow is exact to seven digits.
const (
	LeastReturn    = -0.95
	GreatestReturn = 5.0
)

var volatilities = span{"not_a_volatility", 0, 0.5}

// A lognormal is the law of a year's return: its force is drift + spread·Z, where Z is standard normal.
type lognormal struct{ drift, spread float64 }

// lognormalOf takes the arithmetic mean and the standard deviation of the return itself.
func lognormalOf(mean, deviation float64) lognormal {
	relative := deviation / (1 + mean)
	variance := math.Log1p(relative * relative)
	return lognormal{drift: math.Log1p(mean) - variance/2, spread: math.Sqrt(variance)}
}

// laws returns that of each year, given its expected return.
func (w *worker) laws(expected []float64) ([]lognormal, error) {
	rule := w.plan.funding.volatility
	laws := make([]lognormal, len(expected))
	for step, mean := range expected {
		deviation := w.within(w.inYear(step, rule, nil), volatilities, rule)
		if faults := w.firstFault(deviation, rule.origin); faults != nil {
			return nil, faults
		}
		laws[step] = lognormalOf(mean, deviation.At(0))
	}
	return laws, nil
}

// fillReturns gives each year its forces in the trials from first on. A trial's random numbers
// depend on the seed and its own number alone, so that scenarios share them.
func (s *simulation) fillReturns(byYear []forces, first int) {
	if paths := s.settings.Paths; paths != nil {
		for step, year := range byYear {
			for i := range year {
				year[i] = math.Log1p(paths[first+i][step])
			}
		}
		return
	}
	stream, normals := montecarlo.NewStream(s.settings.Seed, 0), make([]float64, len(byYear))
	for i := range byYear[0] {
		stream.Restart(s.settings.Seed, uint64(first+i)) //nolint:gosec // A trial's number is not negative.
		stream.Fill(normals, 1, 0)
		for step, law := range s.laws {
			byYear[step][i] = law.drift + law.spread*normals[step]
		}
	}
}

// checkTrials refuses settings with which trials cannot be run.
func (c *compiler) checkTrials() {
	settings := c.plan.inputs.Forecast
	switch {
	case settings.Trials == 0:
	case settings.Trials < 2 || settings.Trials > MostTrials || !(settings.Confidence >= 0 && settings.Confidence < 1):
		c.refuse(0, "malformed", "Trials")
	case settings.Paths == nil && c.symbol(returnVolatility) == nil:
		c.refuse(0, "needs_"+returnVolatility)
	case settings.Paths != nil && !settings.hasSoundPaths():
		c.refuse(0, "malformed", "Paths")
	}
}

func (s ForecastSettings) hasSoundPaths() bool {
	if len(s.Paths) < s.Trials {
		return false
	}
	for _, path := range s.Paths[:s.Trials] {
		if len(path) < s.Years {
			return false
		}
		for _, earned := range path[:s.Years] {
			if !(earned >= LeastReturn && earned <= GreatestReturn) {
				return false
			}
		}
	}
	return true
}
