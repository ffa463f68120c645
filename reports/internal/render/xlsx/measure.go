package xlsx

import (
	"math"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
)

const (
	// slack allows for screens, which round each letter to whole pixels.
	slack = 1.05
	// cellPadding and indentWidth are in points.
	cellPadding = 5
	indentWidth = 9
)

func (s style) font() typeface.Style { return typeface.Style{Size: s.size * slack, Bold: s.bold} }

func (s style) margins() float64 { return cellPadding + indentWidth*float64(s.indent) }

// width returns that of a column in which the text does not wrap.
func (s style) width(text string) float64 { return s.widest(strings.Split(text, "\n")) }

// narrowest returns the width of a column that just holds the text's longest word.
func (s style) narrowest(text string) float64 { return s.widest(typeface.Words(text)) }

func (s style) widest(texts []string) float64 { return math.Ceil(s.font().Widest(texts) + s.margins()) }

// lines returns how many lines a text takes in a column.
func (s style) lines(text string, width float64) int {
	return max(1, len(s.font().Wrap(text, width-s.margins())))
}

// height returns that of a row which shows the whole text in a column.
func (s style) height(text string, width float64) float64 {
	lines := 1
	if s.wrap {
		lines = s.lines(text, width)
	}
	return math.Ceil(float64(lines)*s.size*1.27) + 1
}
