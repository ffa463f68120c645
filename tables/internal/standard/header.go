package standard

import (
	"slices"
	"strings"
	"sync"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An axisKind is what a header says that its column counts. The first that a table has gives its rows.
type axisKind uint8

const (
	ageAxis axisKind = iota
	serviceAxis
	yearAxis
	otherAxis
)

var vocabulary = sync.OnceValue(func() map[string][]string {
	words := map[string][]string{}
	for _, key := range []string{"age", "service", "year", "total", "trait", "bookkeeping", "scalar", "unit", "value"} {
		words[key] = Spellings(key)
	}
	return words
})

func is(key, text string) bool { return slices.Contains(vocabulary()[key], locale.Fold(text)) }

func kindOf(header string) axisKind {
	if len(header) > 60 {
		return otherAxis
	}
	header, _, _ = strings.Cut(header, "(")
	switch words := strings.Fields(locale.Fold(header)); {
	case is("age", header), len(words) <= 3 && slices.Contains(words, "age"):
		return ageAxis
	case is("service", header):
		return serviceAxis
	case is("year", header):
		return yearAxis
	default:
		return otherAxis
	}
}

// IsBy reports whether the rows are what a column key names: "age", "service" or "year".
func (t *Table) IsBy(key string) bool {
	kind, known := map[string]axisKind{"age": ageAxis, "service": serviceAxis, "year": yearAxis}[key]
	return known && kind == kindOf(t.Axis)
}

// stackedHeaders is the most rows that a header takes on either side of the one that names the axis.
const stackedHeaders = 6

// A header is where a plain table starts.
type header struct {
	top, row, first int // the first header row, the one that names the axis, and the first of data
	axis            int // the column that names the rows
	kind            axisKind
}

// namedHeader finds the next row that names ages, service or years above a column of them.
func (p *page) namedHeader(from int) (header, bool) {
	for row := from; row < len(p.Rows); row++ {
		if found, ok := p.headerAt(row); ok {
			return p.withRowsAbove(found, from), true
		}
	}
	return header{}, false
}

func (p *page) headerAt(row int) (header, bool) {
	best := header{kind: otherAxis}
	for column, cell := range p.Rows[row] {
		if cell.Kind != grid.Text || cell.Text[0] <= '9' && cell.Text[0] >= '0' {
			continue
		}
		kind := kindOf(p.withoutFootnotes(cell.Text))
		if kind >= best.kind {
			continue
		}
		first := row + 1
		for first < min(row+stackedHeaders, len(p.Rows)) && p.continuesHeader(row, first, column) {
			first++
		}
		below := p.At(first, column)
		_, _, fault := grid.Band(below)
		lacksAge := below.Kind == grid.Empty && first < len(p.Rows) && p.hasNumbers(first, 0)
		if fault == nil || lacksAge || is("total", below.Text) || kind == ageAxis && p.file.Format == StatCan && len(p.Rows[row]) > 1 && below.Kind != grid.Empty ||
			kind == yearAxis && YearIn(below.Text) > 0 {
			best = header{top: row, row: row, first: first, axis: column, kind: kind}
		}
	}
	return best, best.kind != otherAxis
}

// continuesHeader tells a second row of headers or of units from a row of values whose age
// is missing. Numbers there are headers only if they are years, or if the row above groups them.
func (p *page) continuesHeader(header, row, axis int) bool {
	corner := p.At(row, axis)
	if _, isUnit := decode.ParseUnit(corner.Text); corner.Kind != grid.Empty && !isUnit && !decode.IsDash(corner) {
		return false
	}
	return grid.Filled(p.Rows[row]) >= grid.Filled(p.Rows[header]) || !slices.ContainsFunc(p.Rows[row], func(cell grid.Cell) bool {
		return p.isNumber(cell) && YearIn(cell.String()) == 0
	})
}

// anyHeader takes the first row of several cells, for a table whose rows are something else.
func (p *page) anyHeader() (header, bool) {
	for row := 0; row+1 < len(p.Rows); row++ {
		axis := slices.IndexFunc(p.Rows[row+1], func(cell grid.Cell) bool { return cell.Kind != grid.Empty })
		if axis >= 0 && grid.Filled(p.Rows[row+1]) > 1 && len(p.Rows[row]) > axis+1 && p.hasNumbers(row+1, axis+1) {
			return p.withRowsAbove(header{top: row, row: row, first: row + 1, axis: axis, kind: otherAxis}, 0), true
		}
	}
	return header{}, false
}

// withRowsAbove adds the rows that group the columns. Only Statistics Canada labels them in the margin.
func (p *page) withRowsAbove(h header, limit int) header {
	for h.top > max(limit, h.row-stackedHeaders) && len(p.Rows[h.top-1]) > h.axis+1 &&
		(p.file.Format == StatCan || grid.Filled(p.Rows[h.top-1][:h.axis+1]) == 0) {
		h.top--
	}
	return h
}

// A heading is a column's headers on one line, and the unit that they state.
type heading struct {
	name string
	own  string // on the row that names the axis
	unit input.Unit
}

// headings reads each column's headers. A group reaches over its merged cells
// or, where nothing is merged, up to the next group.
func (p *page) headings(h header, width int) []heading {
	headings := make([]heading, width)
	startsGroup := make([]bool, width)
	last := h.first - 1
	for len(p.Rows[last]) == 0 {
		last--
	}
	for row := h.top; row <= last; row++ {
		reach, carried := p.mergedReach(row), ""
		for column := range headings {
			text := p.withoutFootnotes(oneLine(p.At(row, column).String()))
			if decode.IsDash(p.At(row, column)) {
				continue
			}
			spreads := column > h.axis+1 && !startsGroup[column] && len(reach) == 0 && (row < last || p.file.Format == StatCan)
			if text != "" || !reach[column] && !spreads {
				carried, startsGroup[column] = text, startsGroup[column] || text != ""
			}
			if row == h.row {
				headings[column].own = text
			}
			name, unit := decode.SplitUnit(carried)
			if unit != input.NoUnit {
				headings[column].unit = unit
			}
			if row <= h.row || p.file.Format != StatCan || multiplier.MatchString(locale.Fold(name)) { // its last row is of units
				headings[column].name = joined(", ", headings[column].name, name)
			}
		}
	}
	return headings
}

// mergedReach marks the columns of a row that continue a merged cell.
func (p *page) mergedReach(row int) map[int]bool {
	reach := map[int]bool{}
	for _, span := range p.Merged {
		for column := span.Left + 1; span.Top == row && column <= span.Right; column++ {
			reach[column] = true
		}
	}
	return reach
}
