package xlsx

import (
	"github.com/xuri/excelize/v2"
)

// A style is how a cell looks. It is comparable, so that each is stored once.
type style struct {
	size               float64 // of the font, in points; 0 for an unstyled cell
	bold, underline    bool
	colour, fill       string // RRGGBB
	horizontal         string // as SpreadsheetML names it
	vertical           string
	wrap               bool
	indent             int
	above, below, left rule
	numeral            string // the number format
}

// A rule is a line along a cell.
type rule struct {
	weight int // excelize's index of border styles
	colour string
}

const (
	fontName = "Arial"

	ink   = "1A1A1A"
	navy  = "1F3A5F"
	grey  = "595959"
	blue  = "000080" // as LibreOffice draws links
	green = "00664B"
	red   = "A63A00"
	mist  = "EAF0F6"
	cream = "FFF4DC"
)

var (
	whiteRule  = rule{1, "FFFFFF"}
	faintRule  = rule{1, "D0D7DE"}
	thinRule   = rule{1, navy}
	thickRule  = rule{2, navy}
	doubleRule = rule{6, navy}

	titleStyle    = style{size: 20, bold: true, colour: navy}
	leadStyle     = style{size: 13, colour: grey, vertical: "top"}
	captionStyle  = style{size: 13, bold: true, colour: navy}
	subtitleStyle = style{size: 10, colour: grey, vertical: "top"}
	sectionStyle  = style{size: 11, bold: true, colour: navy, below: thinRule}
	headerStyle   = style{size: 10, bold: true, colour: navy, fill: mist, wrap: true}
	bodyStyle     = style{size: 10, colour: ink}
	proseStyle    = style{size: 10, colour: ink, vertical: "center", wrap: true}
	noticeStyle   = style{size: 10, colour: ink, fill: cream, vertical: "center", horizontal: "left", indent: 1}
	noteStyle     = style{size: 9, colour: grey, vertical: "center"}
	chartText     = style{size: 9}
	linkStyle     = style{size: 10, colour: blue, vertical: "top", wrap: true}
	backStyle     = style{size: 9, colour: blue, underline: true, vertical: "top"}
)

func (s style) stored() *excelize.Style {
	stored := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: s.size, Bold: s.bold, Color: s.colour},
		Alignment: &excelize.Alignment{Horizontal: s.horizontal, Vertical: s.vertical, WrapText: s.wrap, Indent: s.indent},
	}
	if s.underline {
		stored.Font.Underline = "single"
	}
	if s.fill != "" {
		stored.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{s.fill}}
	}
	if s.numeral != "" {
		stored.CustomNumFmt = &s.numeral
	}
	edge := func(side string, line rule) {
		if line.colour != "" {
			stored.Border = append(stored.Border, excelize.Border{Type: side, Style: line.weight, Color: line.colour})
		}
	}
	edge("left", s.left)
	edge("top", s.above)
	edge("bottom", s.below)
	return stored
}
