package html

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An extent is the range of the numbers that an axis must hold, in the units that it shows.
type extent struct {
	low, high float64
	used      bool
}

func (e *extent) include(format exhibit.Format, values ...float64) {
	for _, value := range values {
		value = format.Shown(value)
		switch {
		case !isFinite(value):
		case e.used:
			e.low, e.high = min(e.low, value), max(e.high, value)
		default:
			*e = extent{value, value, true}
		}
	}
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// widened gives some height to the extent of a constant, or of nothing.
func (e extent) widened() extent {
	size := max(math.Abs(e.low), math.Abs(e.high))
	switch {
	case size < 1e-9:
		return extent{0, 1, true}
	case e.high-e.low < size*1e-6:
		return extent{e.low - size/10, e.high + size/10, true}
	default:
		return e
	}
}

// A scale has ticks at the multiples of a round step, from first × step to last × step.
type scale struct {
	step        float64
	first, last int
}

// mostIntervals keeps the grid light, and its labels apart on a phone.
const mostIntervals = 7

// newScale returns the finest scale that holds the extent in at most that many intervals.
func newScale(e extent, format exhibit.Format, intervals int) scale {
	e = e.widened()
	const slack = 1e-6 // a value this close to a tick, in steps, is on it
	power := int(math.Floor(math.Log10((e.high - e.low) / float64(intervals))))
	if format.Plain && format.Decimals == 0 {
		power = max(power, 0)
	}
	for ; ; power++ {
		for _, digit := range []float64{1, 2, 5} {
			step := digit * math.Pow10(power)
			first, last := int(math.Floor(e.low/step+slack)), int(math.Ceil(e.high/step-slack))
			// An extent that crosses zero needs two intervals, however long.
			if last-first <= max(intervals, 2) {
				return scale{step, first, max(last, first+1)}
			}
		}
	}
}

// alongside returns a scale for a second axis whose ticks fall on the same grid lines as s.
func (s scale) alongside(e extent, format exhibit.Format) scale {
	intervals := s.last - s.first
	second := newScale(e, format, intervals)
	spare := max(intervals-(second.last-second.first), 0)
	below := spare / 2
	if second.first >= 0 {
		below = min(below, second.first)
	}
	second.first -= below
	second.last += spare - below
	return second
}

func (s scale) tick(multiple int) float64 { return float64(multiple) * s.step }

// labels writes every tick with the decimals that the step needs.
func (s scale) labels(format exhibit.Format) []locale.Text {
	format.Decimals, format.Scale = max(0, -int(math.Floor(math.Log10(s.step)+1e-9))), 1
	var labels []locale.Text
	for multiple := s.first; multiple <= s.last; multiple++ {
		labels = append(labels, format.Text(s.tick(multiple)))
	}
	return labels
}

// valueScales returns the scale of a panel's Y axis, then that of Y2 if a series is on it.
func valueScales(panel exhibit.Panel) []scale {
	var primary, secondary extent
	for _, series := range panel.Series {
		e, axis := &primary, panel.AxisOf(series)
		if series.Secondary {
			e = &secondary
		}
		if axis.FromZero || series.Mark == exhibit.Bars {
			e.include(axis.Format, 0)
		}
		if panel.Layout == exhibit.Waterfall {
			_, levels := finiteSteps(series).Floating()
			e.include(axis.Format, levels...)
			continue
		}
		e.include(axis.Format, series.Values...)
		e.include(axis.Format, series.Upper...)
	}
	if panel.Layout == exhibit.Stacked {
		primary.include(panel.Y.Format, piles(panel)...)
	}
	scales := []scale{newScale(primary, panel.Y.Format, mostIntervals)}
	if hasSecondary(panel) {
		scales = append(scales, scales[0].alongside(secondary, panel.Y2.Format))
	}
	return scales
}

// piles returns how far the stacked bars of each category reach, above zero and below.
func piles(panel exhibit.Panel) []float64 {
	var ends []float64
	for category := range panel.Categories {
		var above, below float64
		for _, series := range panel.Series {
			if value := valueAt(series.Values, category); series.Mark == exhibit.Bars && isFinite(value) {
				above, below = above+max(value, 0), below+min(value, 0)
			}
		}
		ends = append(ends, above, below)
	}
	return ends
}

func scatterScale(panel exhibit.Panel) scale {
	var e extent
	if panel.X.FromZero {
		e.include(panel.X.Format, 0)
	}
	for _, series := range panel.Series {
		e.include(panel.X.Format, series.X...)
	}
	return newScale(e, panel.X.Format, mostIntervals+2)
}
