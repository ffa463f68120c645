package picture

import (
	"image/color"
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/ticks"
)

// A bar spans start to end, counted in categories, and from to to on the value axis.
type bar struct {
	start, end float64
	from, to   float64
	colour     string
}

// A Waterfall's colours, by their places in the palette.
var totalColour, fallColour, riseColour = exhibit.Palette[0], exhibit.Palette[1], exhibit.Palette[2]

func (c *chart) barSeries() []int {
	var indexes []int
	for i, series := range c.Series {
		if series.Mark == exhibit.Bars {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (c *chart) bars() []bar {
	indexes := c.barSeries()
	if c.Layout == exhibit.Waterfall && len(indexes) > 0 {
		return c.steps(c.Series[indexes[0]])
	}
	filled := 0.72
	if c.Layout == exhibit.Histogram {
		filled = 1
	} else if len(c.Categories) <= 4 && (c.Layout == exhibit.Stacked || len(indexes) == 1) {
		filled = 0.45
	}
	var bars []bar
	above, below := make([]float64, len(c.Categories)), make([]float64, len(c.Categories))
	for rank, index := range indexes {
		for i, value := range c.valuesOf(c.Series[index]) {
			if !ticks.IsDrawn(value) {
				continue
			}
			next := bar{start: float64(i) - filled/2, end: float64(i) + filled/2, to: value, colour: c.ColourOf(index)}
			if c.Layout == exhibit.Stacked {
				pile := &above[i]
				if value < 0 {
					pile = &below[i]
				}
				next.from, next.to = *pile, *pile+value
				*pile += value
			} else {
				each := filled / float64(len(indexes))
				next.start += float64(rank) * each
				next.end = next.start + each
			}
			bars = append(bars, next)
		}
	}
	return bars
}

func (c *chart) steps(series exhibit.Series) []bar {
	var bars []bar
	from, to := series.Floating()
	for i, value := range c.valuesOf(series) {
		if !ticks.IsDrawn(to[i]) {
			continue
		}
		colour := riseColour
		if i < len(series.Totals) && series.Totals[i] {
			colour = totalColour
		} else if value < 0 {
			colour = fallColour
		}
		bars = append(bars, bar{float64(i) - 0.33, float64(i) + 0.33, from[i], to[i], colour})
	}
	return bars
}

// showsBarValues is true where the bars are few and nothing else is drawn over them.
func (c *chart) showsBarValues() bool {
	count := len(c.barSeries())
	if count != len(c.Series) || (c.Layout == exhibit.Stacked && count > 1) || c.Layout == exhibit.Histogram {
		return false
	}
	return c.Layout == exhibit.Waterfall || count*len(c.Categories) <= 18 || (c.lying && count*len(c.Categories) <= 40)
}

func (c *chart) drawBars(surface *canvas) {
	bars := c.bars()
	for i, bar := range bars {
		surface.rectangle(c.place(bar.start, bar.from, false), c.place(bar.end, bar.to, false), solid(bar.colour))
		if c.Layout == exhibit.Histogram && len(bars) <= 60 {
			surface.rule(c.place(bar.start, bar.from, false), c.place(bar.start, bar.to, false), color.White)
		}
		if c.Layout == exhibit.Waterfall && i+1 < len(bars) {
			surface.rule(c.place(bar.end, bar.to, false), c.place(bars[i+1].start, bar.to, false), axisColour)
		}
	}
	if c.showsBarValues() {
		c.drawBarValues(surface, bars)
	}
}

// drawBarValues writes each value at the end of its bar, or none if they would run into each other.
func (c *chart) drawBarValues(surface *canvas, bars []bar) {
	labels := make([]string, len(bars))
	for i, bar := range bars {
		labels[i] = c.Y.Format.Text(bar.to - bar.from).In(c.language)
	}
	room := (c.right - c.left) / float64(max(len(c.Categories), 1))
	if count := len(c.barSeries()); count > 1 {
		room *= 0.72 / float64(count)
	}
	if !c.lying && smallStyle.Widest(labels) > room-1 {
		return
	}
	for i, bar := range bars {
		end, outward := c.place((bar.start+bar.end)/2, bar.to, false), math.Copysign(1, bar.to-bar.from)
		if c.lying {
			c.drawValueBeside(surface, labels[i], end, c.place(0, bar.from, false).x, outward)
			continue
		}
		if end.y -= outward * 6; end.y > c.bottom-3 {
			end.y = c.place(0, bar.from, false).y - 6
		}
		surface.text(labels[i], smallStyle, end, centred)
	}
}

// drawValueBeside writes beyond a lying bar's end or, without room there, behind its base.
func (c *chart) drawValueBeside(surface *canvas, label string, end point, base, outward float64) {
	half := smallStyle.Width(label)/2 + 3
	if far := end.x + 2*half*outward; far < c.left || far > c.width {
		end.x, outward = base, -outward
	}
	surface.text(label, smallStyle, point{end.x + half*outward, end.y}, centred)
}
