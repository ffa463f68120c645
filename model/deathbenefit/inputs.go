package deathbenefit

import (
	"errors"
	"fmt"

	"github.com/annexe-actuarial/annexe/model/life"
)

// Inputs is everything that a valuation depends on.
type Inputs struct {
	ValuationYear int // the plan year that ends on the valuation date
	Horizon       int // plan years projected
	LastAge       int // whoever starts a year at this age dies in it

	Account      float64   // balance at the valuation date
	PastBenefits []float64 // paid in the plan years up to the valuation, oldest first

	Provisions  Provisions
	Assumptions Assumptions
	Groups      []Group

	Members Members // individual records; may be nil
	Bands   []Band  // grouped records, valued along with Members
	Census  Conventions
}

// Provisions are the rules of the plan (annex 1).
type Provisions struct {
	BenefitMultiple float64 // of salary
	Rounding        float64 // benefits round up, and contributory salaries down, to a multiple of this; 0 for none
	ReductionAge    int     // birthday of the first reduction
	ReductionStep   float64 // share of the benefit lost at each birthday from then on
	PaidUpAmount    float64 // the least benefit, free of contributions from PaidUpAge
	PaidUpAge       int

	ContributionRate float64       // a year, per dollar of salary
	GovernmentShare  float64       // of term benefits
	PaidUpPremium    [2]life.Curve // credited per dollar that becomes paid up, by sex and age

	ExitAge           int // service ends at the end of the year in which it is reached
	RetirementService int // least service to stay covered on retiring
	DisabilityService int // least service to stay covered on becoming disabled

	CoverDeferred        bool       // whether deferred annuitants are valued
	DeferredEndAge       int        // birthday on which their cover ends
	DeferredContribution life.Curve // a year, per dollar of cover, by age
}

// Assumptions are those that do not vary by group (annexes 4 to 6).
type Assumptions struct {
	Yield          life.Curve // by plan year
	SalaryIncrease life.Curve // by plan year, without seniority and promotion

	// ImprovementAtYearEnd says that a year's factor first lowers the next
	// year's rates. Otherwise it lowers that year's own.
	ImprovementAtYearEnd bool
	// HoldImprovement keeps the factors at their level of the first plan year projected.
	HoldImprovement bool

	Entrants Entrants

	UnreportedShare float64 // of mean benefits, held for claims incurred but not reported
	UnreportedYears int     // in that mean
}

// Entrants describes future members, who are distributed like the serving
// members with the least service (annex 6, A.4).
type Entrants struct {
	Admitted  bool    // false closes the plan
	Growth    float64 // of the serving population, a year
	OlderBy   float64 // years
	PayFactor float64
}

// A Group is a class of members with assumptions of its own, such as a rank.
type Group struct {
	Name  string
	Rates [2]Rates // by sex
}

// Rates are the assumptions for one group and sex. A zero curve is a decrement
// that does not occur.
type Rates struct {
	Mortality         Mortality // of all but those disabled for any occupation
	DisabledMortality Mortality // of those
	Improvement       life.Improvement

	SalaryScale     life.Curve    // by service
	Withdrawal      [2]life.Curve // by terms, then service
	Retirement      [2]life.Curve // by terms, then service
	WithdrawalByAge life.Curve    // adds to Withdrawal
	RetirementByAge life.Curve    // adds to Retirement
	AnyOccupation   life.Curve    // disability 3A, by age
	OwnOccupation   life.Curve    // disability 3B, by age

	RetirementElection life.Curve // share who stay covered, by service
	DisabilityElection life.Curve

	// MeanEntryAge spreads over years of service the bands that do not state
	// theirs. If it is 0, it is their mean age less MeanService.
	MeanEntryAge, MeanService float64
	// PremiumWeight is the group's weight in the single premium quoted for its
	// sex. If it is 0 for every group, they weigh as their members do.
	PremiumWeight float64
}

// Mortality is the rates of death by age in one plan year.
type Mortality struct {
	Rates    life.Curve
	BaseYear int
}

func (m Mortality) given() bool { return m.Rates.Last() >= m.Rates.First() }

// Conventions say how the census is to be read.
type Conventions struct {
	// OldTermsService is the service at the valuation from which a member
	// whose terms are not stated is on the old terms.
	OldTermsService int
	// TermCoverKept is the share of their term cover that pensioners keep if
	// they are of the paid-up age or older at the valuation.
	TermCoverKept float64
	// BenefitMultiple turns a band's benefits into salaries.
	BenefitMultiple float64
	// YoungestEntryAge is the least age at which a member of a band joined.
	YoungestEntryAge int
	// NearestBirthday says that ages are at the nearest birthday, so that birthdays
	// fall at the end of a plan year. Otherwise they are in completed years, and
	// birthdays fall in its middle.
	NearestBirthday bool
}

// Bounds on Inputs, far above real use, that keep a projection's memory small.
const (
	oldestAge      = 150
	longestHorizon = 200
)

func (in *Inputs) validate() error {
	switch {
	case in.Horizon < 1 || in.Horizon > longestHorizon:
		return fmt.Errorf("deathbenefit: the horizon is %d years, not from 1 to %d", in.Horizon, longestHorizon)
	case in.LastAge < 1 || in.LastAge > oldestAge:
		return fmt.Errorf("deathbenefit: the last age is %d, not from 1 to %d", in.LastAge, oldestAge)
	case len(in.Groups) == 0:
		return errors.New("deathbenefit: there is no group")
	case !(in.Provisions.BenefitMultiple > 0):
		return errors.New("deathbenefit: the benefit multiple is not positive")
	case in.Provisions.ExitAge < 1:
		return errors.New("deathbenefit: the exit age is not positive")
	}
	for i, band := range in.Bands {
		if err := in.validateBand(band); err != nil {
			return fmt.Errorf("deathbenefit: band %d: %w", i, err)
		}
	}
	return nil
}

func (in *Inputs) validateBand(b Band) error {
	switch {
	case b.Ages.From > b.Ages.To || b.Service.From > b.Service.To:
		return errors.New("it ends before it starts")
	case b.Ages.From < 0 || b.Ages.From > in.LastAge:
		return fmt.Errorf("age %d is impossible", b.Ages.From)
	case b.Benefit > 0 && !(in.Census.BenefitMultiple > 0):
		return errors.New("it gives benefits, but the census has no benefit multiple")
	case b.Group == AllGroups && b.Status == Serving:
		return errors.New("serving members need a group")
	case b.Group == AllGroups:
		b.Group = 0
	}
	if b.Count == 0 {
		b.Service = Span{} // a full grid has empty bands that nobody could be in
	}
	return in.validateMember(Member{Status: b.Status, Sex: b.Sex, Terms: b.Terms, Group: b.Group,
		Age: min(b.Ages.To, in.LastAge), Service: b.Service.From, Salary: b.Salary + b.Benefit, Count: b.Count})
}

func (in *Inputs) validateMember(m Member) error {
	switch {
	case m.Status > Deferred || m.Sex > life.Female || m.Terms > OldTerms:
		return errors.New("its status, sex or terms is unknown")
	case m.Group < 0 || m.Group >= len(in.Groups):
		return fmt.Errorf("there is no group %d", m.Group)
	case m.Age < 0 || m.Age > in.LastAge || m.Service < 0 || m.Service > m.Age:
		return fmt.Errorf("age %d with %d years of service is impossible", m.Age, m.Service)
	case !(m.Salary >= 0 && m.Count >= 0):
		return errors.New("its salary or count is negative or not a number")
	}
	return nil
}
