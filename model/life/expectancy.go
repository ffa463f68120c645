package life

// Lifetimes holds the future of a life of each age: its chance of surviving
// each year and its expectation of life. Deaths are spread evenly over a year,
// and fractional ages are interpolated linearly between whole ones.
type Lifetimes struct {
	first      int
	survival   [][]float64 // by age from first, then by years ahead, from 1 down to 0
	expectancy []float64
}

// NewLifetimes follows lives aged first to last. dying gives the probability
// of death at an age reached some years ahead, so that mortality may improve.
// Nobody survives the year of age last.
func NewLifetimes(first, last int, dying func(age, yearsAhead int) float64) Lifetimes {
	lifetimes := Lifetimes{first: first}
	for age := first; age <= last; age++ {
		survival := make([]float64, last-age+2)
		survival[0] = 1
		expectancy := 0.5
		for ahead := range last - age {
			survival[ahead+1] = survival[ahead] * (1 - dying(age+ahead, ahead))
			expectancy += survival[ahead+1]
		}
		lifetimes.survival = append(lifetimes.survival, survival)
		lifetimes.expectancy = append(lifetimes.expectancy, expectancy)
	}
	return lifetimes
}

// Expectancy returns the complete expectation of life at age, in years.
// An age outside the table counts as its nearest end.
func (l Lifetimes) Expectancy(age float64) float64 {
	below, above, share := l.around(age)
	return Linear(l.expectancy[below], l.expectancy[above], share)
}

// AppendSurvival appends the probabilities that a life of age is alive in
// 0, 1, 2… years, the last of which is 0.
func (l Lifetimes) AppendSurvival(to []float64, age float64) []float64 {
	below, above, share := l.around(age)
	older := l.survival[above]
	for ahead, alive := range l.survival[below] {
		next := 0.0
		if ahead < len(older) {
			next = older[ahead]
		}
		to = append(to, Linear(alive, next, share))
	}
	return to
}

func (l Lifetimes) around(age float64) (below, above int, share float64) {
	last := len(l.expectancy) - 1
	position := min(max(age-float64(l.first), 0), float64(last))
	below = int(position)
	return below, min(below+1, last), position - float64(below)
}

// Empty reports whether l holds no age, as the zero Lifetimes does.
func (l Lifetimes) Empty() bool { return len(l.expectancy) == 0 }
