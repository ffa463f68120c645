package xlsx

import (
	"math"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	// slack allows for screens, which round each letter to whole pixels.
	slack = 1.05
	// cellPadding and indentWidth are in points.
	cellPadding = 5
	indentWidth = 9
	// measuredRunes covers the European alphabets and their signs. Any other character counts as a full em.
	measuredRunes = 0x2300
)

// Liberation Sans has the widths of Arial.
var (
	regularWidths = sync.OnceValue(func() []float64 { return letterWidths(liberationsansregular.TTF) })
	boldWidths    = sync.OnceValue(func() []float64 { return letterWidths(liberationsansbold.TTF) })
)

// letterWidths returns the width in ems of each character that a font has.
func letterWidths(file []byte) []float64 {
	const em = 1000
	face, err := sfnt.Parse(file)
	if err != nil {
		return nil
	}
	var buffer sfnt.Buffer
	widths := make([]float64, measuredRunes)
	for r := range rune(measuredRunes) {
		widths[r] = 1
		if glyph, err := face.GlyphIndex(&buffer, r); err == nil && glyph != 0 {
			if advance, err := face.GlyphAdvance(&buffer, glyph, fixed.I(em), font.HintingNone); err == nil {
				widths[r] = float64(advance.Round()) / em
			}
		}
	}
	return widths
}

// run returns the length of a text on one line, in points.
func (s style) run(text string) float64 {
	widths := regularWidths()
	if s.bold {
		widths = boldWidths()
	}
	ems := 0.0
	for _, r := range text {
		if int(r) < len(widths) {
			ems += widths[r]
		} else {
			ems++
		}
	}
	return ems * s.size * slack
}

func (s style) margins() float64 { return cellPadding + indentWidth*float64(s.indent) }

// width returns that of a column in which the text does not wrap.
func (s style) width(text string) float64 { return s.widest(strings.Split(text, "\n")) }

// narrowest returns the width of a column that just holds the text's longest word.
func (s style) narrowest(text string) float64 {
	return s.widest(strings.Split(oneLine(text), " "))
}

func (s style) widest(texts []string) float64 {
	widest := 0.0
	for _, text := range texts {
		widest = max(widest, s.run(text))
	}
	return math.Ceil(widest + s.margins())
}

// lines returns how many lines a text takes in a column.
func (s style) lines(text string, width float64) int {
	room, space, lines := max(width-s.margins(), s.size), s.run(" "), 0
	for paragraph := range strings.SplitSeq(text, "\n") {
		lines++
		used := -space
		for word := range strings.SplitSeq(paragraph, " ") {
			length := s.run(word)
			if used > 0 && used+space+length > room {
				lines, used = lines+1, -space
			}
			for used += space + length; used > room; used -= room {
				lines++
			}
		}
	}
	return lines
}

// height returns that of a row which shows the whole text in a column.
func (s style) height(text string, width float64) float64 {
	lines := 1
	if s.wrap {
		lines = s.lines(text, width)
	}
	return math.Ceil(float64(lines)*s.size*1.27) + 1
}
