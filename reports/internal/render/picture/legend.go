package picture

import (
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A legend names the series in centred rows below the chart.
type legend struct {
	entries []legendEntry
	height  float64
}

type legendEntry struct {
	series int
	lines  []string
	at     point
}

const (
	swatchWidth  = 18.0
	entrySpacing = 12.0
)

func (c *chart) layOutLegend(top float64) legend {
	var placed legend
	// The titles are enough to say what lone bars are.
	if c.Layout == exhibit.Waterfall || (len(c.Series) == 1 && c.Series[0].Mark == exhibit.Bars && c.Layout != exhibit.Stacked) {
		return placed
	}
	room := c.width - 2*margin
	rowStart, used, rowHeight := 0, 0.0, 0.0
	endRow := func() {
		for i := rowStart; i < len(placed.entries); i++ {
			placed.entries[i].at.x += margin + (room-used+entrySpacing)/2
		}
		placed.height += rowHeight
		rowStart, used, rowHeight = len(placed.entries), 0, 0
	}
	for i, series := range c.Series {
		name := series.Name
		if name.IsZero() {
			continue
		}
		if series.Secondary && c.hasSecondary() {
			name = locale.T("render.right_axis", name)
		}
		lines := wrapWithin(name.In(c.language), labelStyle, room-swatchWidth-gap, 3)
		width := swatchWidth + gap + labelStyle.Widest(lines)
		if used+width > room {
			endRow()
		}
		placed.entries = append(placed.entries, legendEntry{i, lines, point{used, top + placed.height}})
		used += width + entrySpacing
		rowHeight = max(rowHeight, float64(len(lines))*leading(labelStyle)+2)
	}
	endRow()
	return placed
}

func (c *chart) drawLegend(surface *canvas) {
	for _, entry := range c.legend.entries {
		x, y, colour := entry.at.x, entry.at.y+leading(labelStyle)/2, c.ColourOf(entry.series)
		switch mark := c.Series[entry.series].Mark; {
		case mark == exhibit.Band:
			surface.rectangle(point{x, y - 3.5}, point{x + swatchWidth, y + 3.5}, translucent(colour))
			c.shadeAsSeen(surface, entry.series, point{x, y - 3.5}, point{x + swatchWidth, y + 3.5})
		case mark == exhibit.Bars:
			surface.rectangle(point{x + 8, y - 3.5}, point{x + swatchWidth, y + 3.5}, solid(colour))
		case mark == exhibit.Points || c.isAllPoints(c.Series[entry.series]):
			surface.marker(point{x + swatchWidth - 4, y}, solid(colour), c.shapeOf(entry.series))
		default:
			surface.curve([]point{{x, y}, {x + swatchWidth, y}}, solid(colour), mark == exhibit.Dashed)
		}
		surface.lines(entry.lines, labelStyle, point{x + swatchWidth + gap, entry.at.y}, flushLeft)
	}
}

// isAllPoints is true for a line none of whose values has a neighbour.
func (c *chart) isAllPoints(series exhibit.Series) bool {
	for _, run := range c.runs(series) {
		if len(run) > 1 {
			return false
		}
	}
	return true
}

// shadeAsSeen darkens a band's swatch by the bands that enclose it, as they do on the chart.
func (c *chart) shadeAsSeen(surface *canvas, index int, from, to point) {
	for i, other := range c.Series {
		if i != index && other.Mark == exhibit.Band && c.encloses(other, c.Series[index]) {
			surface.rectangle(from, to, translucent(c.ColourOf(i)))
		}
	}
}

func (c *chart) encloses(outer, inner exhibit.Series) bool {
	for i := range min(len(c.valuesOf(outer)), len(c.valuesOf(inner))) {
		if inner.Values[i] < outer.Values[i] || inner.Upper[i] > outer.Upper[i] {
			return false
		}
	}
	return true
}
