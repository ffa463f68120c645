package veterans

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
	lives     household
	discounts *discounting
	tax       *Tax

	// worth is the value of the payments to the person being valued.
	worth worth
	// costs gathers the values of one person after another, each times a weight.
	costs  *Values
	weight float64
	// journal, if set, is told of every payment, to explain the values.
	journal func(stream)
}

// A worth holds a present value for each Category.
type worth [Categories]float64

func (w *worth) total() float64 { return w[Disability] + w.besidesDisability() }

func (w *worth) besidesDisability() float64 {
	return w[SevereImpairment] + w[Income] + w[Care] + w[Insurance]
}

// open turns to another person.
func (l *ledger) open(costs *Values, weight float64) {
	l.worth, l.costs, l.weight = worth{}, costs, weight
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
	value := s.gross - s.tax
	if s.lumpSum {
		value *= l.endowment(s.from)
	} else {
		value *= l.lives.annuity(s.status, s.from, s.to)
	}
	l.worth[s.benefit.Category()] += value
	l.costs[s.benefit] += l.weight * value
	if l.journal != nil {
		l.journal(s)
	}
}

// endowment returns the value of 1, indexed, paid at a time if the client is alive.
func (l *ledger) endowment(time float64) float64 {
	if time == 0 {
		return 1
	}
	return l.discounts.deferral(time) * l.lives.aliveAt(time)
}
