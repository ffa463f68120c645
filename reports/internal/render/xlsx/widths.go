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
	roomyText       = 430 // and run no wider than this
	longestWord     = 200 // an address or a hash may break within itself
	roomyHeader     = 90  // a header takes a third line rather than go wider
	narrowestTable  = 330 // so that the notes have room
)

// widths fits the columns to their contents, and the table to its title if a page allows.
// It takes the first size of page on which few rows wrap, or else the largest.
func (g *grid) widths(title string) []float64 {
	const fewWraps = 1.3 // lines in a row, on average
	tight, loose := g.bounds()
	var widths []float64
	for _, room := range []float64{portraitWidth, portraitWidth / slightShrink, landscapeWidth, landscapeWidth / slightShrink} {
		widths = between(tight, loose, room)
		if total(widths) <= room && g.lines(widths) <= fewWraps*float64(len(g.body)) {
			break
		}
	}
	widen(widths, min(max(captionStyle.width(title), narrowestTable), portraitWidth))
	return widths
}

// between gives each column the same share of what it has use for beyond its least width, as far as there is room.
func between(tight, loose []float64, room float64) []float64 {
	share := 1.0
	if total(loose) > max(room, total(tight)) {
		share = max(0, room-total(tight)) / (total(loose) - total(tight))
	}
	widths := make([]float64, len(tight))
	for column := range widths {
		widths[column] = math.Floor(tight[column] + share*(loose[column]-tight[column]))
	}
	return widths
}

// lines returns how many the body takes.
func (g *grid) lines(widths []float64) float64 {
	sum := 0
	for _, r := range g.body {
		lines := 1
		for column, c := range r.cells {
			if text, isText := c.value.(string); isText && !r.banner {
				lines = max(lines, c.style.lines(text, widths[column]))
			}
		}
		sum += lines
	}
	return float64(sum)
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
			widen(tight[header.Column:header.Column+header.Columns], header.widthFor(3))
			widen(loose[header.Column:header.Column+header.Columns],
				min(header.widthFor(2), roomyHeader*float64(header.Columns))+numberPadding)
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
	least = max(min(width, wrappedText), min(c.style.narrowest(shown), longestWord), width/8)
	return math.Ceil(min(least, roomyText)), min(width+numberPadding, roomyText)
}

// widthFor returns the least width in which the header takes no more than so many lines.
func (h headerBlock) widthFor(lines int) float64 {
	width := min(h.style.narrowest(h.text), roomyText)
	for width < roomyText && h.style.lines(h.text, width) > lines {
		width += 4
	}
	if h.style.horizontal == "right" { // its indent gives the air
		return width
	}
	return width + numberPadding
}

// widen brings columns up to a total width, the narrowest first, so that they even out.
func widen(widths []float64, wanted float64) {
	for lacking := wanted - total(widths); lacking > 0; lacking-- {
		widths[slices.Index(widths, slices.Min(widths))]++
	}
}
