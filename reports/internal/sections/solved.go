package sections

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/engine"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/search"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Search is what was asked of the solver, and what it found.
type Search struct {
	Variable tables.Variable
	Change   tables.Change
	Base     *engine.Run
	Result   string
	Target   float64
	Answer   search.Answer
}

// Solved words the answer, or why there is none and what comes nearest.
func Solved(s Search) []locale.Text {
	label, format := s.Base.Describe(s.Result)
	if s.Answer.Flat && !s.Answer.Reached {
		return []locale.Text{
			locale.T("solve.no_effect", s.Variable.Label, s.number(s.Answer.Low), s.number(s.Answer.High)),
			locale.T("solve.value", label, format.Text(s.Answer.Result)),
		}
	}
	var findings []locale.Text
	if !s.Answer.Reached {
		format = finer(format, s.Answer.Result-s.Target)
		why := locale.T("solve.out_of_range", s.number(s.Answer.Low), s.number(s.Answer.High))
		if jump := s.Answer.Jump; jump != nil {
			why = locale.T("solve.jumps", format.Text(jump[0].Result), format.Text(jump[1].Result), s.number(s.Answer.X))
		}
		findings = append(findings, locale.T("solve.unreached", why))
	}
	found := locale.T("solve.value", s.Variable.Label, s.number(s.Answer.X))
	switch s.Change.Operator {
	case tables.Add:
		found = locale.T("solve.shift", s.Variable.Label, s.number(s.Answer.X))
	case tables.Multiply:
		found = locale.T("solve.scale", s.Variable.Label, s.number(s.Answer.X))
	case tables.Set:
		if s.Variable.Parameter {
			found = locale.T("solve.instead", found, s.number(s.Variable.Value))
		}
	}
	before := format.Text(s.Base.Value(s.Result))
	result := locale.T("solve.instead", locale.T("solve.value", label, format.Text(s.Answer.Result)), before)
	return append(findings, found, result, locale.T("solve.rerun", s.Change.String()))
}

// number writes a value of the variable to six digits, in the unit of its sheet.
func (s Search) number(x float64) locale.Text {
	const digits = 6
	unit := s.Variable.Unit
	if s.Change.Operator == tables.Multiply || unit == input.Fraction {
		unit = input.NoUnit
	}
	shown := x * unit.Scale()
	if shown != 0 {
		scale := math.Pow10(max(digits-1-int(math.Floor(math.Log10(math.Abs(shown)))), 0))
		shown = math.Round(shown*scale) / scale
	}
	switch {
	case s.Variable.Whole && unit == input.NoUnit && shown == math.Trunc(shown):
		return exhibit.Plain.Text(shown)
	case unit == input.NoUnit:
		return locale.Number(shown, locale.AsNeeded)
	case unit == input.Percent:
		return locale.T("format.percent", shown)
	case unit == input.MillionDollars:
		return exhibit.Millions(decimalsOf(shown)).Text(shown / unit.Scale())
	case unit == input.Dollars || unit == input.ThousandDollars:
		dollars := shown / unit.Scale()
		return exhibit.Dollars(decimalsOf(dollars)).Text(dollars)
	default:
		return locale.Join("\u00a0", locale.Number(shown, locale.AsNeeded), unit.Label())
	}
}
