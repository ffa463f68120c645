package life

import "math"

// Assurances returns, for each age and year of mortality, the value at the
// start of that year of 1 paid at death. Deaths fall in mid-year and each year
// is discounted at its own yield. Past the last year of mortality, that year's
// rates and yield go on.
func Assurances(mortality Surface, yield Curve) Surface {
	s := Surface{firstYear: mortality.firstYear, years: make([]Curve, len(mortality.years))}
	for i := len(s.years) - 1; i >= 0; i-- {
		rates := mortality.years[i]
		discount := 1 / (1 + yield.At(s.firstYear+i))
		toMidYear := math.Sqrt(discount)
		s.years[i] = Curve{first: rates.first, values: make([]float64, len(rates.values))}
		next := s.years[min(i+1, len(s.years)-1)]
		for age := rates.Last(); age >= rates.first; age-- {
			q := rates.At(age)
			s.years[i].values[age-rates.first] = q*toMidYear + (1-q)*discount*next.At(age+1)
		}
	}
	return s
}
