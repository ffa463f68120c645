package deathbenefit

import "github.com/annexe-actuarial/annexe/model/life"

// Status is a member's standing in the plan.
type Status uint8

// The statuses. Serving members are the report's non-elective participants,
// and all others its elective ones.
const (
	Serving Status = iota
	Retired
	DisabledAnyOccupation // 3A, with a mortality of their own
	DisabledOwnOccupation // 3B, with the mortality of the healthy
	Deferred
)

// Terms are the terms of service, which select rates of withdrawal and retirement.
type Terms uint8

// The terms of service. Entrants join on the new terms.
const (
	TermsByService Terms = iota // not stated: see [Conventions]
	NewTerms
	OldTerms
)

// Index returns the place of stated terms in [Rates].Withdrawal and Retirement.
func (t Terms) Index() int { return int(t - NewTerms) }

// A Member is one record of a census, at the valuation date.
type Member struct {
	Status  Status
	Sex     life.Sex
	Terms   Terms
	Group   int // index in [Inputs].Groups
	Age     int
	Service int
	Salary  float64 // of one person; at exit, for those who no longer serve
	Count   float64 // people whom the record stands for
}

// Members is a census of individual records. It is only read, so that many
// valuations can share one, however it is stored.
type Members interface {
	Len() int
	At(i int) Member
}

// MemberList is a census held in a slice.
type MemberList []Member

// Len returns the number of records.
func (l MemberList) Len() int { return len(l) }

// At returns record i.
func (l MemberList) At(i int) Member { return l[i] }

// A Span is a range of whole years, both ends included.
type Span struct{ From, To int }

// AllGroups stands for the group of a band of pensioners that mixes them all.
// The band is split like the serving members of its sex, in number and in pay.
const AllGroups = -1

// A Band is one record of a grouped census, at the valuation date.
type Band struct {
	ID         string // by which to ask for it; the valuation does not read it
	Status     Status
	Sex        life.Sex
	Terms      Terms
	Group      int // index in [Inputs].Groups, or AllGroups
	Ages       Span
	Service    Span // read only if HasService
	HasService bool
	Count      float64
	Salary     float64 // total of the band
	Benefit    float64 // total of the band before reductions; read only if Salary is 0
}
