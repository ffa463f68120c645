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

// count adds the person whom v has just valued.
func (t *tally) count(v *valuer) {
	p := &v.person
	cohort := &t.Cohorts[p.Cohort]
	cohort.Records++
	cohort.People += p.Count
	v.describe(&t.Profiles)
	if p.Cohort == Pensioner || p.PensionedDisability > 0 {
		t.Grandfathered.add(&v.present[grandfathered].values, p.Count)
		t.Grandfathered.add(&v.rise[grandfathered].values, p.Count)
	}
	if p.Cohort == Pensioner {
		return
	}
	var present, rise [Regimes]float64
	class := &cohort.ByClass[v.class]
	class.People += p.Count
	for regime := range Regime(Regimes) {
		present[regime], rise[regime] = v.present[regime].values.Total(), v.rise[regime].values.disability()
		class.Value[regime] += p.Count * present[regime]
		cohort.Cost[regime].add(&v.present[regime].values, p.Count)
		cohort.Cost[regime].add(&v.rise[regime].values, p.Count)
	}
	for i, scale := range v.in.Reassessment.Sensitivities {
		for regime, scaledRise := range v.risesAt(scale) {
			cohort.Sensitivity[i][regime] += p.Count * (v.present[regime].values.disability() + scaledRise)
		}
	}
	if present[PensionAct]+rise[PensionAct] >= max(present[WellBeingAct]+rise[WellBeingAct], present[PensionForLife]+rise[PensionForLife]) {
		cohort.BestUnderPensionAct += p.Count
	}
	t.countChanges(v, present[PensionForLife]-present[WellBeingAct], rise[PensionForLife]-rise[WellBeingAct])
	switch {
	case p.Cohort == Current && p.Disability > p.PensionedDisability:
		t.countAwards(max(int(math.Ceil(p.YearsSinceAward))-1, 0), p.Count)
	case p.Cohort == New && v.in.Compensation.takenMonthly(&v.trial, 0):
		cohort.TakingMonthly += p.Count
	}
}

// countChanges spreads a person's gain from Pension for Life over the outcomes
// of reassessment. Under both regimes a rise is worth an amount proportional to it.
func (t *tally) countChanges(v *valuer, gain, expectedGainOnRise float64) {
	p := &v.person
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
