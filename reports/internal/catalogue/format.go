package catalogue

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// formatNames gives the spellings of each format, folded, with "dollars" for $, "percent" for % and "cents" for ¢.
var formatNames = []struct {
	format    exhibit.Format
	spellings string
}{
	{exhibit.Decimal(0), `|number|nombre`},
	{exhibit.Plain, `year|annee`},
	{exhibit.Percent(1), `percent|percentage|pourcentage|pour cent`},
	{exhibit.Cents(1), `cents`},
	{exhibit.Dollars(0), `dollars`},
	{exhibit.Thousands(0), inDollars(`thousands?|milliers?|k`)},
	{exhibit.Millions(1), inDollars(`millions?|m`)},
	{exhibit.Billions(1), inDollars(`billions?|milliards?|b|g`)},
}

func inDollars(unit string) string {
	return `(dollars )?(` + unit + `)|(` + unit + `) (de |of )?dollars`
}

var (
	signs = strings.NewReplacer("$", " dollars ", "%", " percent ", "¢", " cents ")
	// decimalsWritten finds the decimals as Excel writes them (0.00 or #,##0.00), or as a count (2, or 2 decimals).
	decimalsWritten = regexp.MustCompile(`(?:#[, \x{a0}]##)?0[.,](0+)|#[, \x{a0}]##0|(\d+)(?:\s*d[eé]cimale?s?)?`)
)

// ParseFormat reads the name of a format in either language: a unit ($, $ thousands, $ millions,
// $ billions, %, ¢, number or year), a count of decimals (2 or 0.00), or both, as in "$ millions 2".
func ParseFormat(name string) (exhibit.Format, error) {
	const mostDecimals = 10
	unit, decimals := strings.ToLower(name), -1
	if found := decimalsWritten.FindStringSubmatch(unit); found != nil {
		unit, decimals = strings.Replace(unit, found[0], " ", 1), len(found[1])
		if found[2] != "" {
			decimals, _ = strconv.Atoi(found[2]) // too many digits give the largest int
		}
	}
	// Folding drops punctuation, which must not turn € or ‰ into a plain number.
	stray := strings.ContainsFunc(unit, func(r rune) bool {
		return !strings.ContainsRune("$%¢(), \u00a0\u202f", r) && locale.Fold(string(r)) == ""
	})
	unit = locale.Fold(signs.Replace(unit))
	for _, known := range formatNames {
		matches, _ := regexp.MatchString(`^(`+known.spellings+`)$`, unit)
		if !matches || stray || decimals > mostDecimals || unit == "" && decimals < 0 {
			continue
		}
		if decimals >= 0 {
			known.format.Decimals = decimals
		}
		return known.format, nil
	}
	return exhibit.Format{}, &Error{Message: locale.T("catalogue.format", strings.TrimSpace(name))}
}
