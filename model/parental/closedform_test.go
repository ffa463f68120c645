package parental

import (
	"testing"

	"github.com/annexe-actuarial/annexe/model/life"
)

func TestLevelFertilityIsAlsoTheCompletedOne(t *testing.T) {
	in := smallPlan()
	in.Trials, in.Fertility.Volatility, in.Fertility.Ultimate = 2, 0, in.Fertility.Start
	// The women who are followed are already 26 in the start year.
	in.Horizon, in.Funding.LateEndYear, in.Funding.GlideEndYear = 2045, 2045, 2045
	agree(t, "completed fertility", project(t, in).CompletedFertility.Mean, 1.5)
}

func TestAdoptionsThatAlternateAverageTheirTwoLevels(t *testing.T) {
	in := smallPlan()
	in.Trials, in.Adoptions.Switch = 20, 1
	agree(t, "mean adoptions", project(t, in).Adoptions.Mean, (40+140)/2)
}

func TestTheLatestRetirementIsTheShortest(t *testing.T) {
	in := smallPlan()
	r := project(t, in)
	age, years := r.RetirementAge.At(in.Horizon), r.RetirementYears.At(in.Horizon)
	agree(t, "the lower bound", years.Low, 88-age.High)
	agree(t, "the upper bound", years.High, 88-age.Low)
	agree(t, "the shortest", years.Min, 88-age.Max)
}

func TestEmploymentWeighsTheSexesByTheirNumbers(t *testing.T) {
	in := smallPlan()
	in.Trials = 2
	// Women are 0.95 times as many as men, and 0.95 times as often employed.
	want := in.Labour.Employment[life.Male].At(40) * (1 + 0.95*0.95) / 1.95
	agree(t, "employment at 40", project(t, in).Employment.Start.At(40), want)
}
