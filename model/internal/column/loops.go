package column

// An operation is what combine does with two numbers.
type operation int

const (
	adding operation = iota
	multiplying
	dividing
	takingLeast
)

// combine writes a ∘ b for each member. Both have vectors, and neither has a fault.
func combine(how operation, values []float64, a, b Column) {
	done := combineWide(how, values, a, b)
	combinePlain(how, values[done:], a.data.values[done:], b.data.values[done:], a, b)
}

func combinePlain(how operation, values, xs, ys []float64, a, b Column) {
	xs, ys = xs[:len(values)], ys[:len(values)]
	for i := range values {
		x, y := xs[i]*a.scale+a.offset, ys[i]*b.scale+b.offset
		switch {
		case how == adding:
			values[i] = x + y
		case how == multiplying:
			values[i] = x * y
		case how == dividing:
			values[i] = x / y
		case x < y:
			values[i] = x
		default:
			values[i] = y
		}
	}
}

// lanes is how many running totals a sum keeps, so that each addition need not wait for the last.
const lanes = 16

func sum(values []float64) float64 {
	var totals [lanes]float64
	done := sumWide(&totals, values)
	sumPlain(&totals, values[done:])
	total := 0.0
	for _, lane := range totals {
		total += lane
	}
	return total
}

func sumPlain(totals *[lanes]float64, values []float64) {
	for i, value := range values {
		totals[i%lanes] += value
	}
}
