package xlsx

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

// gapHeight is the space above a row that asks for one. A blank row would break sorting and selecting.
const gapHeight = 7

func (a *annex) tableSheet(name string, e exhibit.Exhibit) *sheet {
	g := a.newGrid(e.Table, e.ID)
	s := a.newSheet(name)
	s.widths = g.widths(a.say(e.Caption()))
	s.fitAcross()
	a.heading(s, a.say(e.Caption()), a.say(e.Subtitle))
	s.repeatHeader(g.place(s))
	a.footnotes(s, e)
	s.fitDown()
	return s
}

// unbrokenUnit keeps a header from ending a line on the sign of "($ thousands)".
var unbrokenUnit = strings.NewReplacer("($ ", "($\u00a0")

// A grid is a table in the report's language, styled but not yet placed on a sheet.
type grid struct {
	columns int
	header  [][]headerBlock
	body    []gridRow
}

type headerBlock struct {
	exhibit.HeaderCell
	text  string
	style style
}

type gridRow struct {
	cells []cell
	shown []string // as each cell prints
	gap   bool
	// banner marks a heading with nothing beside it, which runs across the table.
	banner bool
}

// newGrid styles the table of the exhibit own.
func (a *annex) newGrid(table *exhibit.Table, own string) *grid {
	g := &grid{columns: max(len(table.Columns), 1)}
	aligns := alignments(table)
	for _, level := range table.Header() {
		var blocks []headerBlock
		for _, header := range level {
			look := aligns[header.Column].of(headerStyle)
			if header.Group {
				look.horizontal, look.indent, look.below = "center", 0, thinRule
			} else if look.horizontal == "right" {
				look.indent = 1 // the next header may wrap right up to its left edge
			}
			blocks = append(blocks, headerBlock{header, unbrokenUnit.Replace(a.say(header.Text)), look})
		}
		g.header = append(g.header, blocks)
	}
	for at, source := range table.Rows {
		r := gridRow{gap: source.Gap, banner: source.Style == exhibit.Heading}
		for column := range g.columns {
			content := table.At(at, column)
			c := a.bodyCell(content, own, aligns[column].of(rowStyle(source.Style)))
			if column == 0 && source.Indent > 0 {
				c.style.horizontal, c.style.indent = "left", source.Indent
			}
			r.banner = r.banner && (column == 0 || c.value == nil)
			r.cells, r.shown = append(r.cells, c), append(r.shown, a.say(content.Display()))
		}
		g.body = append(g.body, r)
	}
	return g
}

// An alignment is how a column's cells line up.
type alignment struct {
	horizontal string
	indent     int
}

func (al alignment) of(look style) style {
	look.horizontal, look.indent = al.horizontal, al.indent
	return look
}

// alignments puts the rows' labels and other words on the left, clear of the numbers before them.
func alignments(table *exhibit.Table) []alignment {
	aligns := []alignment{{"left", 0}}
	for column := 1; column < len(table.Columns); column++ {
		hasWords := slices.ContainsFunc(table.Rows, func(r exhibit.Row) bool {
			return r.Style != exhibit.Heading && column < len(r.Cells) && !r.Cells[column].Text.IsZero()
		})
		if hasWords && !table.IsNumeric(column) {
			aligns = append(aligns, alignment{"left", 1})
		} else {
			aligns = append(aligns, alignment{"right", 0})
		}
	}
	return aligns
}

func rowStyle(part exhibit.RowStyle) style {
	look := bodyStyle
	switch part {
	case exhibit.Heading:
		look.bold, look.colour = true, houseInk
	case exhibit.Subtotal:
		look.above = thinRule
	case exhibit.Total:
		look.bold, look.above, look.below = true, thinRule, thinRule
	case exhibit.Body:
	}
	return look
}

func (a *annex) bodyCell(content exhibit.Cell, own string, look style) cell {
	switch content.Tone {
	case exhibit.Strong:
		look.bold = true
	case exhibit.Good:
		look.colour = green
	case exhibit.Bad:
		look.bold, look.colour = true, red
	case exhibit.Normal:
	}
	if content.IsNumber {
		look.numeral = a.accounting(content.Format, content.Value)
		return cell{value: content.Format.Stored(content.Value), formula: a.liveFormula(content, own), style: look}
	}
	look.wrap = true
	if text := a.say(content.Text); text != "" {
		return cell{value: text, formula: a.liveFormula(content, own), style: look}
	}
	return cell{style: look}
}

// place appends the grid to a sheet, and returns the rows of its header.
func (g *grid) place(s *sheet) block {
	header := g.placeHeader(s)
	first, wraps := len(s.rows), false
	for _, r := range g.body {
		at := r.place(s)
		wraps = wraps || !r.banner && s.rows[at].height > 2*bodyStyle.size
	}
	for i, r := range g.body {
		placed := &s.rows[first+i]
		for column := range placed.cells {
			look := &placed.cells[column].style
			if wraps && !r.banner { // rows of uneven height need a line to lead the eye
				look.vertical = "center"
				if look.below == (rule{}) && (i+1 == len(g.body) || g.body[i+1].cells[0].style.above == (rule{})) {
					look.below = faintRule
				}
			}
			if i+1 == len(g.body) {
				look.below = closingRule(*look)
			}
		}
		if wraps {
			placed.height += 3
		}
		if r.gap {
			placed.height += gapHeight
		}
	}
	return header
}

// closingRule ends a table, twice under a grand total.
func closingRule(last style) rule {
	if last.below == thinRule {
		return doubleRule
	}
	return thinRule
}

func (r gridRow) place(s *sheet) int {
	if !r.banner {
		return s.line(r.cells...)
	}
	across := min(len(r.cells), s.span)
	at := s.add(row{height: r.cells[0].style.height(r.shown[0], total(s.widths[:across])) + 2, cells: r.cells, keep: true})
	s.merge(block{at, 0, at, across - 1})
	return at
}

func (g *grid) placeHeader(s *sheet) block {
	top := len(s.rows)
	bottom := top + len(g.header) - 1
	for range g.header {
		s.add(row{height: headerStyle.height("", 0) + 3, cells: make([]cell, g.columns)})
	}
	// Blocks of one row come first, so that a taller block adds only what they leave it short of.
	blocks := slices.Concat(g.header...)
	slices.SortStableFunc(blocks, func(a, b headerBlock) int { return a.Rows - b.Rows })
	for _, header := range blocks {
		b := block{top + header.Row, header.Column, top + header.Row + header.Rows - 1, header.Column + header.Columns - 1}
		look := header.style
		if b.top == top {
			look.above = thickRule
		}
		if b.bottom == bottom {
			look.below = thinRule
		}
		if b.left > 0 { // so that neighbours never read as one header
			look.left = whiteRule
		}
		s.fill(b, header.text, look)
		needed := look.height(header.text, total(s.widths[b.left:b.right+1])) + 3
		s.rows[b.bottom].height += max(0, needed-s.height(b.top, b.bottom+1))
	}
	return block{top, 0, bottom, g.columns - 1}
}

// fill merges a block around a text. Each of its cells carries the style, or the rules would have holes.
func (s *sheet) fill(b block, text string, look style) {
	for r := b.top; r <= b.bottom; r++ {
		for column := b.left; column <= b.right; column++ {
			s.rows[r].cells[column].style = look
		}
	}
	if text != "" {
		s.rows[b.top].cells[b.left].value = text
	}
	s.merge(b)
}
