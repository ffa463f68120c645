// Package picture draws a figure's panel as a PNG, for documents that cannot
// hold a live chart. Lengths are in points, from the top left corner.
package picture

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/ticks"
	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Picture is a PNG file and the size at which to print it.
type Picture struct {
	PNG           []byte
	Width, Height float64
}

var (
	titleStyle = typeface.Style{Size: 9, Bold: true}
	labelStyle = typeface.Style{Size: 8}
	smallStyle = typeface.Style{Size: 7}
)

const (
	margin = 4.0 // around the picture
	gap    = 4.0 // between an axis and its labels
)

// A chart is a panel being laid out and drawn.
type chart struct {
	exhibit.Panel
	language locale.Language
	width    float64
	height   float64

	left, top, right, bottom float64 // of the plotting area

	// lying puts the categories down the side and the values across.
	lying              bool
	primary, secondary scale
	across             scale // a Scatter's X
	labels             categoryLabels
	legend             legend
	captions           []caption
}

// A caption is a title or an axis title, once placed.
type caption struct {
	lines []string
	style typeface.Style
	at    point
	align float64
}

// Draw draws a panel at a width, with a plotting area of about plotHeight.
// The picture grows taller to hold its titles, labels and legend.
func Draw(panel exhibit.Panel, language locale.Language, width, plotHeight float64) (Picture, error) {
	c := layOut(panel, language, width, plotHeight)
	surface := newCanvas(c.width, c.height)
	defer surface.release()
	for _, caption := range c.captions {
		surface.lines(caption.lines, caption.style, caption.at, caption.align)
	}
	c.drawAxes(surface)
	c.drawMarks(surface)
	c.drawLegend(surface)
	file, err := encode(surface.pixels)
	return Picture{PNG: file, Width: c.width, Height: c.height}, err
}

// Suits reports whether a panel reads well at a width as narrow as half a page.
func Suits(panel exhibit.Panel, language locale.Language, width float64) bool {
	c := layOut(panel, language, width, width/2)
	return !c.lying && c.legend.height <= 5*leading(labelStyle)
}

func layOut(panel exhibit.Panel, language locale.Language, width, plotHeight float64) *chart {
	c := &chart{Panel: panel, language: language, width: width, lying: panel.Layout == exhibit.Horizontal}
	if !c.lying && !c.standUp(plotHeight) {
		c.lying = true
	}
	if c.lying {
		plotHeight = c.lieDown()
	}
	c.top = c.caption(c.Title, titleStyle, point{margin, margin}, flushLeft, width-2*margin)
	side, foot := c.Y.Title, c.X.Title
	if c.lying {
		side, foot = foot, side
	}
	c.top = c.captionSides(side) + labelStyle.Size/2
	c.bottom = c.top + plotHeight
	below := c.bottom + gap + leading(labelStyle) + 2
	if !c.lying && c.Layout != exhibit.Scatter {
		below = c.bottom + gap + c.labels.height() + 6 // so that the axis's title does not read as a name's last line
	}
	below = c.caption(foot, labelStyle, point{(c.left + c.right) / 2, below}, centred, c.right-c.left)
	c.legend = c.layOutLegend(below)
	c.height = math.Ceil(below + c.legend.height + margin)
	return c
}

// standUp sets the scales and side margins of an upright chart. It returns
// false if the categories' names can only be read with the chart lying down.
func (c *chart) standUp(plotHeight float64) bool {
	c.primary = newScale(c.extent(false), c.Y.Format, c.language, int(plotHeight/18))
	c.left, c.right = margin+labelStyle.Widest(c.primary.labels)+gap, c.width-margin-10
	if c.hasSecondary() {
		c.secondary = c.primary.companion(c.extent(true), c.Y2.Format, c.language)
		c.right = c.width - margin - labelStyle.Widest(c.secondary.labels) - gap
	}
	if c.Layout == exhibit.Scatter {
		c.across = c.fitAcross(ticks.Across(c.Panel), c.X.Format)
		return true
	}
	var fits bool
	c.labels, fits = labelsBelow(c.names(), c.right-c.left)
	return fits || c.hasSecondary()
}

// lieDown does the same for a chart lying down, and returns the height that its categories need.
func (c *chart) lieDown() float64 {
	var height float64
	c.labels, height = labelsBeside(c.names(), c.width, len(c.barSeries()))
	c.left, c.right = margin+c.labels.width()+gap, c.width-margin
	c.primary = c.fitAcross(c.extent(false), c.Y.Format)
	return height
}

// fitAcross returns the finest horizontal scale whose labels stay apart, and makes room for the outer ones.
func (c *chart) fitAcross(values ticks.Extent, format exhibit.Format) scale {
	var across scale
	for intervals := 8; intervals >= 2; intervals-- {
		across = newScale(values, format, c.language, intervals)
		if (labelStyle.Widest(across.labels)+14)*float64(len(across.labels)) <= c.right-c.left {
			break
		}
	}
	overhang := margin + labelStyle.Widest(across.labels)/2
	c.left, c.right = max(c.left, overhang), min(c.right, c.width-overhang)
	return across
}

// caption places a text below at, and returns where the next thing may start.
func (c *chart) caption(text locale.Text, style typeface.Style, at point, align, width float64) float64 {
	lines := wrapWithin(text.In(c.language), style, width, 4)
	if len(lines) == 0 {
		return at.y
	}
	c.captions = append(c.captions, caption{lines, style, at, align})
	return at.y + float64(len(lines))*leading(style) + 4
}

// captionSides writes the vertical axes' titles level, each above its axis.
func (c *chart) captionSides(left locale.Text) float64 {
	room := c.width - 2*margin
	if !c.hasSecondary() {
		return c.caption(left, labelStyle, point{margin, c.top}, flushLeft, room)
	}
	return max(c.caption(left, labelStyle, point{margin, c.top}, flushLeft, room/2-gap),
		c.caption(c.Y2.Title, labelStyle, point{c.width - margin, c.top}, flushRight, room/2-gap))
}

func (c *chart) hasSecondary() bool {
	return !c.lying && slices.ContainsFunc(c.Series, func(series exhibit.Series) bool { return series.Secondary })
}

func (c *chart) names() []string {
	names := make([]string, len(c.Categories))
	for i, category := range c.Categories {
		names[i] = category.In(c.language)
	}
	return names
}

// place returns the point of a value, at a position counted in categories or, in a Scatter, at an X.
func (c *chart) place(position, value float64, secondary bool) point {
	share := c.primary.share(value)
	if secondary && !c.lying {
		share = c.secondary.share(value)
	}
	along := (position + 0.5) / float64(max(len(c.Categories), 1))
	if c.Layout == exhibit.Scatter {
		along = c.across.share(position)
	}
	if c.lying {
		return point{between(c.left, c.right, share), between(c.top, c.bottom, along)}
	}
	return point{between(c.left, c.right, along), between(c.bottom, c.top, share)}
}

func between(from, to, share float64) float64 { return from + (to-from)*share }

func leading(style typeface.Style) float64 { return style.Size * 1.2 }

// wrapWithin wraps text, with an ellipsis if it needs more than most lines.
func wrapWithin(text string, style typeface.Style, width float64, most int) []string {
	lines := style.Wrap(text, width)
	if len(lines) > most {
		lines = append(lines[:most-1], style.Shorten(lines[most-1]+" "+lines[most]+"…", width))
	}
	return lines
}
