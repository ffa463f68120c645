package veterans

import "github.com/annexe-actuarial/annexe/model/life"

// A Cohort says when a person became a client, and so what is already acquired.
type Cohort uint8

// The cohorts.
const (
	Pensioner Cohort = iota // keeps the Pension Act under every regime
	Current                 // holds a disability award
	New                     // stands for one entrant in each yearly intake

	// Cohorts is their number.
	Cohorts = 3
)

// A Person is one record of a census, with the determinants of Table 3-2.
// Grades count from 1, the most severe; 0 is no entitlement.
type Person struct {
	Count      float64 // people whom the record stands for
	Age        float64
	Disability float64 // the whole assessment
	// PensionedDisability is the part of a current client's assessment that is
	// held under the Pension Act, which makes a dual client (note 1).
	PensionedDisability float64
	YearsSinceAward     float64

	SpouseAge   float64
	ChildrenAge float64 // their mean age

	// ReleaseAge and Service, in years at release, are 0 if unknown: the salary then does not progress.
	ReleaseAge, Service float64
	Salary              float64 // at release, indexed to the valuation date
	Earnings            float64 // from employment, until the retirement age
	// The offsets are the pensions and insurance deducted from income benefits
	// before and after the retirement age, Old Age Security aside.
	OffsetsBeforeRetirement, OffsetsAfterRetirement float64

	Cohort         Cohort
	Sex, SpouseSex life.Sex
	// NilService says that a Service of 0 is known to be so.
	NilService bool
	Married    bool
	Children   uint8
	// Survivor marks a pensioner's surviving spouse. Sex and Age are then the
	// survivor's, and Disability is that of the deceased.
	Survivor bool

	IncomeBenefit      bool // temporary, unless DiminishedCapacity extends it
	DiminishedCapacity bool
	Supplement         bool // to the career impact allowance
	Caregiver          bool

	CareerImpactGrade, IncapacityGrade, AttendanceGrade uint8

	// These describe the population (annex B) and change no benefit.
	MentalHealth, PostTraumaticStress, Afghanistan bool
}

func (p *Person) hasService() bool { return p.Service > 0 || p.NilService }

// A Census gives people by position. It is only read, from several goroutines
// at once, so one census can serve many valuations without being copied.
type Census interface {
	Len() int
	At(i int) Person
	// ID names the record. A drawn reassessment depends on it and not on i,
	// so that sorting a census changes nothing.
	ID(i int) string
}
