package life

// Compete adds a year's rates of exit to its rate of death and returns the
// chance of staying. Where they would add up to more than 1, it scales the
// exits down in place, so that nobody leaves twice and deaths are kept whole.
func Compete(death float64, exits ...*float64) (stay float64) {
	total := 0.0
	for _, exit := range exits {
		total += *exit
	}
	if death+total <= 1 {
		return 1 - death - total
	}
	if total > 0 {
		for _, exit := range exits {
			*exit *= (1 - death) / total
		}
	}
	return 0
}
