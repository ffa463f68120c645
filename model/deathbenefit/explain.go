package deathbenefit

import "fmt"

// An Explanation is one record's share of a valuation.
type Explanation struct {
	Member        Member  // with its terms resolved
	Benefit       float64 // of one person at the valuation date, before reductions
	Years         []LifeYear
	InForce       PresentValues // its share of [Results].InForce
	PaidUpReserve float64       // its share of the reserve at the valuation date
}

// A LifeYear is one plan year of an [Explanation]. Numbers of people and
// amounts are expected values, for all those whom the record stands for.
type LifeYear struct {
	Year, Age, Service  int
	Serving, Pensioners float64 // at the start of the year

	Salary float64      // at the start of the year, if serving
	Rates  ServingRates // zero unless serving
	// Mortality and DisabledMortality are the rates after improvement, and
	// Improvement the factor of plan year ImprovementYear that led to them,
	// or 0 up to their base year.
	Mortality, DisabledMortality, Improvement float64
	ImprovementYear                           int

	Flows           Flows
	Yield, Discount float64 // the discount runs from mid-year to the valuation date
}

// Explain takes one record through the steps of [Project], without entrants.
func Explain(in Inputs, m Member) (Explanation, error) {
	if err := in.validate(); err != nil {
		return Explanation{}, err
	}
	if err := in.validateMember(m); err != nil {
		return Explanation{}, fmt.Errorf("deathbenefit: member: %w", err)
	}
	b := newBenefitPlan(&in)
	m.Terms = in.Census.termsOf(m)
	entitled := in.Provisions.exactEntitlement(m.Salary)
	alone := b.newEnrolment()
	alone.add(m, entitled)

	e := Explanation{Member: m, Benefit: in.Provisions.unreduced(m.Status, entitled),
		InForce: b.valueInForce(alone.clone()), PaidUpReserve: alone.paidUpReserve(in.ValuationYear)}
	for elapsed := range in.Horizon {
		step := alone.describe(class{m.Group, m.Sex}, m.Age+elapsed, in.ValuationYear+1+elapsed)
		if step.Serving+step.Pensioners == 0 {
			break
		}
		y := Year{Year: step.Year}
		alone.advance(&y)
		step.Flows = y.All()
		e.Years = append(e.Years, step)
	}
	return e, nil
}

// describe returns the rates that the population of one record is about to meet.
func (p *population) describe(c class, age, year int) LifeYear {
	step := LifeYear{
		Year: year, Age: age,
		Mortality:         p.lifeTable(c, Retired).mortality.At(age, year),
		DisabledMortality: p.lifeTable(c, DisabledAnyOccupation).mortality.At(age, year),
		ImprovementYear:   p.improvementYear(year),
		Yield:             p.Assumptions.Yield.At(year),
		Discount:          p.discount(year),
	}
	if rates := p.rates(c); year > rates.Mortality.BaseYear {
		step.Improvement = rates.Improvement.At(age, step.ImprovementYear)
	}
	step.Serving, step.Pensioners = p.headcounts()
	if len(p.serving) > 0 {
		cohort := &p.serving[0]
		step.Service, step.Salary, step.Rates = cohort.service, cohort.salary, p.servingRates(cohort, year)
	}
	return step
}
