package veterans

import "math"

// A tally sums the values of a run of records. Costs are still those of one
// intake, and profiles are still sums.
type tally struct {
	Results
	losses [Cohorts][]loss
}

func newTally(classes int) *tally {
	t := &tally{}
	for cohort := range t.Cohorts {
		t.Cohorts[cohort].ByClass = make([]ClassResults, classes)
	}
	return t
}

// count adds the person whom v has just valued, but for the costs.
func (t *tally) count(v *valuer) {
	p := v.person
	cohort := &t.Cohorts[p.Cohort]
	cohort.Records++
	cohort.People += p.Count
	v.describe(&t.Profiles)
	if p.Cohort == Pensioner {
		return
	}
	var present, rise [Regimes]float64
	class, scaledRises := &cohort.ByClass[v.future.class], v.scaledRises()
	class.People += p.Count
	for regime := range Regimes {
		worth := &v.present[regime].worth
		present[regime], rise[regime] = worth.total(), v.rise[regime].worth[Disability]
		class.Value[regime] += p.Count * present[regime]
		for i := range scaledRises {
			cohort.Sensitivity[i][regime] += p.Count * (worth[Disability] + scaledRises[i][regime])
		}
	}
	underAct := present[PensionAct] + rise[PensionAct]
	if underAct >= present[WellBeingAct]+rise[WellBeingAct] && underAct >= present[PensionForLife]+rise[PensionForLife] {
		cohort.BestUnderPensionAct += p.Count
	}
	t.countChanges(v, present[PensionForLife]-present[WellBeingAct], rise[PensionForLife]-rise[WellBeingAct])
	switch {
	case p.Cohort == Current && p.Disability > p.PensionedDisability:
		t.countAwards(max(int(math.Ceil(p.YearsSinceAward))-1, 0), p.Count)
	case p.Cohort == New && v.in.Compensation.takenMonthly(&v.present[PensionForLife], 0):
		cohort.TakingMonthly += p.Count
	}
}

// takeCosts moves the costs that v has gathered into the tally.
func (t *tally) takeCosts(v *valuer) {
	for cohort := range t.Cohorts {
		t.Cohorts[cohort].Cost = [Regimes]Values(v.costs[cohort][:Regimes])
		t.Grandfathered.add(&v.costs[cohort][grandfathered], 1)
	}
	t.Cohorts[Current].Cost[PensionAct].add(&v.costs[Current][grandfathered], -1) // dual clients' pensions
	clear(v.costs[:])
}

// countChanges spreads a person's gain from Pension for Life over the outcomes
// of reassessment. Under both regimes a rise is worth an amount proportional to it.
func (t *tally) countChanges(v *valuer, gain, expectedGainOnRise float64) {
	p := v.person
	outcomes, gainPerRise := unchanged, 0.0
	if expectedGainOnRise != 0 {
		outcomes, gainPerRise = v.future.outcomes, expectedGainOnRise/v.future.expectedRise
	}
	for _, o := range outcomes {
		amount, people := gain+gainPerRise*v.future.rise(o), p.Count*o.probability
		change := changeOf(amount, v.in.GreatLoss)
		band := &t.Cohorts[p.Cohort].Changes[change]
		band.People += people
		band.Amount += people * amount
		if change < NoChange {
			t.losses[p.Cohort] = append(t.losses[p.Cohort], loss{-amount, people})
		}
	}
}

func changeOf(gain, great float64) Change {
	const dollar = 1
	switch {
	case math.Abs(gain) <= dollar:
		return NoChange
	case gain < -great:
		return GreatLoss
	case gain < 0:
		return Loss
	case gain > great:
		return GreatGain
	}
	return Gain
}

func (t *tally) countAwards(yearsBack int, people float64) {
	for len(t.AwardsByYear) <= yearsBack {
		t.AwardsByYear = append(t.AwardsByYear, 0)
	}
	t.AwardsByYear[yearsBack] += people
}

// merge adds another tally, its losses aside.
func (t *tally) merge(other *tally) {
	t.Grandfathered.add(&other.Grandfathered, 1)
	for cohort := range t.Cohorts {
		t.Cohorts[cohort].merge(&other.Cohorts[cohort])
	}
	for group := range t.Profiles {
		t.Profiles[group].add(&other.Profiles[group], 1)
	}
	for yearsBack, people := range other.AwardsByYear {
		t.countAwards(yearsBack, people)
	}
}

func (c *CohortResults) merge(other *CohortResults) {
	c.Records += other.Records
	c.People += other.People
	c.TakingMonthly += other.TakingMonthly
	c.BestUnderPensionAct += other.BestUnderPensionAct
	for regime := range Regimes {
		c.Cost[regime].add(&other.Cost[regime], 1)
		for i := range c.Sensitivity {
			c.Sensitivity[i][regime] += other.Sensitivity[i][regime]
		}
	}
	for class, results := range other.ByClass {
		c.ByClass[class].People += results.People
		for regime, value := range results.Value {
			c.ByClass[class].Value[regime] += value
		}
	}
	for change, results := range other.Changes {
		c.Changes[change].People += results.People
		c.Changes[change].Amount += results.Amount
	}
}

func (c *CohortResults) scaleCosts(by float64) {
	for regime := range Regimes {
		for benefit := range Benefits {
			c.Cost[regime][benefit] *= by
		}
		for i := range c.Sensitivity {
			c.Sensitivity[i][regime] *= by
		}
	}
}
