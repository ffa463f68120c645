package life

// Sum adds the values from First to Last.
func (c Curve) Sum() float64 {
	sum := 0.0
	for _, value := range c.values {
		sum += value
	}
	return sum
}
