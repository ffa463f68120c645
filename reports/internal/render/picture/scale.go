package picture

import (
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/ticks"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// extent returns what one of the value axes must cover, with room for the values written on bars.
func (c *chart) extent(secondary bool) ticks.Extent {
	var covered ticks.Extent
	for _, series := range c.Series {
		if series.Mark != exhibit.Bars && (series.Secondary && !c.lying) == secondary {
			covered.Include(series.Values...)
			covered.Include(series.Upper...)
		}
	}
	axis := c.AxisOf(exhibit.Series{Secondary: secondary})
	covered.Include(axis.Covers...)
	if axis.FromZero {
		covered.Include(0)
	}
	if secondary {
		return covered
	}
	for _, bar := range c.bars() {
		covered.Include(0, bar.from, bar.to)
	}
	if c.showsBarValues() {
		room := (covered.High - covered.Low) * 0.07
		if c.lying {
			room *= 2.5
		}
		if covered.Low < 0 {
			covered.Low -= room
		}
		if covered.High > 0 {
			covered.High += room
		}
	}
	return covered
}

// A scale is an axis from one round number to another, with a label at each step.
type scale struct {
	ticks.Scale
	format exhibit.Format
	labels []string
}

// newScale returns the finest round scale that covers values in at most so many intervals.
func newScale(values ticks.Extent, format exhibit.Format, language locale.Language, intervals int) scale {
	return labelled(ticks.New(values, format, intervals), format, language)
}

// companion returns a scale for the other side, whose ticks fall on the same grid lines.
func (s scale) companion(values ticks.Extent, format exhibit.Format, language locale.Language) scale {
	return labelled(s.Alongside(values, format), format, language)
}

func labelled(steps ticks.Scale, format exhibit.Format, language locale.Language) scale {
	s, shown := scale{Scale: steps, format: format}, steps.Format(format)
	shown.Scale = 0 // the steps are already in the unit shown
	for tick := s.First; tick <= s.Last; tick++ {
		s.labels = append(s.labels, shown.Text(float64(tick)*s.Step).In(language))
	}
	return s
}

func (s scale) intervals() int { return s.Last - s.First }

// share returns how far along the axis a value lies, from 0 to 1.
func (s scale) share(value float64) float64 {
	return (s.format.Shown(value) - float64(s.First)*s.Step) / (s.Step * float64(s.intervals()))
}
