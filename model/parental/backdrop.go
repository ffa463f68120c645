package parental

import (
	"math"
	"sync"

	"github.com/annexe-actuarial/annexe/model/life"
)

var sexes = [...]life.Sex{life.Male, life.Female}

// A backdrop holds all that is the same in every trial. Slices are by t.
type backdrop struct {
	Inputs
	years       int // from the start year to the horizon, both included
	opening     int // t of the opening year
	policyStart int // t of the policy year
	earlyEnd    int
	lateEnd     int

	demography         demography
	mothers            []mothers
	workers            []workers
	expectedRetirement []float64
	drift              []float64 // cost of a claim, relative to the year of the cost rate

	batches sync.Pool
}

func newBackdrop(in Inputs) (*backdrop, error) {
	if err := in.validate(); err != nil {
		return nil, err
	}
	b := &backdrop{
		Inputs:      in,
		years:       in.Horizon - in.StartYear + 1,
		opening:     in.Fund.OpeningYear - in.StartYear,
		policyStart: in.Funding.PolicyYear - in.StartYear,
		earlyEnd:    in.Funding.EarlyEndYear - in.StartYear,
		lateEnd:     in.Funding.LateEndYear - in.StartYear,
	}
	var err error
	if b.demography, err = b.projectPopulation(); err != nil {
		return nil, err
	}
	costYear := in.Fund.OpeningYear + 1
	for t := range b.years {
		drifted := min(in.StartYear+t, in.Fund.DriftEndYear) - min(costYear, in.Fund.DriftEndYear)
		b.drift = append(b.drift, math.Pow(1+in.Fund.CostDrift, float64(drifted))*b.amendment(t))
		b.expectedRetirement = append(b.expectedRetirement, b.along(in.Labour.RetirementAge, t))
		b.mothers = append(b.mothers, b.newMothers(t))
		b.workers = append(b.workers, b.newWorkers(t))
	}
	return b, nil
}

// amendment is the cost of a claim in year t over its cost without the change in benefits.
func (b *backdrop) amendment(t int) float64 {
	if t < b.policyStart {
		return 1
	}
	return 1 + b.Fund.BenefitChange
}

// along returns the value in year t of a line from the start year to the horizon.
func (b *backdrop) along(ends [2]float64, t int) float64 {
	return life.Linear(ends[0], ends[1], float64(t)/float64(b.years-1))
}
