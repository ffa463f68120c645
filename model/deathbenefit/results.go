package deathbenefit

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/life"
)

// Results is a valuation and its projection.
type Results struct {
	// Years starts with the plan year that ends on the valuation date, which
	// has a balance sheet and headcounts but no flows.
	Years []Year
	// DeficitYear is the first year that ends with a negative excess, and
	// ExhaustionYear the first with a special contribution; 0 if there is none.
	DeficitYear, ExhaustionYear int
	// Census sums up the members at the valuation date, deferred annuitants
	// included, in order of status, group, sex and age.
	Census []Tally
	// InForce values, over the horizon, the members at the valuation date alone.
	InForce PresentValues
	// Unreserved values, to the end of their lives, the cover of the pensioners at
	// the valuation date that the paid-up reserve leaves out, and their contributions.
	Unreserved PresentValues
	// AfterService values likewise the cover that the serving members at the
	// valuation date will keep once they leave. No reserve is held for it either.
	AfterService PresentValues
}

// A Year is what happens in one plan year, and the position at its end.
type Year struct {
	Year int

	Serving, Pensioners Flows
	Movements           Movements

	GovernmentTerm float64 // the government's share of term benefits
	Special        float64 // what it must add to keep the account from going below zero
	Interest       float64
	NetCredits     float64 // contributions and interest, less benefits

	Account          float64
	PaidUpReserve    float64
	UnreportedClaims float64 // incurred but not reported
	NextBenefits     float64 // of the following plan year

	// SinglePremium is the cost of the paid-up amount, by sex, for a healthy
	// member who is of the paid-up age at the start of the year. It is NaN for
	// a sex that has no mortality.
	SinglePremium [2]float64
}

// Flows are the amounts of one population in one plan year.
type Flows struct {
	Members        float64 // at the end of the year
	TermInsurance  float64 // mean amount in force
	TermBenefits   float64
	PaidUpBenefits float64
	Contributions  float64 // of the participants
	PaidUpPremiums float64 // of the government
}

// Movements count those who join and leave the plan in a year.
type Movements struct {
	Entrants float64 // still serving at the end of the year
	Deaths   float64 // of those who were members at its start
	Lapses   float64 // leavers who do not stay covered, and deferred cover that ends
}

// A Tally is the total of the members of one status, group, sex and age.
type Tally struct {
	Status  Status
	Group   int
	Sex     life.Sex
	Age     int
	Count   float64
	Service float64
	Salary  float64
	// Benefit is before reductions until they are complete, and the paid-up amount
	// after. It is never less than that amount, except for deferred annuitants.
	Benefit float64
}

// PresentValues are discounted to the valuation date at the projected yields.
type PresentValues struct {
	Benefits      float64
	Contributions float64 // of the participants
}

func (f *Flows) add(g Flows) {
	f.Members += g.Members
	f.TermInsurance += g.TermInsurance
	f.TermBenefits += g.TermBenefits
	f.PaidUpBenefits += g.PaidUpBenefits
	f.Contributions += g.Contributions
	f.PaidUpPremiums += g.PaidUpPremiums
}

// Benefits returns the term and paid-up benefits together.
func (f Flows) Benefits() float64 { return f.TermBenefits + f.PaidUpBenefits }

// Monthly returns a yearly amount in cents a month per $1,000 of term
// insurance, the unit in which costs and rates are compared. It is NaN if
// there is no term insurance.
func (f Flows) Monthly(amount float64) float64 {
	const centsPerThousand, months = 100 * 1000, 12
	return ratio(amount, f.TermInsurance) * centsPerThousand / months
}

// MonthlyCost returns the term benefits in the unit of [Flows.Monthly].
func (f Flows) MonthlyCost() float64 { return f.Monthly(f.TermBenefits) }

// All returns the flows of serving members and pensioners together.
func (y Year) All() Flows {
	all := y.Serving
	all.add(y.Pensioners)
	return all
}

// Contributions returns those of the participants and the government, special ones included.
func (y Year) Contributions() float64 {
	all := y.All()
	return all.Contributions + y.GovernmentTerm + all.PaidUpPremiums + y.Special
}

// Liabilities returns the paid-up reserve and the provision for unreported claims.
func (y Year) Liabilities() float64 { return y.PaidUpReserve + y.UnreportedClaims }

// Excess returns the account less the liabilities.
func (y Year) Excess() float64 { return y.Account - y.Liabilities() }

// ExcessRatio returns the excess over the next year's benefits, or NaN if there are none.
func (y Year) ExcessRatio() float64 { return ratio(y.Excess(), y.NextBenefits) }

func ratio(numerator, denominator float64) float64 {
	if denominator == 0 {
		return math.NaN()
	}
	return numerator / denominator
}
