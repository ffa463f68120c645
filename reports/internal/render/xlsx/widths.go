package xlsx

import (
	"math"
	"slices"
)

// Widths of columns and tables, in points.
const (
	narrowestColumn = 36
	numberPadding   = 7   // a closing bracket's place, and air
	wrappedText     = 130 // words wrap no tighter than this, unless they are shorter
	roomyText       = 380 // and run no wider than this
	narrowestTable  = 440 // so that the title and the notes have room
	headerLines     = 3   // a header widens its column rather than take more
)

// widths fits the columns to their contents. It wraps words as little as
// it must to fit an upright page, or failing that a page on its side.
func (g *grid) widths() []float64 {
	tight, loose := g.bounds()
	room := float64(portraitWidth)
	if total(tight) > portraitWidth/slightShrink || total(loose) > 2*portraitWidth && total(tight) > 0.85*portraitWidth {
		room = landscapeWidth
	}
	share := 1.0
	if total(loose) > max(room, total(tight)) {
		share = max(0, room-total(tight)) / (total(loose) - total(tight))
	}
	widths := make([]float64, g.columns)
	for column := range widths {
		widths[column] = math.Floor(tight[column] + share*(loose[column]-tight[column]))
	}
	widen(widths, narrowestTable)
	return widths
}

// bounds returns the least width that each column can do with, and the most that it has use for.
func (g *grid) bounds() (tight, loose []float64) {
	tight = slices.Repeat([]float64{narrowestColumn}, g.columns)
	loose = slices.Clone(tight)
	for _, r := range g.body {
		if r.banner {
			continue
		}
		for column, c := range r.cells {
			least, most := c.bounds(r.shown[column])
			tight[column], loose[column] = max(tight[column], least), max(loose[column], most)
		}
	}
	for _, level := range slices.Backward(g.header) {
		for _, header := range level {
			widen(tight[header.Column:header.Column+header.Columns], header.widthFor(headerLines))
			widen(loose[header.Column:header.Column+header.Columns], header.widthFor(2))
		}
	}
	for column := range loose {
		loose[column] = max(loose[column], tight[column])
	}
	return tight, loose
}

func (c cell) bounds(shown string) (least, most float64) {
	width := c.style.width(shown)
	if _, isNumber := c.value.(float64); isNumber {
		return width + numberPadding, width + 2*numberPadding
	}
	// A long text takes more width, so as not to run down the page.
	least = max(min(width, wrappedText), c.style.narrowest(shown), width/8)
	return min(least, roomyText), min(width+numberPadding, roomyText)
}

// widthFor returns the least width in which the header takes no more than so many lines.
func (h headerBlock) widthFor(lines int) float64 {
	width := min(h.style.narrowest(h.text), roomyText)
	for width < roomyText && h.style.lines(h.text, width) > lines {
		width += 4
	}
	return width + 4
}

// widen shares out among columns what they lack of a width.
func widen(widths []float64, wanted float64) {
	extra := math.Ceil((wanted - total(widths)) / float64(len(widths)))
	for column := range widths {
		widths[column] += max(0, extra)
	}
}
