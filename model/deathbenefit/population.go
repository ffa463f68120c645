package deathbenefit

import (
	"maps"
	"slices"
)

// A population is everyone covered, in cohorts of people whose futures are alike.
type population struct {
	*benefitPlan
	serving    []servingCohort
	pensioners []pensionerCohort
	places     map[pensionerKey]int // in pensioners
}

func (b *benefitPlan) newPopulation() *population {
	return &population{benefitPlan: b, places: map[pensionerKey]int{}}
}

func (p *population) clone() *population {
	return &population{p.benefitPlan, slices.Clone(p.serving), slices.Clone(p.pensioners), maps.Clone(p.places)}
}

// advance takes everyone through a plan year. Serving members go first,
// because those who leave and stay covered are pensioners for half of it.
func (p *population) advance(y *Year) {
	for i := range p.serving {
		p.serve(&p.serving[i], y)
	}
	for i := range p.pensioners {
		p.survive(&p.pensioners[i], y)
	}
	p.endService(y)
	y.Serving.Members, y.Pensioners.Members = p.headcounts()
}

func (p *population) headcounts() (serving, pensioners float64) {
	for i := range p.serving {
		serving += p.serving[i].count
	}
	for i := range p.pensioners {
		pensioners += p.pensioners[i].count
	}
	return serving, pensioners
}

// paidUpReserve values, at the end of a plan year, the paid-up amount of
// everyone who has reached the paid-up age (annex 4, F.1).
func (p *population) paidUpReserve(year int) float64 {
	total := 0.0
	value := func(c class, status Status, age int, count float64) {
		if age >= p.Provisions.PaidUpAge && status != Deferred {
			total += count * p.lifeTable(c, status).assurance.At(age, year+1)
		}
	}
	for i := range p.serving {
		c := &p.serving[i]
		value(c.class, Serving, c.age, c.count)
	}
	for i := range p.pensioners {
		c := &p.pensioners[i]
		value(c.class, c.status, c.ageIn(year+1), c.count)
	}
	return total * p.Provisions.PaidUpAmount
}
