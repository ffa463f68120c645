package parental

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Below this many trials in each tail, a band's bounds rest on a handful of values.
const fewInTail = 10

func (o *outcome) notices() []locale.Text {
	var notices []locale.Text
	if basis := o.table("population").Basis; basis != input.Published && basis != "" {
		notices = append(notices, say("notice.population", locale.T("choice."+string(basis))))
	}
	if o.table("employment").Basis == input.Assumed || o.table("earnings").Basis == input.Assumed {
		notices = append(notices, say("notice.labour"))
	}
	if float64(o.in.Trials)*(1-o.in.Confidence)/2 < fewInTail {
		notices = append(notices, say("notice.trials", float64(o.in.Trials)))
	}
	return notices
}

func (o *outcome) findings() []locale.Text {
	final := o.Funds[parental.Current].Weeks.At(o.in.Horizon)
	findings := []locale.Text{
		say("finding.current", rateFormat.Text(o.in.Funding.CurrentRate), countFormat.Text(final.Mean), o.in.Horizon,
			o.confidence(), countFormat.Text(final.Low), countFormat.Text(final.High)),
		o.constantFinding(),
		o.variableFinding(),
		say("finding.policy", policyLabel(o.in.Funding.Chosen).text(), probabilityFormat.Text(o.Chosen.BorrowingEarly), o.early().label(),
			probabilityFormat.Text(o.Chosen.BorrowingLate), o.late().label(), percentText(o.in.Funding.LargeChange), probabilityFormat.Text(o.Chosen.LargeChange)),
	}
	if steadiest := o.steadiestFinding(); !steadiest.IsZero() {
		findings = append(findings, steadiest)
	}
	if moderate := o.Funds[parental.CurrentModerate].Weeks.At(o.in.Horizon); final.High > final.Low {
		findings = append(findings, say("finding.uncertainty", countFormat.Text(moderate.High-moderate.Low), o.in.Horizon, countFormat.Text(final.High-final.Low)))
	}
	return findings
}

func (o *outcome) constantFinding() locale.Text {
	rate, current := o.Equilibrium.Constant, o.in.Funding.CurrentRate
	sentence := say("finding.constant", o.in.Funding.PolicyYear, o.in.Horizon, rateFormat.Text(rate))
	var gap, debt locale.Text
	switch change := rate/current - 1; {
	case current == 0 || rateFormat.Text(rate) == rateFormat.Text(current):
	case change < 0:
		gap = say("finding.below", shareFormat.Text(-change))
	default:
		gap = say("finding.above", shareFormat.Text(change))
	}
	if low := o.lowPoint(parental.Constant); low.weeks < 0 {
		debt = say("finding.debt", int(low.firstNegative), weeksFormat.Text(low.weeks), low.year)
	}
	return locale.Join(" ", sentence, gap, debt)
}

func (o *outcome) variableFinding() locale.Text {
	e := o.Equilibrium
	if e.HeldUntil == o.in.Horizon {
		return say("finding.no_glide")
	}
	level := min(max(o.in.Funding.GlideEndYear, e.HeldUntil+1), o.in.Horizon)
	sentence := say("finding.variable", rateFormat.Text(e.VariableFirst), e.HeldUntil, rateFormat.Text(e.VariableLast), level)
	if low := o.lowPoint(parental.Variable); !math.IsNaN(low.firstNegative) {
		return locale.Join(" ", sentence, say("finding.variable_debt", int(low.firstNegative), weeksFormat.Text(low.weeks), low.year))
	}
	return sentence
}

// steadiestFinding is empty without a grid.
func (o *outcome) steadiestFinding() locale.Text {
	best, found := steadiest(o.grid())
	if !found {
		return locale.Text{}
	}
	deviation := finer(rateFormat)
	sentence := say("finding.steadiest", o.late().label(), policyLabel(best.Policy).text(), deviation.Text(best.LateDeviation))
	if overall, _ := steadiest(o.Policies); overall.LateDeviation < best.LateDeviation {
		return locale.Join(" ", sentence, say("finding.steadier", policyLabel(overall.Policy).text(), deviation.Text(overall.LateDeviation)))
	}
	return sentence
}

func (o *outcome) confidence() locale.Text { return percentText(o.in.Confidence) }

// percentText writes a share with the decimals that it has.
func percentText(share float64) locale.Text { return locale.T("format.percent", 100*share) }
