package veterans

import "testing"

func TestTheSupplementIsTaxedOnTopOfTheAllowance(t *testing.T) {
	in := roundInputs(0.03, Person{Cohort: New, Age: 40, CareerImpactGrade: 2, Supplement: true})
	s := sums{0.03}
	want := s.years(1, 25, net(13000, 14000)) + s.years(26, 40, net(13000, 21000))
	near(t, "the supplement", explain(t, in).Values[WellBeingAct][CareerImpactSupplement], want, cent)
}

func TestOnlyTheSurvivorOfAClientWhoLivedToBeReassessedGains(t *testing.T) {
	in, s := roundInputs(0.03, Person{Cohort: New, Age: 40, Disability: 0.4, Married: true, SpouseAge: 30}), sums{0.03}
	in.LifeMethod = Survival
	before := explain(t, in).Values[PensionAct][SurvivorPension]
	in.Reassessment.Grid = [][]float64{nil, {0, 0, 1, 0}, nil, nil}
	// At 60%, the couple's pension is 7,500 higher, and the survivor's own 15,000 higher.
	lived := func(age, year int) float64 { return min(max(1-(float64(year)-0.5)/float64(120-age), 0), 1) }
	const reassessed = 1 - 5.0/80
	want := 0.0
	for year := 6; year <= 90; year++ {
		yearBefore := min(lived(40, year-1), reassessed)
		want += s.years(year, year, lived(30, year)*(7500*(yearBefore-lived(40, year))+15000*(reassessed-yearBefore)))
	}
	near(t, "the survivor's gain", explain(t, in).Values[PensionAct][SurvivorPension]-before, want, cent)
}

func TestGainsAreSortedByOutcomeAndClassesValuedBeforeReassessment(t *testing.T) {
	in, s := roundInputs(0.03, Person{Cohort: New, Age: 40, Disability: 0.4, Count: 10}), sums{0.03}
	in.Reassessment.Grid, in.Reassessment.Year = grid, 3
	gain := func(rise float64) float64 {
		return s.years(1, 40, 6000) - 144000 + rise*(s.years(4, 40, 15000)-s.once(3, 360000))
	}
	in.GreatLoss = gain(0.4) // between the rises of 0.2 and 0.6
	results := run(t, in).Cohorts[New]
	near(t, "great gainers", results.Changes[GreatGain].People, 2, 1e-12)
	near(t, "their gain", results.Changes[GreatGain].Amount, 2*gain(0.6), cent)
	near(t, "the others' gain", results.Changes[Gain].Amount, 5*gain(0)+3*gain(0.2), cent)
	near(t, "the class's awards", results.ByClass[1].Value[WellBeingAct], 10*144000, cent)
}
