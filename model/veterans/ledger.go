package veterans

import "github.com/annexe-actuarial/annexe/model/life"

// A stream is a level payment, indexed to inflation, made in a status between
// two times. A lump sum is made once, at from, to a client then alive.
type stream struct {
	benefit    Benefit
	status     status
	lumpSum    bool
	from, to   float64
	gross, tax float64
}

// A ledger values the payments that the benefits' functions make into it.
type ledger struct {
	lives   household
	certain life.GrowingAnnuity
	tax     *Tax
	values  Values
	// deferral is kept for the time of the last lump sum, nearly always that of reassessment.
	deferredTo, deferral float64
	// journal, if set, is told of every payment, to explain the values.
	journal func(stream)
}

// pay makes a tax-free yearly payment.
func (l *ledger) pay(benefit Benefit, s status, from, to, amount float64) {
	if amount > 0 && to > from {
		l.post(stream{benefit: benefit, status: s, from: from, to: to, gross: amount})
	}
}

// payTaxable makes a yearly payment on top of other taxable income.
func (l *ledger) payTaxable(benefit Benefit, s status, from, to, amount, otherIncome float64) {
	if amount > 0 && to > from {
		l.post(stream{benefit: benefit, status: s, from: from, to: to, gross: amount, tax: l.tax.over(otherIncome, amount)})
	}
}

// payOnce makes a single payment. Like every amount, it is in dollars of the valuation date.
func (l *ledger) payOnce(benefit Benefit, time, amount, tax float64) {
	if amount > 0 {
		l.post(stream{benefit: benefit, lumpSum: true, from: time, gross: amount, tax: tax})
	}
}

func (l *ledger) post(s stream) {
	if s.lumpSum {
		l.values[s.benefit] += (s.gross - s.tax) * l.endowment(s.from)
	} else {
		l.values[s.benefit] += (s.gross - s.tax) * l.annuity(s.status, s.from, s.to)
	}
	if l.journal != nil {
		l.journal(s)
	}
}

// annuity returns the value of 1 a year between two times: the difference of two annuities.
func (l *ledger) annuity(s status, from, to float64) float64 {
	if from == 0 {
		return l.lives.annuity(s, to)
	}
	return l.lives.annuity(s, to) - l.lives.annuity(s, from)
}

// endowment returns the value of 1, indexed, paid at a time if the client is alive.
func (l *ledger) endowment(time float64) float64 {
	if time == 0 {
		return 1
	}
	if time != l.deferredTo {
		l.deferredTo, l.deferral = time, l.certain.Deferral(time)
	}
	return l.deferral * l.lives.aliveAt(time)
}
