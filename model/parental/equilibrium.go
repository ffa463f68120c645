package parental

import (
	"context"
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// A meanPath holds the mean claims and payroll of each year.
type meanPath struct{ claims, payroll []float64 }

func (b *basis) newMeanPath() meanPath {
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

// meanExperience is the first pass over the trials.
func (b *basis) meanExperience(ctx context.Context, progress func(int)) (meanPath, error) {
	sections, err := montecarlo.Split(ctx, b.Trials, progress, func(section montecarlo.Section) (meanPath, error) {
		sums := b.newMeanPath()
		return sums, b.simulate(section, func(trials *batch) { sums.addTrials(&trials.high, trials.size) })
	})
	means := b.newMeanPath()
	for _, sums := range sections {
		means.addShare(sums, b.Trials)
	}
	if err == nil && slices.Min(means.payroll) <= 0 {
		err = ErrNoPayroll
	}
	return means, err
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
func (b *basis) balance(means meanPath) *plan {
	p := &plan{means: means, benefitPerClaim: b.Fund.OpeningBenefits / means.claims[b.opening]}
	outgo := p.benefitPerClaim * means.claims[b.opening+1] / (1 - b.Fund.Administration)
	p.payrollScale = outgo / b.Fund.CostRate / means.payroll[b.opening+1]
	horizon := b.years - 1

	// emptying[t] is the level rate that leaves nothing at the end of year t.
	unfunded, funded := b.meanFund(p, means, b.level(0)), b.meanFund(p, means, b.level(1))
	emptying := func(t int) float64 { return -unfunded[t] / (funded[t] - unfunded[t]) }
	lowPoint := b.policyStart
	for t := lowPoint; t <= horizon; t++ {
		if emptying(t) >= emptying(lowPoint) {
			lowPoint = t
		}
	}
	first, last := emptying(lowPoint), emptying(lowPoint)
	if lowPoint < horizon {
		atZero := b.meanFund(p, means, b.glide(first, lowPoint, 0))[horizon]
		atOne := b.meanFund(p, means, b.glide(first, lowPoint, 1))[horizon]
		last = -atZero / (atOne - atZero)
	}

	p.rates[Current], p.rates[CurrentModerate] = b.level(b.Funding.CurrentRate), b.level(b.Funding.CurrentRate)
	p.rates[Constant], p.rates[Variable] = b.level(emptying(horizon)), b.glide(first, lowPoint, last)
	p.equilibrium = Equilibrium{Constant: emptying(horizon), VariableFirst: first, VariableLast: p.rates[Variable][horizon], HeldUntil: b.StartYear + lowPoint}
	return p
}

// level returns the rates by t when one rate applies from the policy year.
func (b *basis) level(rate float64) []float64 {
	rates := make([]float64, b.years)
	fill(rates[:b.policyStart], b.Funding.OpeningRate)
	fill(rates[b.policyStart:], rate)
	return rates
}

// glide holds a first rate through the low point, then moves linearly to a last one.
func (b *basis) glide(first float64, lowPoint int, last float64) []float64 {
	rates := b.level(first)
	span := max(b.Funding.GlideEndYear-b.StartYear-lowPoint, 1)
	for t := lowPoint + 1; t < b.years; t++ {
		rates[t] = first + (last-first)*min(float64(t-lowPoint)/float64(span), 1)
	}
	return rates
}

// meanFund rolls the mean fund forward, with cash flows at mid-year:
// F(t) = F(t−1)·(1+i) + (rate·payroll − outgo)·√(1+i).
func (b *basis) meanFund(p *plan, means meanPath, rates []float64) []float64 {
	growth := 1 + b.Fund.NetReturn
	fund := make([]float64, b.years)
	fund[b.opening] = b.Fund.Opening
	for t := b.opening + 1; t < b.years; t++ {
		outgo := p.benefitPerClaim * means.claims[t] / (1 - b.Fund.Administration)
		fund[t] = fund[t-1]*growth + (rates[t]*p.payrollScale*means.payroll[t]-outgo)*math.Sqrt(growth)
	}
	return fund
}
