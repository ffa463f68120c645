package picture

import (
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
)

// categoryLabels holds each category's lines: none for one that is thinned out.
type categoryLabels struct {
	style typeface.Style
	lines [][]string
}

func (l categoryLabels) height() float64 {
	most := 0
	for _, lines := range l.lines {
		most = max(most, len(lines))
	}
	return float64(most) * leading(l.style)
}

func (l categoryLabels) width() float64 { return l.style.Widest(slices.Concat(l.lines...)) }

// labelsBelow fits names side by side. A run of numbers is thinned out, since the
// reader can tell those between; it returns false if other names had to be.
func labelsBelow(names []string, width float64) (categoryLabels, bool) {
	slot := width / float64(max(len(names), 1))
	if !areNumbers(names) || len(names) <= 12 {
		for _, style := range []typeface.Style{labelStyle, smallStyle} {
			labels := wrapAll(names, style, slot-3, 5)
			if style.Widest(typeface.Words(strings.Join(names, " "))) <= slot-3 && labels.height() <= 4*leading(style) {
				return labels, true
			}
		}
	}
	labels := wrapAll(names, labelStyle, 70, 3)
	labels.thin(names, (labels.width()+9)/slot)
	return labels, areNumbers(names)
}

// labelsBeside fits names one below the other within a page, and returns the height that they take.
func labelsBeside(names []string, width float64, barsEach int) (categoryLabels, float64) {
	const tallest = 500.0
	count := float64(max(len(names), 1))
	for _, try := range []struct {
		style typeface.Style
		share float64
		lines int
	}{{labelStyle, 0.4, 3}, {smallStyle, 0.5, 2}} {
		labels := wrapAll(names, try.style, width*try.share, try.lines)
		if row := labels.height() + 3; row*count <= tallest {
			return labels, min(max(row+1, float64(barsEach)*9+4)*count, tallest)
		}
	}
	labels := wrapAll(names, smallStyle, width*0.55, 1)
	labels.thin(names, smallStyle.Size*count/tallest)
	return labels, tallest
}

func wrapAll(names []string, style typeface.Style, width float64, most int) categoryLabels {
	labels := categoryLabels{style: style}
	for _, name := range names {
		labels.lines = append(labels.lines, wrapWithin(name, style, width, most))
	}
	return labels
}

// areNumbers reports whether names are years, ages, amounts or bands of them.
func areNumbers(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		return !strings.ContainsAny(name, "0123456789") || len([]rune(name)) > 16
	})
}

// thin keeps labels at least so many slots apart, on round years or ages where it can.
func (l categoryLabels) thin(names []string, slots float64) {
	step := 1
	for i := 0; float64(step) < slots; i++ {
		step = []int{2, 5, 10}[i%3]
		for range i / 3 {
			step *= 10
		}
	}
	first := slices.IndexFunc(names[:min(step, len(names))], func(name string) bool {
		number, err := strconv.Atoi(name)
		return err == nil && number%step == 0
	})
	for i := range l.lines {
		if i%step != max(first, 0) {
			l.lines[i] = nil
		}
	}
}

func (c *chart) drawAxes(surface *canvas) {
	if c.lying {
		c.drawAcross(surface, c.primary)
		c.drawCategoriesBeside(surface)
		return
	}
	for i, label := range c.primary.labels {
		y := between(c.bottom, c.top, float64(i)/float64(c.primary.intervals()))
		surface.rule(point{c.left, y}, point{c.right, y}, gridColour)
		surface.text(label, labelStyle, point{c.left - gap, y}, flushRight)
	}
	for i, label := range c.secondary.labels {
		y := between(c.bottom, c.top, float64(i)/float64(c.secondary.intervals()))
		surface.text(label, labelStyle, point{c.right + gap, y}, flushLeft)
	}
	if c.Layout == exhibit.Scatter {
		c.drawAcross(surface, c.across)
	} else {
		c.drawCategoriesBelow(surface)
	}
	surface.rule(point{c.left, c.bottom}, point{c.right, c.bottom}, axisColour)
}

func (c *chart) drawAcross(surface *canvas, across scale) {
	for i, label := range across.labels {
		x := between(c.left, c.right, float64(i)/float64(across.intervals()))
		surface.rule(point{x, c.top}, point{x, c.bottom}, gridColour)
		surface.lines([]string{label}, labelStyle, point{x, c.bottom + gap}, centred)
	}
}

func (c *chart) drawCategoriesBelow(surface *canvas) {
	for i, lines := range c.labels.lines {
		if len(lines) == 0 {
			continue
		}
		x, half := c.place(float64(i), 0, false).x, c.labels.style.Widest(lines)/2
		surface.rule(point{x, c.bottom}, point{x, c.bottom + 2.5}, axisColour)
		if x-half >= 0 && x+half <= c.width {
			surface.lines(lines, c.labels.style, point{x, c.bottom + gap}, centred)
		}
	}
}

func (c *chart) drawCategoriesBeside(surface *canvas) {
	for i, lines := range c.labels.lines {
		y := c.place(float64(i), 0, false).y - float64(len(lines))*leading(c.labels.style)/2
		surface.lines(lines, c.labels.style, point{c.left - gap, y}, flushRight)
	}
}

// drawZero rules the level of zero, if the primary axis reaches it.
func (c *chart) drawZero(surface *canvas) {
	if share := c.primary.share(0); share < 0 || share > 1 {
		return
	}
	if zero := c.place(0, 0, false); c.lying {
		surface.rule(point{zero.x, c.top}, point{zero.x, c.bottom}, axisColour)
	} else {
		surface.rule(point{c.left, zero.y}, point{c.right, zero.y}, axisColour)
	}
}
