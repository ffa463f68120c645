package life

// A Surface holds one value for each whole age and year, and is indexed by
// those real numbers. The zero Surface is 0 everywhere.
type Surface struct {
	firstYear int
	years     []Curve
}

// At returns the value at an age in a year. The surface is flat beyond its edges.
func (s Surface) At(age, year int) float64 {
	if len(s.years) == 0 {
		return 0
	}
	return s.years[min(max(year-s.firstYear, 0), len(s.years)-1)].At(age)
}

// Generational returns the rates of death in every year from firstYear to
// lastYear, given those of baseYear and the improvement at each age in each
// year (see [Improvement]). Years before baseYear have their improvement
// undone. Whoever starts a year at lastAge or above dies in it.
func Generational(base Curve, baseYear int, improvement func(age, year int) float64, lastAge, firstYear, lastYear int) Surface {
	s := Surface{firstYear: firstYear, years: make([]Curve, max(lastYear-firstYear+1, 0))}
	for i := range s.years {
		s.years[i].values = make([]float64, lastAge+1)
		s.years[i].values[lastAge] = 1
	}
	for age := range lastAge {
		rate := base.At(age)
		for year := baseYear; year > firstYear; year-- {
			rate /= 1 - improvement(age, year)
		}
		for year := baseYear + 1; year <= firstYear; year++ {
			rate *= 1 - improvement(age, year)
		}
		for i := range s.years {
			s.years[i].values[age] = min(rate, 1)
			rate *= 1 - improvement(age, firstYear+i+1)
		}
	}
	return s
}
