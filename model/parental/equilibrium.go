package parental

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/life"
)

// A meanPath holds the mean claims and payroll of each year.
type meanPath struct{ claims, payroll []float64 }

func (b *backdrop) newMeanPath() meanPath {
	return meanPath{make([]float64, b.years), make([]float64, b.years)}
}

func (m meanPath) addTrials(e *experience, size int) {
	for t := range m.claims {
		m.claims[t] += sum(e.claims[t][:size])
		m.payroll[t] += sum(e.payroll[t][:size])
	}
}

func (m meanPath) addShare(other meanPath, trials int) {
	for t := range m.claims {
		m.claims[t] += other.claims[t] / float64(trials)
		m.payroll[t] += other.payroll[t] / float64(trials)
	}
}

// A plan turns claims and payroll into dollars at the wages of the opening
// year, and holds the fixed rates by t.
type plan struct {
	means           meanPath
	benefitPerClaim float64
	payrollScale    float64
	equilibrium     Equilibrium
	rates           [Chosen][]float64
}

// balance scales the mean path to the opening benefits and the cost rate, then
// solves both equilibrium rates. The fund is linear in the rate, so each is exact.
func (b *backdrop) balance(means meanPath) *plan {
	p := &plan{means: means, benefitPerClaim: b.Fund.OpeningBenefits / means.claims[b.opening]}
	// The cost rate is that of the plan before any change in benefits.
	outgo := p.benefitPerClaim * means.claims[b.opening+1] / b.amendment(b.opening+1) / (1 - b.Fund.Administration)
	p.payrollScale = outgo / b.Fund.CostRate / means.payroll[b.opening+1]
	horizon := b.years - 1

	unfunded, funded := b.meanFund(p, means, b.level(0)), b.meanFund(p, means, b.level(1))
	constant := emptying(unfunded[horizon], funded[horizon])
	first, lowPoint := lowestSolvent(unfunded, funded, b.policyStart)

	// The rate falls as far as the mean fund allows. If the fund then touches
	// zero before the horizon, the rate falls again from there.
	variable, levelFrom := b.level(first), b.policyStart
	for from := lowPoint; from < horizon; {
		atZero, atOne := b.meanFund(p, means, b.glide(variable, from, 0)), b.meanFund(p, means, b.glide(variable, from, 1))
		last, next := lowestSolvent(atZero, atOne, from+1)
		variable, levelFrom, from = b.glide(variable, from, last), b.glideEnd(from), next
	}

	p.rates[Current], p.rates[CurrentModerate] = b.level(b.Funding.CurrentRate), b.level(b.Funding.CurrentRate)
	p.rates[Constant], p.rates[Variable] = b.level(constant), variable
	p.equilibrium = Equilibrium{
		Constant: constant, VariableFirst: first, VariableLast: variable[horizon],
		HeldUntil: b.StartYear + lowPoint, LevelFrom: b.StartYear + levelFrom,
	}
	return p
}

// emptying returns the rate that leaves no fund, given the fund at rates of 0 and 1.
func emptying(atZero, atOne float64) float64 { return -atZero / (atOne - atZero) }

// lowestSolvent returns the lowest rate at which the fund is never negative
// from some t on, and the last t at which that rate empties it.
func lowestSolvent(atZero, atOne []float64, from int) (rate float64, lowPoint int) {
	rate, lowPoint = math.Inf(-1), from
	for t := from; t < len(atZero); t++ {
		if needed := emptying(atZero[t], atOne[t]); needed >= rate {
			rate, lowPoint = needed, t
		}
	}
	return rate, lowPoint
}

// level returns the rates by t when one rate applies from the policy year.
func (b *backdrop) level(rate float64) []float64 {
	rates := make([]float64, b.years)
	fill(rates[:b.policyStart], b.Funding.OpeningRate)
	fill(rates[b.policyStart:], rate)
	return rates
}

// glide keeps some rates through a low point, then moves linearly to a last one.
func (b *backdrop) glide(kept []float64, lowPoint int, last float64) []float64 {
	rates, span := slices.Clone(kept), float64(b.glideEnd(lowPoint)-lowPoint)
	for t := lowPoint + 1; t < b.years; t++ {
		rates[t] = life.Linear(kept[lowPoint], last, min(float64(t-lowPoint)/span, 1))
	}
	return rates
}

// glideEnd is the t at which a fall from a low point ends. Past the glide's last year, it takes one step.
func (b *backdrop) glideEnd(lowPoint int) int {
	return max(min(b.Funding.GlideEndYear, b.Horizon)-b.StartYear, lowPoint+1)
}

// meanFund rolls the mean fund forward, with cash flows at mid-year:
// F(t) = F(t−1)·(1+i) + (rate·payroll − outgo)·√(1+i).
func (b *backdrop) meanFund(p *plan, means meanPath, rates []float64) []float64 {
	growth := 1 + b.Fund.NetReturn
	fund := make([]float64, b.years)
	fund[b.opening] = b.Fund.Opening
	for t := b.opening + 1; t < b.years; t++ {
		outgo := p.benefitPerClaim * means.claims[t] / (1 - b.Fund.Administration)
		fund[t] = fund[t-1]*growth + (rates[t]*p.payrollScale*means.payroll[t]-outgo)*math.Sqrt(growth)
	}
	return fund
}
