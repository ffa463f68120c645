package plan

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/internal/column"
)

// A career is the pay and the balances of the batch at hand, year by year.
type career struct {
	*worker
	described int // the step at whose start the census describes the members
	first     int // the step from which they are followed
	pay       history
	accounts  []account
	spouseGap column.Column // the spouse's age less the member's
	// onlyBenefits leaves out contributions and expenses, which no cost method needs.
	onlyBenefits bool
}

type account struct {
	value  history // at the start of each step
	growth history // 1 + Interest
}

// A history holds a column for each step from some first one.
type history struct {
	first   int
	values  []column.Column
	unknown column.Column // the fault that stands for any other step
}

func (h *history) at(step int) column.Column {
	if step < h.first || step >= h.first+len(h.values) {
		return h.unknown
	}
	return h.values[step-h.first]
}

func (h *history) set(step int, value column.Column) {
	for len(h.values) <= step-h.first {
		h.values = append(h.values, h.unknown)
	}
	h.values[step-h.first] = value
}

func (c *career) ageAt(time float64) float64 { return c.batch.age + time - float64(c.described) }

func (c *career) serviceAt(time float64) column.Column {
	service := c.Add(c.batch.service, column.Of(time-float64(c.described)))
	if time < float64(c.described) {
		return c.Max(service, column.Column{})
	}
	return service
}

// joined returns the step at which the members had less than a year of service.
func (c *career) joined() int { return c.described - c.batch.completedYears }

// newCareer returns the batch as the census describes it at the start of a step, on some salary.
func (w *worker) newCareer(step int, salary column.Column) *career {
	c := &career{worker: w, described: step, first: step}
	c.emptyAccounts()
	c.recallPay(salary)
	c.openAccounts()
	if rule := w.plan.spouseAge; rule != nil {
		at := c.at(step, 0)
		c.spouseGap = w.Map(rule.Value(w.Machine, at), func(age float64) float64 {
			if age < 0 || age > greatestLastAge {
				return w.Fault(trouble{at: rule.expr, origin: rule.origin, cause: "spouse_age", number: rounded(age)})
			}
			return math.Round(age - w.batch.age)
		})
		at.drop()
	}
	return c
}

// takenBack returns the same members when they joined, with nothing in their balances.
func (c *career) takenBack() *career {
	past := *c
	past.first = c.joined()
	past.pay.values = append([]column.Column(nil), c.pay.values[:c.described-c.pay.first+1]...)
	past.emptyAccounts()
	for i := range past.accounts {
		past.accounts[i].value.set(past.first, column.Column{})
	}
	return &past
}

func (c *career) emptyAccounts() {
	c.accounts = make([]account, len(c.plan.balances))
	for i, known := range c.plan.balances {
		empty := history{first: c.joined(), unknown: c.plan.fault(trouble{cause: "not_known_then", name: known.name})}
		c.accounts[i] = account{value: empty, growth: empty}
	}
}

// raise returns what multiplies a step's pay to give the next one's.
func (c *career) raise(step int) column.Column {
	increase := c.plan.salaryIncrease
	if increase == nil {
		return c.plan.fault(trouble{cause: "needs_" + salaryIncrease})
	}
	at := c.at(step, 0)
	defer at.drop()
	return c.Add(one, c.within(increase.Value(c.Machine, at), yearlyRates, increase))
}

// recallPay runs the salary increases backwards, to the year in which service began.
func (c *career) recallPay(salary column.Column) {
	c.pay = history{first: c.joined() - 1, unknown: c.plan.fault(trouble{cause: "not_known_then", name: "salary"})}
	c.pay.values = make([]column.Column, 0, int(c.plan.lastAge-c.batch.age)+c.batch.completedYears+3)
	step := c.described
	if c.plan.inputs.LastYearSalaries && c.batch.status.name == Active {
		c.pay.set(step-1, salary)
		c.pay.set(step, c.Multiply(salary, c.raise(step-1)))
		step--
	} else {
		c.pay.set(step, salary)
	}
	if !c.plan.needsPast() {
		return
	}
	for ; step > c.pay.first; step-- {
		c.pay.set(step-1, c.Divide(c.pay.at(step), c.raise(step-1), nil))
	}
}

func (p *Plan) needsPast() bool { return p.readsPastPay || len(p.balances) > 0 || p.uses(EntryAge) }

// openAccounts builds up the balances that have no Opening, then reads those that have.
func (c *career) openAccounts() {
	builds := false
	for i, known := range c.plan.balances {
		if known.opening == nil {
			builds = true
			// A blank service is a fault here, rather than a balance of 0.
			c.accounts[i].value.set(c.joined(), c.Multiply(c.batch.service, column.Column{}))
		}
	}
	for step := c.joined(); builds && step < c.described; step++ {
		at := c.at(step, 0)
		c.accumulate(at)
		at.drop()
	}
	for i, known := range c.plan.balances {
		if known.opening != nil {
			at := c.at(c.described, 0)
			c.accounts[i].value.set(c.described, known.opening.Value(c.Machine, at))
			at.drop()
		}
	}
}

// accumulate takes each balance from the start of a year to its end.
func (c *career) accumulate(start *moment) {
	for i, known := range c.plan.balances {
		own := &c.accounts[i]
		growth := c.Add(one, c.within(known.interest.Value(c.Machine, start), yearlyRates, known.interest))
		added := c.Add(own.value.at(start.step), known.added.Value(c.Machine, start))
		own.growth.set(start.step, growth)
		own.value.set(start.step+1, c.Multiply(added, growth))
	}
}

// advance finds a year's closing balances and the next year's pay, and adds their columns to those to keep.
func (c *career) advance(start *moment, kept []column.Column) []column.Column {
	step := start.step
	if step >= c.described && c.plan.hasSalaries {
		c.pay.set(step+1, c.Multiply(c.pay.at(step), c.raise(step)))
	} else if step >= c.described {
		c.pay.set(step+1, c.pay.at(step))
	}
	c.accumulate(start)
	kept = append(kept, c.pay.at(step+1))
	for i := range c.accounts {
		kept = append(kept, c.accounts[i].value.at(step+1), c.accounts[i].growth.at(step))
	}
	return kept
}

// averagePay is the mean pay over some years before a moment, or over all service if that is shorter.
func (c *career) averagePay(years column.Column, step int, part float64) column.Column {
	period := c.Min(years, c.serviceAt(float64(step)+part))
	_, longest := period.Bounds()
	var total column.Column
	counted, length := 0.0, part // the years already counted, and the length of the stretch at hand
	for year := step; counted < longest-column.Noise && year >= c.pay.first; year-- {
		weight := c.Min(c.Max(c.Subtract(period, column.Of(counted)), column.Column{}), column.Of(length))
		total = c.Add(total, c.Weigh(weight, c.pay.at(year)))
		counted, length = counted+length, 1
	}
	mean := c.Divide(total, period, func() float64 { return 0 })
	return c.Choose(c.Compare(period, column.Column{}, column.Greater), mean, c.pay.at(step))
}
