package standard

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Statistics Canada offers a table as displayed, with stacked headers and
// footnotes, or for database loading, with one value a row. Both are read as
// plain tables, less what this file knows to set aside.

var (
	tableNumber   = regexp.MustCompile(`(?i)^table(au)?[\s\x{a0}]*:?[\s\x{a0}]*\d\d-\d\d-\d{4}`)
	footnoteMarks = regexp.MustCompile(`([\pL)]{3}|\d{4})( \d{1,2})+$`)
	strayMarks    = regexp.MustCompile(`^"[^"]*"((?: \d{1,2})+) *[,;\r\n]`)
	qualityFlag   = regexp.MustCompile(`^(.*\d) ?[A-Eprt]$`)
	multiplier    = regexp.MustCompile(`\bx 1((?: 000)+)\b`)
)

// withoutStrayMarks drops the footnote numbers that a displayed table has after
// its title's closing quotation mark, where CSV allows nothing.
func withoutStrayMarks(text string) string {
	if at := strayMarks.FindStringSubmatchIndex(text[:min(len(text), 2<<10)]); at != nil {
		return text[:at[2]] + text[at[3]:]
	}
	return text
}

func (p *page) isStatCan() bool {
	for _, row := range p.Rows[:min(len(p.Rows), titleLines)] {
		if slices.ContainsFunc(row, func(cell grid.Cell) bool {
			return tableNumber.MatchString(cell.Text) || strings.EqualFold(cell.Text, "DGUID")
		}) {
			return true
		}
	}
	return false
}

// withoutFootnotes turns "Life expectancy (ex) 7" into "Life expectancy (ex)".
func (p *page) withoutFootnotes(label string) string {
	if p.file.Format != StatCan {
		return label
	}
	return footnoteMarks.ReplaceAllString(label, "$1")
}

// isUnavailable knows the signs for a value that is not available, not applicable, suppressed or too unreliable.
func (p *page) isUnavailable(cell grid.Cell) bool {
	switch cell.Text {
	case ".", "..", "...", "…", ":", "NA", "N/A", "n/a", "NaN", "n.d.", "s.o.":
		return true
	case "x", "X", "F":
		return p.file.Format == StatCan
	default:
		return cell.Kind == grid.Empty
	}
}

// withoutFlag drops the letter that grades an estimate or marks it as preliminary or revised.
func (p *page) withoutFlag(cell grid.Cell) grid.Cell {
	if p.file.Format == StatCan {
		cell.Text = qualityFlag.ReplaceAllString(cell.Text, "$1")
	}
	return cell
}

// rescale applies a header's "(x 1,000)", or the scalar and the unit on a value's own row.
func (l *layout) rescale(value Value, row int, header string) Value {
	if l.file.Format != StatCan || !value.Given {
		return value
	}
	power := 0
	if match := multiplier.FindStringSubmatch(locale.Fold(header)); match != nil {
		power = strings.Count(match[1], "0")
	}
	if stated, ok := xmlNumber(l.At(row, l.scalar).String()); ok && stated >= 0 && stated <= 12 {
		power = int(stated)
	}
	unit, _ := decode.ParseUnit(l.At(row, l.unit).Text)
	if factor := math.Pow10(power) / unit.Scale(); factor != 1 && math.Abs(value.Number) < 1e200 {
		value.Number, value.Marked = decode.Tidy(value.Number*factor), true
	}
	return value
}
