package deathbenefit

import (
	"math"
	"slices"
)

// valueInForce discounts the flows of the horizon.
func (b *benefitPlan) valueInForce(members *population) PresentValues {
	return b.presentValues(members, b.Horizon, Year.All)
}

// valueUnreserved takes the paid-up reserve from the value of all the pensioners' cover.
func (b *benefitPlan) valueUnreserved(members *population) PresentValues {
	pensioners := b.newPopulation()
	pensioners.pensioners = slices.Clone(members.pensioners)
	reserve := pensioners.paidUpReserve(b.ValuationYear)
	values := b.presentValues(pensioners, b.LastAge+1, Year.All)
	values.Benefits -= reserve
	// Where all cover is paid up, only rounding error is left.
	if values.Benefits < 1e-9*reserve {
		values.Benefits = 0
	}
	return values
}

// valueAfterService discounts the flows of the serving members from the time that they are pensioners.
func (b *benefitPlan) valueAfterService(members *population) PresentValues {
	serving := b.newPopulation()
	serving.serving = slices.Clone(members.serving)
	return b.presentValues(serving, b.LastAge+1, func(y Year) Flows { return y.Pensioners })
}

// presentValues takes members through some years, without entrants, and discounts the flows that count.
func (b *benefitPlan) presentValues(members *population, years int, counted func(Year) Flows) (total PresentValues) {
	for year := b.ValuationYear + 1; year <= b.ValuationYear+years; year++ {
		y := Year{Year: year}
		members.advance(&y)
		flows, discount := counted(y), b.discount(year)
		total.Benefits += flows.Benefits() * discount
		total.Contributions += flows.Contributions * discount
	}
	return total
}

// discount returns the value at the valuation date of 1 paid in the middle of a plan year.
func (b *benefitPlan) discount(year int) float64 {
	growth := math.Sqrt(1 + b.Assumptions.Yield.At(year))
	for earlier := b.ValuationYear + 1; earlier < year; earlier++ {
		growth *= 1 + b.Assumptions.Yield.At(earlier)
	}
	return 1 / growth
}
