package watch

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Figure is a headline result.
type Figure struct {
	Key   string
	Label locale.Text
	Value float64     // NaN if it does not happen
	Shown locale.Text // as the report prints it
}

// movements returns a sentence, then a line for each figure that differs from the last report's.
func movements(before, after []Figure) []locale.Text {
	lines := []locale.Text{locale.T("watch.moved")}
	for _, now := range after {
		then := Figure{Value: math.NaN(), Shown: locale.Verbatim("–")}
		if at := slices.IndexFunc(before, func(figure Figure) bool { return figure.Key == now.Key }); at >= 0 {
			then = before[at]
		}
		switch {
		case isSame(then.Value, now.Value):
		case then.Shown == now.Shown:
			lines = append(lines, locale.T("watch.slight_move", now.Label, now.Shown))
		default:
			lines = append(lines, locale.T("watch.move", now.Label, then.Shown, now.Shown))
		}
	}
	if len(lines) == 1 {
		return []locale.Text{locale.T("watch.unmoved")}
	}
	return lines
}

// isSame passes over the last digits, which a spreadsheet may round when it saves.
func isSame(a, b float64) bool {
	return math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= 1e-11*math.Abs(a)
}
