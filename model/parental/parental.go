// Package parental projects a pay-as-you-go parental insurance fund under
// random births, adoptions, uptake and retirement, and tests funding policies
// on it. It follows Latulippe, Michaud and Lacroix, "Étude stochastique sur le
// financement à long terme du Régime québécois d'assurance parentale" (2019),
// whose sections the comments cite.
//
// In the code, t counts years from the start year.
package parental

import (
	"context"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// Project runs every trial, on all cores. Progress, unless nil, is told the
// work done out of a total, one call at a time.
//
// The equilibrium rates need the mean of all trials before any fund can be
// run at them. So the trials are drawn twice, which costs less than keeping them.
func Project(ctx context.Context, in Inputs, progress func(done, total int)) (*Results, error) {
	b, err := newBasis(in)
	if err != nil {
		return nil, err
	}
	total := 3 * in.Trials // the second pass is about twice the work of the first
	report := func(before, weight int) func(int) {
		if progress == nil {
			return nil
		}
		return func(done int) { progress(before+weight*done, total) }
	}

	means, err := b.meanExperience(ctx, report(0, 1))
	if err != nil {
		return nil, err
	}
	plan := b.balance(means) // section 5.2
	sensitivity := b.newSensitivity(means)

	survey := montecarlo.Survey{Trials: in.Trials, Quantities: b.quantities(), Tail: (1 - in.Confidence) / 2, Progress: report(in.Trials, 2)}
	bands, sections, err := montecarlo.Bands(ctx, survey, func(section montecarlo.Section, tally *montecarlo.Tally) (*sums, error) {
		sums := b.newSums()
		return sums, b.simulate(section, func(trials *batch) {
			trials.finance(plan) // sections 5.1, 5.2 and 6.1
			for i, policy := range in.Funding.Policies {
				trials.follow(policy, sums.policies[i], nil) // sections 5.3, 5.4 and 6.2
			}
			sums.add(trials, sensitivity)
			trials.tally(tally)
		})
	})
	if err != nil {
		return nil, err
	}

	results := b.summarise(plan, bands, sections)
	if results.Regimes, results.OtherRegimes, err = b.measureRegimes(ctx); err != nil { // annex 3
		return nil, err
	}
	return results, nil
}

// live takes a batch of trials through the years, up to their claims and payroll.
func (b *batch) live() error {
	b.draw()
	for t := range b.years {
		b.bearChildren(t) // section 2.2 and annex 2
		b.work(t)         // section 4.2
		if err := b.claim(t); err != nil {
			return err
		}
	}
	return nil
}

// draw gives each trial its random paths, year by year so that a longer
// horizon leaves the earlier years as they were.
func (b *batch) draw() {
	for i := range b.size {
		b.stream.Restart(b.Seed, uint64(b.first+i)) //nolint:gosec // Trial numbers are not negative.
		fertility := montecarlo.Walk{Volatility: b.Fertility.Volatility}
		participation := montecarlo.Walk{Volatility: b.Uptake.ParticipationVolatility}
		utilisation := montecarlo.Walk{Volatility: b.Uptake.UtilisationVolatility}
		retirement := montecarlo.Walk{Volatility: b.Labour.RetirementVolatility}
		regime := montecarlo.Chain{Switch: b.Adoptions.Switch, High: b.stream.Uniform() < b.Adoptions.StartsHigh}

		b.highYears[i] = 0
		b.adoptions[0][i] = b.Adoptions.Low
		if regime.High {
			b.adoptions[0][i] = b.Adoptions.High
		}
		b.shock[0][i] = 0
		b.participation[0][i] = b.Uptake.Participation
		b.utilisation[0][i] = b.Uptake.Utilisation
		b.retirementAge[0][i] = b.expectedRetirement[0]
		for t := 1; t < b.years; t++ {
			b.shock[t][i] = fertility.Step(b.stream)
			b.participation[t][i] = withinZeroAndOne(b.Uptake.Participation + participation.Step(b.stream))
			b.utilisation[t][i] = withinZeroAndOne(b.Uptake.Utilisation + utilisation.Step(b.stream))
			b.retirementAge[t][i] = b.expectedRetirement[t] + retirement.Step(b.stream)
			high := oneIf(regime.Step(b.stream))
			b.highYears[i] += high
			b.adoptions[t][i] = b.Adoptions.Low + float64(high)*(b.Adoptions.High-b.Adoptions.Low)
		}
	}
}

// claim counts the year's full-length claims, weighted by the drift in their
// cost (section 3.2). Outgo is proportional to them.
func (b *batch) claim(t int) error {
	expectedUptake := b.Uptake.Participation * b.Uptake.Utilisation
	for i := range b.size {
		children := (b.births[t][i] + b.adoptions[t][i]) * b.drift[t]
		b.high.claims[t][i] = children * b.participation[t][i] * b.utilisation[t][i]
		b.moderate.claims[t][i] = children * expectedUptake
		if b.high.claims[t][i] <= 0 || expectedUptake <= 0 {
			return ErrNoBenefits
		}
	}
	return nil
}

// finance runs the fund of each trial under every financing.
func (b *batch) finance(plan *plan) {
	b.price(plan, &b.high)
	b.price(plan, &b.moderate)
	b.runFund(Current, &b.high, plan.rates[Current])
	b.runFund(CurrentModerate, &b.moderate, plan.rates[Current])
	b.runFund(Constant, &b.high, plan.rates[Constant])
	b.runFund(Variable, &b.high, plan.rates[Variable])

	// Every financing is the same until the policy year.
	for t := b.opening; t < b.policyStart; t++ {
		copy(b.weeks[Chosen][t], b.weeks[Current][t])
		fill(b.chosenRate[t], b.Funding.OpeningRate)
	}
	clear(b.chosenSums)
	b.follow(b.Funding.Chosen, b.chosenSums, func(t int, rates, weeks []float64) {
		copy(b.chosenRate[t], rates)
		copy(b.weeks[Chosen][t], weeks)
	})
}

func withinZeroAndOne(rate float64) float64 {
	switch {
	case rate < 0:
		return 0
	case rate > 1:
		return 1
	}
	return rate
}

// oneIf compiles without a jump, which matters where the outcome is random.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
