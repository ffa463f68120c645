package life

import "math"

// A GrowingAnnuity values yearly payments of 1, made at each year's end and
// growing at a constant rate after the first.
type GrowingAnnuity struct {
	discount, growth float64
	force            float64 // logarithm of (1+growth)/(1+discount)
}

// NewGrowingAnnuity returns the annuity at the given yearly rates, both above −1.
func NewGrowingAnnuity(discount, growth float64) GrowingAnnuity {
	return GrowingAnnuity{discount, growth, math.Log1p((growth - discount) / (1 + discount))}
}

// Value returns the present value of a term in years, which may be fractional:
// (1 − ((1+g)/(1+r))^years) / (r − g), or its limit where r = g.
func (a GrowingAnnuity) Value(years float64) float64 {
	if a.force == 0 {
		return years / (1 + a.discount)
	}
	return math.Expm1(a.force*years) / (a.growth - a.discount)
}

// Term returns the years whose Value is value, or +Inf if no term is worth as much.
func (a GrowingAnnuity) Term(value float64) float64 {
	if a.force == 0 {
		return value * (1 + a.discount)
	}
	change := value * (a.growth - a.discount)
	if change <= -1 {
		return math.Inf(1)
	}
	return math.Log1p(change) / a.force
}

// Deferral returns the present value of 1 that grows for years and is then paid.
func (a GrowingAnnuity) Deferral(years float64) float64 { return math.Exp(a.force * years) }
