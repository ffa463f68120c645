package census

import "math"

// Fill gives Number for consecutive records, from the first named. Blanks fall
// at random, so they are chosen on the bits, which takes no jump.
func (c *Column) Fill(numbers []float64, first int) {
	switch v := &c.values; {
	case v.small != nil:
		for i, small := range v.small[first:][:len(numbers)] {
			numbers[i] = unless(small == blankSmall, float64(small))
		}
	case v.hundredths != nil:
		for i, hundredths := range v.hundredths[first:][:len(numbers)] {
			numbers[i] = unless(hundredths == blankHundredths, float64(hundredths)/100)
		}
	case v.full != nil:
		copy(numbers, v.full[first:])
	default:
		for i := range numbers {
			numbers[i] = math.NaN()
		}
	}
}

func unless(blank bool, number float64) float64 {
	bits := math.Float64bits(number)
	if blank {
		bits = math.Float64bits(math.NaN())
	}
	return math.Float64frombits(bits)
}
