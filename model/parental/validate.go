package parental

import (
	"errors"
	"fmt"
	"slices"
)

var (
	// ErrInputs reports inputs that cannot be projected. It is wrapped with the cause.
	ErrInputs = errors.New("parental: unusable inputs")
	// ErrNoBenefits reports a trial that pays nothing in some year, where a fund in weeks of benefits has no meaning.
	ErrNoBenefits = errors.New("parental: a trial pays no benefits in some year")
	// ErrNoPayroll reports a year in which nobody contributes.
	ErrNoPayroll = errors.New("parental: there is no payroll in some year")
	// ErrEmigration reports net emigration above the number of people of an age.
	ErrEmigration = errors.New("parental: more people of an age leave than there are")
)

func (in *Inputs) validate() error {
	people, funding := in.Population, in.Funding
	oldest := people.People[0].Last()
	for _, rule := range []struct {
		holds bool
		need  string
	}{
		{in.Trials >= 2 && in.Trials <= MaxTrials, "trials from 2 to MaxTrials"},
		{in.Confidence > 0 && in.Confidence < 1, "a confidence between 0 and 1"},
		{in.Horizon-in.StartYear <= MaxYears, "at most MaxYears to the horizon"},
		{slices.IsSorted([]int{in.StartYear, in.Fund.OpeningYear, funding.PolicyYear - 1, funding.EarlyEndYear - 1, funding.LateEndYear - 2, in.Horizon - 2}),
			"start ≤ opening < policy ≤ early end < late end ≤ horizon"},
		{people.Mortality[0] != nil && people.Mortality[1] != nil, "mortality for both sexes"},
		{people.People[0].First() == 0 && people.People[1].First() == 0 && people.People[1].Last() == oldest, "the same ages from 0 for both sexes"},
		{in.Fertility.Schedule.First() > 0 && in.Fertility.Schedule.Sum() > 0, "a fertility schedule"},
		{oldest > max(in.Fertility.Schedule.Last(), in.Labour.Employment[0].Last()), "a population beyond the ages of mothers and workers"},
		{in.Labour.Employment[0].First() >= 0 && in.Labour.ShiftFromAge >= 0, "no negative age"},
		{in.Adoptions.RegimeYears >= 1 && in.Adoptions.RegimeYears <= MaxYears, "regimes measured over 1 to MaxYears years"},
		{in.Fund.OpeningBenefits > 0 && in.Fund.CostRate > 0 && in.Fund.Administration < 1, "benefits and a cost rate above 0"},
		{in.Fund.NetReturn > -1 && in.Fund.CostDrift > -1 && in.Fund.BenefitChange > -1, "a return, a drift and a change in benefits above −100%"},
		{len(funding.Policies) <= MaxPolicies, "at most MaxPolicies policies"},
		{!funding.Chosen.unusable() && !slices.ContainsFunc(funding.Policies, Policy.unusable), "amortisation years above 0 and caps from 0 to 1"},
		{funding.LargeChange >= 0, "a large change of at least 0"},
	} {
		if !rule.holds {
			return fmt.Errorf("%w: need %s", ErrInputs, rule.need)
		}
	}
	return nil
}

func (p Policy) unusable() bool { return p.AmortisationYears <= 0 || p.Cap < 0 || p.Cap > 1 }
