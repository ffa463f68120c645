package decode

import (
	"math"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func (c *Column) number(cell grid.Cell) (input.Value, *grid.Fault) {
	quantity, fault := c.Notation.Number(cell)
	if fault != nil {
		// An age may be written "65 years".
		low, high, notBand := grid.Band(cell)
		if !c.Field.IsWhole() || cell.Kind != grid.Text || notBand != nil || low != high || !endsInLetter(cell.Text) {
			return input.Value{}, fault
		}
		quantity = grid.Quantity{Value: low}
	}
	number, shownIn := quantity.Value, c.Unit
	switch {
	case quantity.Nil && c.Field.Optional:
		return input.Value{Blank: true}, nil
	case quantity.Unit == input.Percent || quantity.Unit == input.PerThousand:
		if !takesRates(c.Field) {
			return input.Value{}, fail("cell.not_a_rate", WithUnit(number, quantity.Unit))
		}
		number, shownIn = Tidy(number), quantity.Unit
	case c.Unit == input.NoUnit && c.Field.Unit.Scale() != 1 && number != 0:
		return input.Value{}, fail("cell.unit_needed", number, c.Field.Unit.Label(), NaturalUnit(c.Field).Label())
	case c.Unit.Scale() != 1:
		number = Tidy(number / c.Unit.Scale())
	}
	return input.Value{Number: number}, OutOfRange(c.Field, shownIn, number)
}

func endsInLetter(text string) bool {
	last := text[len(text)-1] | ' '
	return last >= 'a' && last <= 'z'
}

// Tidy rounds to the 15 digits that a spreadsheet keeps, so that 2.1 in a %
// column and 0.021 are the same number to the last bit.
func Tidy(number float64) float64 {
	tidy, err := strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	if err != nil {
		return number
	}
	return tidy
}

// OutOfRange returns why a field refuses a number, worded in unit, or nil.
func OutOfRange(field schema.Field, unit input.Unit, number float64) *grid.Fault {
	bounds := field.Bounds()
	show := func(number float64) locale.Text {
		if field.Kind == input.Year && number == math.Trunc(number) {
			return locale.Verbatim(strconv.FormatFloat(number, 'f', 0, 64))
		}
		return WithUnit(number, unit)
	}
	switch {
	case math.IsNaN(number) || math.IsInf(number, 0):
		return fail("cell.not_finite")
	case field.IsWhole() && number != math.Trunc(number):
		return fail("cell.not_whole", number)
	case bounds.Contains(number):
		return nil
	case number > bounds.High:
		return fail("cell.above", show(number), show(bounds.High))
	case bounds.LowOpen:
		return fail("cell.not_above", show(number), show(bounds.Low))
	default:
		return fail("cell.below", show(number), show(bounds.Low))
	}
}

// WithUnit writes a fraction or dollars in a unit: "1,450 per 1,000".
func WithUnit(number float64, unit input.Unit) locale.Text {
	shown := locale.Number(number*unit.Scale(), locale.AsNeeded)
	if unit == input.NoUnit || unit == input.Fraction {
		return shown
	}
	if digits, negative := strings.CutPrefix(shown.EN, "−"); negative { // the sign goes before a dollar sign
		shown = locale.Text{EN: digits, FR: strings.TrimPrefix(shown.FR, "−")}
		return locale.Join("", locale.Verbatim("−"), locale.T("amount."+string(unit), shown))
	}
	return locale.T("amount."+string(unit), shown)
}
