package picture

import (
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/ticks"
)

func (c *chart) drawMarks(surface *canvas) {
	for i, series := range c.Series {
		if series.Mark == exhibit.Band {
			c.drawBand(surface, series, c.ColourOf(i))
		}
	}
	c.drawBars(surface)
	c.drawZero(surface)
	for i, series := range c.Series {
		if series.Mark == exhibit.Band || series.Mark == exhibit.Bars {
			continue
		}
		for _, run := range c.runs(series) {
			points := c.trace(series, series.Values, run)
			if series.Mark != exhibit.Points && len(points) > 1 {
				surface.curve(points, solid(c.ColourOf(i)), series.Mark == exhibit.Dashed)
				continue
			}
			for _, at := range points {
				surface.marker(at, solid(c.ColourOf(i)), c.shapeOf(i))
			}
		}
	}
}

// shapeOf gives each series of points its own shape, so that they differ in black and white too.
func (c *chart) shapeOf(index int) int {
	shape := 0
	for _, series := range c.Series[:index] {
		if series.Mark == exhibit.Points {
			shape++
		}
	}
	return shape
}

func (c *chart) drawBand(surface *canvas, series exhibit.Series, colour string) {
	for _, run := range c.runs(series) {
		if len(run) == 1 {
			at := float64(run[0])
			surface.rectangle(c.place(at-0.2, series.Values[run[0]], series.Secondary),
				c.place(at+0.2, series.Upper[run[0]], series.Secondary), translucent(colour))
			continue
		}
		upper := c.trace(series, series.Upper, run)
		slices.Reverse(upper)
		surface.polygon(append(c.trace(series, series.Values, run), upper...), translucent(colour))
	}
}

// valuesOf returns the values that have a place on the chart.
func (c *chart) valuesOf(series exhibit.Series) []float64 {
	places := len(c.Categories)
	if c.Layout == exhibit.Scatter && series.Mark != exhibit.Bars {
		places = len(series.X)
	}
	if series.Mark == exhibit.Band {
		places = min(places, len(series.Upper))
	}
	return series.Values[:min(places, len(series.Values))]
}

// runs returns the indexes of each stretch of values between gaps.
func (c *chart) runs(series exhibit.Series) [][]int {
	var runs [][]int
	afterGap := true
	for i, value := range c.valuesOf(series) {
		if !ticks.IsDrawn(value) || !ticks.IsDrawn(c.position(series, i)) || (series.Mark == exhibit.Band && !ticks.IsDrawn(series.Upper[i])) {
			afterGap = true
			continue
		}
		if afterGap {
			runs, afterGap = append(runs, nil), false
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], i)
	}
	return runs
}

func (c *chart) position(series exhibit.Series, index int) float64 {
	if c.Layout == exhibit.Scatter {
		return series.X[index]
	}
	return float64(index)
}

func (c *chart) trace(series exhibit.Series, values []float64, run []int) []point {
	points := make([]point, len(run))
	for i, index := range run {
		points[i] = c.place(c.position(series, index), values[index], series.Secondary)
	}
	return points
}
