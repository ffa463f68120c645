package docx

import (
	"fmt"
	"strings"
)

// A sheet is Letter paper one way up, in points.
type sheet struct{ paperWidth, paperHeight float64 }

var portrait, landscape = sheet{612, 792}, sheet{792, 612}

const (
	pageMargin = 63.0
	// slack is left free below a block, so that it also fits where lines break a little differently.
	slack = 16.0
)

func (s sheet) width() float64  { return s.paperWidth - 2*pageMargin }
func (s sheet) height() float64 { return s.paperHeight - 2*pageMargin }

// section describes the pages that it ends. numbering gives the attributes of their page numbers.
func (s sheet) section(footer bool, numbering string) string {
	return fmt.Sprintf(`<w:sectPr>%s<w:pgSz w:w="%d" w:h="%d"%s/>`+
		`<w:pgMar w:top="%[5]d" w:right="%[5]d" w:bottom="%[5]d" w:left="%[5]d" w:header="600" w:footer="600" w:gutter="0"/>%s</w:sectPr>`,
		when(footer, `<w:footerReference w:type="default" r:id="footer"/>`), twips(s.paperWidth), twips(s.paperHeight),
		when(s == landscape, ` w:orient="landscape"`), twips(pageMargin), when(numbering != "", "<w:pgNumType "+numbering+"/>"))
}

// A block is an exhibit or a heading, which starts on a new page unless its opening fits.
type block struct {
	sheet  sheet
	pieces []piece
}

// A piece is a paragraph or a table's row, which no page break divides.
type piece struct {
	xml      string
	height   float64
	keep     bool    // on the page of the next piece
	repeated float64 // the height of the headers that precede it at the top of a page
	entry    *entry  // in the contents, if it has one
}

func heightOf(pieces []piece) float64 {
	total := 0.0
	for _, piece := range pieces {
		total += piece.height
	}
	return total
}

// opening returns the first pieces, which must share a page.
func opening(pieces []piece) []piece {
	for i, piece := range pieces {
		if !piece.keep {
			return pieces[:i+1]
		}
	}
	return pieces
}

// A pager follows the pages as Word will fill them. Word computes page numbers
// only after asking the reader, so the contents must carry their own.
type pager struct {
	xml   strings.Builder
	sheet sheet
	page  int
	used  float64
}

// paginate returns the body, and gives each entry of the contents its page. Breaks
// stand between blocks, so that they are not copied with an exhibit.
func paginate(blocks []block, styles map[string]style) string {
	p := pager{sheet: portrait, page: 1}
	numbering, gap := `w:start="1"`, styles["ExhibitGap"].line
	for i, block := range blocks {
		switch {
		case i == 0:
			p.sheet = block.sheet
		case block.sheet != p.sheet:
			p.xml.WriteString(paragraph("NoteGap", p.sheet.section(true, numbering), ""))
			p.sheet, p.page, p.used, numbering = block.sheet, p.page+1, 0, ""
		case p.used+gap+heightOf(opening(block.pieces))+slack > p.sheet.height():
			p.xml.WriteString(paragraph("NoteGap", "<w:pageBreakBefore/>", ""))
			p.page, p.used = p.page+1, styles["NoteGap"].line
		default:
			p.xml.WriteString(paragraph("ExhibitGap", "", ""))
			p.used += gap
		}
		p.place(block.pieces)
	}
	return p.xml.String() + paragraph("NoteGap", "", "") + p.sheet.section(true, numbering)
}

func (p *pager) place(pieces []piece) {
	for len(pieces) > 0 {
		together := opening(pieces)
		if height := heightOf(together); p.used+height > p.sheet.height() && height < p.sheet.height()-slack {
			p.page, p.used = p.page+1, together[0].repeated
		}
		for _, piece := range together {
			if p.used+piece.height > p.sheet.height() {
				p.page, p.used = p.page+1, piece.repeated
			}
			if piece.entry != nil {
				piece.entry.page = p.page
			}
			p.used += piece.height
			p.xml.WriteString(piece.xml)
		}
		pieces = pieces[len(together):]
	}
}
