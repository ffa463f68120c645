package samplelife

import (
	model "github.com/annexe-actuarial/annexe/model/plan"
	ws "github.com/annexe-actuarial/annexe/reports/internal/worksheet"
)

// An instant is a step, and the part of it gone by.
type instant struct {
	step ws.Index
	part float64
}

// A moment is what the names of a plan's formulas mean somewhere in the sheets.
type moment struct {
	*builder
	place
	history *history
	// Pay and balances are read at the exit, and service when payments begin. Now is the year of payment, once they have.
	exit, served, now instant

	ageGap           *ws.Expr // from the member's age to that of the life at hand
	spouse           bool
	amount, duration *ws.Expr
	scaleYear        *int // the year for which an improvement scale is read
	hold             hold
	blind            bool // pay and balances are not yet known

	definitions map[string]*ws.Expr
}

// A hold keeps credited service and balances, and perhaps pay, as they were at the start of a step.
type hold struct {
	method model.Method // empty for no hold
	step   int
}

func (b *builder) inCalendar() *moment {
	at := &moment{builder: b, place: place{paidSheet: b.calendar, paidRows: &b.lifetime}, now: instant{step: inPayment}}
	return at.with(func(*moment) {})
}

// with returns a changed copy.
func (at *moment) with(change func(*moment)) *moment {
	changed := *at
	changed.definitions = map[string]*ws.Expr{}
	change(&changed)
	return &changed
}
