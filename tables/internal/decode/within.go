package decode

import (
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
)

// UnitWithin finds the unit among the user's own words: "% of pay", "$ per month", "per 1,000 lives".
// A price such as "$ per 1,000" is in dollars, so that its number stays as it was typed.
func UnitWithin(text string) input.Unit {
	words := strings.Fields(text)
	for length := len(words); length > 0; length-- {
		if unit, known := ParseUnit(strings.Join(words[:length], " ")); known && unit != input.NoUnit {
			return unit
		}
	}
	switch {
	case strings.Contains(text, "%"):
		return input.Percent
	case strings.Contains(text, "‰"):
		return input.PerThousand
	case strings.Contains(text, "$"):
		return input.Dollars
	}
	return input.NoUnit
}
