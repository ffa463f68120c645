package xlsx

import (
	"strconv"
)

// A sheet is a worksheet laid out in memory. Lengths are in points, and indexes start from 0.
type sheet struct {
	name    string
	widths  []float64
	span    int // how many columns a paragraph or a chart covers
	rows    []row
	merges  []block
	charts  []chart
	alarm   alarm
	hasLogo bool
	frozen  struct{ rows, columns int }
	pages
}

type row struct {
	height float64
	cells  []cell
	keep   bool // on the page of the next row
}

type cell struct {
	value   any // a string, spans, a float64 or nil; with a formula, its cached result
	formula string
	link    string // the sheet that it leads to
	style   style
}

// A block is a rectangle of cells, its bounds included.
type block struct{ top, left, bottom, right int }

// tallestRow is Excel's limit.
const tallestRow = 409

func (a *annex) newSheet(name string) *sheet {
	return &sheet{name: name, pages: pages{house: a.report.House}}
}

// add appends a row and returns its index.
func (s *sheet) add(r row) int {
	s.rows = append(s.rows, r)
	return len(s.rows) - 1
}

func (s *sheet) space(height float64) { s.add(row{height: height}) }

// keep holds rows on the page of the next, from first up to, but without, end.
func (s *sheet) keep(first, end int) {
	for at := first; at < end; at++ {
		s.rows[at].keep = true
	}
}

// paragraph appends a text that wraps across the sheet. Excel does not fit a row
// to merged cells, and LibreOffice fits rows its own way, so every height is set.
func (s *sheet) paragraph(text string, look style) {
	look.wrap = true
	cells := make([]cell, s.span)
	for i := range cells {
		cells[i].style = look
	}
	cells[0].value = text
	at := s.add(row{height: look.height(text, total(s.widths[:s.span])), cells: cells})
	s.merge(block{at, 0, at, s.span - 1})
}

// line appends cells, one to a column, in a row as tall as they need.
func (s *sheet) line(cells ...cell) int {
	height := bodyStyle.height("", 0)
	for column, c := range cells {
		if text, isText := c.value.(string); isText {
			height = max(height, c.style.height(text, s.widths[column]))
		}
	}
	return s.add(row{height: height, cells: cells})
}

func (s *sheet) merge(b block) {
	if b.bottom > b.top || b.right > b.left {
		s.merges = append(s.merges, b)
	}
}

// height returns that of the rows from first up to, but without, end.
func (s *sheet) height(first, end int) float64 {
	height := 0.0
	for _, r := range s.rows[first:end] {
		height += r.height
	}
	return height
}

func total(lengths []float64) float64 {
	sum := 0.0
	for _, length := range lengths {
		sum += length
	}
	return sum
}

func columnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return columnName(column/26-1) + columnName(column%26)
}

// address returns a cell as B4.
func address(row, column int) string { return columnName(column) + strconv.Itoa(row+1) }

// String returns the block as B4:C9, or B4.
func (b block) String() string {
	if b.top == b.bottom && b.left == b.right {
		return address(b.top, b.left)
	}
	return address(b.top, b.left) + ":" + address(b.bottom, b.right)
}

// on returns the block as 'Sheet'!$B$4:$C$9.
func (b block) on(sheet string) string {
	corner := func(row, column int) string { return "$" + columnName(column) + "$" + strconv.Itoa(row+1) }
	reference := prefix(sheet) + corner(b.top, b.left)
	if b.top == b.bottom && b.left == b.right {
		return reference
	}
	return reference + ":" + corner(b.bottom, b.right)
}

func prefix(sheet string) string { return "'" + sheet + "'!" }
