package plan

import (
	"github.com/annexe-actuarial/annexe/model/internal/column"
	"github.com/annexe-actuarial/annexe/model/life"
)

// A moment is what the variables mean when a formula is evaluated for a batch.
// A step is a plan year, counted from 0 for the one that begins at the valuation date.
type moment struct {
	career *career
	// The step, and the part of it gone by, in service. Once payments have begun, they stay as they were then.
	step   int
	part   float64
	served float64 // the time up to which service counts

	time     float64
	year     int
	age      column.Column
	sex      life.Sex
	amount   column.Column
	duration float64

	fund *fundYear // for the sponsor's contribution

	hold   hold
	unheld *moment // the same moment without its hold, which knows the definitions that the hold leaves alone

	definitions []knownValue
	stamp       uint64 // marks the definitions known since the moment last changed
	lasting     uint64 // marks those that also hold in later years of payment
}

// A hold keeps some facts as they were at the start of an earlier step, to find what had accrued by then.
type hold struct {
	facts fact
	step  int
}

type knownValue struct {
	value column.Column
	stamp uint64
}

// at returns a moment in service. It must be given back with drop.
func (c *career) at(step int, part float64) *moment {
	time := float64(step) + part
	return c.borrow(moment{
		career: c, step: step, part: part, served: time, time: time, year: c.plan.firstYear + step,
		age: column.Of(c.ageAt(time)), sex: c.batch.sex,
	})
}

// copy returns a moment that may be changed, with no hold. It must be given back with drop.
func (at *moment) copy() *moment {
	copied := at.career.borrow(*at)
	copied.hold, copied.unheld = hold{}, nil
	return copied
}

func (w *worker) borrow(like moment) *moment {
	if len(w.spareMoments) == 0 {
		w.spareMoments = append(w.spareMoments, &moment{definitions: make([]knownValue, w.plan.definitions)})
	}
	last := len(w.spareMoments) - 1
	borrowed := w.spareMoments[last]
	w.spareMoments = w.spareMoments[:last]
	like.definitions = borrowed.definitions
	*borrowed = like
	borrowed.changed()
	return borrowed
}

func (at *moment) drop() { at.career.spareMoments = append(at.career.spareMoments, at) }

// changed forgets the values of the definitions.
func (at *moment) changed() {
	at.aged()
	at.lasting = at.stamp
}

// aged forgets those that depend on the year of payment.
func (at *moment) aged() {
	at.career.stamps++
	at.stamp = at.career.stamps
}

// asHeld returns the step and part at which a fact is read.
func (at *moment) asHeld(read fact) (step int, part float64) {
	if at.hold.facts&read != 0 {
		return at.hold.step, 0
	}
	return at.step, at.part
}

func (at *moment) service() column.Column { return at.career.serviceAt(at.served) }

func (at *moment) creditedService() column.Column {
	if at.hold.facts&ofCreditedService != 0 {
		return at.career.serviceAt(float64(at.hold.step))
	}
	return at.service()
}

func (at *moment) entryAge() column.Column {
	return at.career.Subtract(column.Of(at.career.ageAt(at.served)), at.service())
}

func (at *moment) sexCode() column.Column { return at.career.plan.sexCodes[at.sex] }

func (at *moment) statusCode() column.Column { return at.career.batch.status.code }

func (at *moment) salary() column.Column {
	step, _ := at.asHeld(ofSalary)
	return at.career.pay.at(step)
}

// balance runs evenly from a year's start to its end. Under a hold, it only earns interest.
func (at *moment) balance(position int) column.Column {
	c, account := at.career, &at.career.accounts[position]
	opening, closing := account.value.at(at.step), account.value.at(at.step+1)
	if at.hold.facts&ofBalance != 0 {
		opening = account.value.at(at.hold.step)
		for step := at.hold.step; step < at.step; step++ {
			opening = c.Multiply(opening, account.growth.at(step))
		}
		closing = c.Multiply(opening, account.growth.at(at.step))
	}
	switch at.part {
	case 0:
		return opening
	case 1:
		return closing
	}
	return c.Multiply(c.Add(opening, closing), half)
}

var one, half = column.Of(1), column.Of(0.5)
