package picture

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An extent is the least and the greatest of some values.
type extent struct {
	low, high float64
	found     bool
}

func (e *extent) include(values ...float64) {
	for _, value := range values {
		switch {
		case !finite(value):
		case e.found:
			e.low, e.high = min(e.low, value), max(e.high, value)
		default:
			*e = extent{value, value, true}
		}
	}
}

// finite is false for a gap, and for a number so large that a range around it would overflow.
func finite(value float64) bool { return math.Abs(value) < 1e290 }

// extent returns what one of the value axes must cover.
func (c *chart) extent(secondary bool) extent {
	var covered extent
	for _, series := range c.Series {
		if series.Mark != exhibit.Bars && (series.Secondary && !c.lying) == secondary {
			covered.include(series.Values...)
			covered.include(series.Upper...)
		}
	}
	if c.AxisOf(exhibit.Series{Secondary: secondary}).FromZero {
		covered.include(0)
	}
	if secondary {
		return covered
	}
	for _, bar := range c.bars() {
		covered.include(0, bar.from, bar.to)
	}
	if c.showsBarValues() {
		room := (covered.high - covered.low) * 0.07
		if c.lying {
			room *= 2.5
		}
		if covered.low < 0 {
			covered.low -= room
		}
		if covered.high > 0 {
			covered.high += room
		}
	}
	return covered
}

func (c *chart) extentOfX() extent {
	var covered extent
	for _, series := range c.Series {
		covered.include(series.X...)
	}
	if c.X.FromZero {
		covered.include(0)
	}
	return covered
}

// A scale is an axis from one round number to another, with a label at each step.
type scale struct {
	format    exhibit.Format
	low, step float64 // as shown, such as in millions
	labels    []string
}

// newScale returns the finest round scale that covers values in at most so many intervals.
func newScale(values extent, format exhibit.Format, language locale.Language, intervals int) scale {
	return scaleInSteps([]float64{1, 2, 5}, values, format, language, intervals)
}

// scaleInSteps takes a step that is one of multiples times a power of ten.
func scaleInSteps(multiples []float64, values extent, format exhibit.Format, language locale.Language, intervals int) scale {
	low, high := shownRange(values, format)
	intervals = max(intervals, 2)
	const slack = 1e-9 // so that 0.30000000000000004 does not take a step of its own
	for power := math.Floor(math.Log10((high - low) / float64(intervals))); ; power++ {
		for _, multiple := range multiples {
			step := multiple * math.Pow(10, power)
			first, last := math.Floor(low/step+slack), math.Ceil(high/step-slack)
			if last-first > float64(intervals) || (format.Plain && format.Decimals == 0 && step < 1) {
				continue
			}
			s := scale{format: format, low: first * step, step: step}
			s.label(max(int(last-first), 1), language)
			return s
		}
	}
}

// shownRange opens up a range that is a single value, or differs from one only by rounding.
func shownRange(values extent, format exhibit.Format) (low, high float64) {
	low, high = format.Shown(values.low), format.Shown(values.high)
	size := max(math.Abs(low), math.Abs(high))
	switch {
	case size < 1e-9:
		return 0, 1
	case high-low < size*1e-7:
		return low - size/10, high + size/10
	default:
		return low, high
	}
}

// companion returns a scale for the other side, whose ticks fall on the same grid lines.
func (s scale) companion(values extent, format exhibit.Format, language locale.Language) scale {
	other := scaleInSteps([]float64{1, 2, 3, 4, 5}, values, format, language, s.intervals())
	if spare := s.intervals() - other.intervals(); other.low < 0 || other.low >= float64(spare/2)*other.step {
		other.low -= float64(spare/2) * other.step
	}
	other.label(s.intervals(), language)
	return other
}

func (s *scale) label(intervals int, language locale.Language) {
	ticks := s.format
	ticks.Scale, ticks.Decimals = 0, max(0, int(math.Ceil(-math.Log10(s.step)-1e-9)))
	if ticks.Symbol == exhibit.DollarSymbol && ticks.Decimals == 1 {
		ticks.Decimals = 2 // cents have two digits
	}
	s.labels = nil
	for i := range intervals + 1 {
		s.labels = append(s.labels, ticks.Text(s.low+float64(i)*s.step).In(language))
	}
}

func (s scale) intervals() int { return len(s.labels) - 1 }

// share returns how far along the axis a value lies, from 0 to 1.
func (s scale) share(value float64) float64 {
	return (s.format.Shown(value) - s.low) / (s.step * float64(s.intervals()))
}
