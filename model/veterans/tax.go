package veterans

// Tax is the income tax on taxable benefits. Its amounts follow inflation.
type Tax struct {
	Brackets    []Bracket // in rising order
	BasicAmount float64   // credited at the first bracket's rate
	Provincial  float64   // flat rate on income above BasicAmount
}

// A Bracket is the marginal rate from an income upwards.
type Bracket struct{ From, Rate float64 }

// over returns the tax on a benefit that comes on top of other income.
func (t *Tax) over(otherIncome, benefit float64) float64 {
	return t.on(otherIncome+benefit) - t.on(otherIncome)
}

func (t *Tax) on(income float64) float64 {
	federal, lowerRate := 0.0, 0.0
	for _, bracket := range t.Brackets {
		if income <= bracket.From {
			break
		}
		federal += (bracket.Rate - lowerRate) * (income - bracket.From)
		lowerRate = bracket.Rate
	}
	if len(t.Brackets) > 0 {
		federal -= t.Brackets[0].Rate * t.BasicAmount
	}
	return max(federal, 0) + t.Provincial*max(income-t.BasicAmount, 0)
}
