package plan

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/internal/column"
)

// The steps that a valuation can reach: back over the longest service, and on to the last entrant's last year.
const (
	earliestStep = -greatestLastAge - 3
	latestStep   = 2*greatestLastAge + 3
	allSteps     = latestStep - earliestStep + 1
)

// A discount holds the value, at the valuation date, of 1 paid at any time.
// A year whose rate is a fault spoils only the factors that depend on it.
type discount struct {
	rates         [allSteps]float64
	start, middle [allSteps]column.Column
	// earning is start, or the fault of the year's own rate: it stands for payments within the year.
	earning [allSteps]column.Column
}

func newDiscount(p *Plan, rate *rule) *discount {
	w := newWorker(p)
	nobody := &career{worker: w}
	d := &discount{}
	var growth [allSteps]column.Column
	for i := range growth {
		at := w.borrow(moment{career: nobody, time: float64(earliestStep + i), year: p.firstYear + earliestStep + i})
		growth[i] = w.Add(one, w.within(rate.Value(w.Machine, at), yearlyRates, rate))
		at.drop()
		if !growth[i].Faulty() {
			d.rates[i] = growth[i].At(0) - 1
		}
	}
	d.start[-earliestStep] = one
	for i := -earliestStep; i+1 < allSteps; i++ {
		d.start[i+1] = w.Divide(d.start[i], growth[i], nil)
	}
	for i := -earliestStep - 1; i >= 0; i-- {
		d.start[i] = w.Multiply(d.start[i+1], growth[i])
	}
	for i, start := range d.start {
		d.earning[i] = w.Map2(start, growth[i], func(start, _ float64) float64 { return start })
		d.middle[i] = w.Map2(start, growth[i], func(start, growth float64) float64 { return start / math.Sqrt(growth) })
	}
	return d
}

// at returns the factor for the start or the middle of a year.
func (d *discount) at(time float64) column.Column {
	step := math.Floor(time)
	if step == time {
		return d.start[int(step)-earliestStep]
	}
	return d.middle[int(step)-earliestStep]
}

// instalments says how 1 a year is paid within a year. When the chance of a payment at the part s
// of the year is p₀ + p₁s + p₂s², the year pays Σ pₙ·paid[n], and that is worth Σ pₙ·worth[n] at its start.
type instalments struct {
	paid  [3]float64
	worth [allSteps][3]float64
}

// A calendar is when a year's instalments fall.
type calendar struct {
	frequency          int
	arrears, woolhouse bool
}

// dates returns each instalment's part of the year, and its share of the year's payment.
func (c calendar) dates() (parts, shares []float64) {
	frequency := float64(c.frequency)
	if c.woolhouse {
		// The two-term rule is the same as paying 11/24 of a monthly year at its end, and the rest at its start.
		late := (frequency - 1) / (2 * frequency)
		if c.arrears {
			late += 1 / frequency
		}
		return []float64{0, 1}, []float64{1 - late, late}
	}
	for n := range c.frequency {
		parts = append(parts, (float64(n)+column.Truth(c.arrears))/frequency)
		shares = append(shares, 1/frequency)
	}
	return parts, shares
}

func (w *worker) instalmentsOf(when calendar) *instalments {
	if known := w.instalments[when]; known != nil {
		return known
	}
	moments := func(rate float64) (sums [3]float64) {
		parts, shares := when.dates()
		for i, part := range parts {
			worth := shares[i] * math.Pow(1+rate, -part)
			sums = [3]float64{sums[0] + worth, sums[1] + worth*part, sums[2] + worth*part*part}
		}
		return sums
	}
	made, rates := &instalments{paid: moments(0)}, &w.plan.discount.rates
	for i, rate := range rates {
		if i > 0 && rate == rates[i-1] {
			made.worth[i] = made.worth[i-1]
		} else {
			made.worth[i] = moments(rate)
		}
	}
	w.instalments[when] = made
	return made
}

// spread returns what is expected to be paid in a step, and its value at the valuation date,
// when the chance of a payment is a polynomial in the part of the year.
func (w *worker) spread(over *instalments, step int, chance ...column.Column) (paid, worth column.Column) {
	for power, coefficient := range chance {
		paid = w.Add(paid, w.Multiply(coefficient, column.Of(over.paid[power])))
		worth = w.Add(worth, w.Multiply(coefficient, column.Of(over.worth[step-earliestStep][power])))
	}
	return paid, w.Weigh(worth, w.plan.discount.earning[step-earliestStep])
}
