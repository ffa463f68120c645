package column

// A Total adds up columns that have no fault, member by member. It outlives [Machine.Release].
type Total struct {
	values []float64 // empty until a column differs among members
	shared float64
}

// Reset makes the total 0, for a new batch.
func (t *Total) Reset() { t.values, t.shared = t.values[:0], 0 }

// Add adds a column to the total.
func (t *Total) Add(c Column) {
	t.shared += c.offset
	if c.data == nil {
		return
	}
	xs := c.data.values
	if len(t.values) == 0 {
		t.values = append(t.values, make([]float64, len(xs))...)
	}
	values := t.values[:len(xs)]
	for i := range values {
		values[i] += xs[i] * c.scale
	}
}

// Read returns a total as a column.
func (m *Machine) Read(t *Total) Column {
	if len(t.values) == 0 {
		return Of(t.shared)
	}
	return m.Build(func(values []float64) {
		for i, value := range t.values {
			values[i] = value + t.shared
		}
	})
}

// Sum returns the sum over the members of a × b, which have no fault.
func (m *Machine) Sum(a, b Column) float64 {
	if a.data == nil {
		a, b = b, a
	}
	switch {
	case a.data == nil:
		return a.offset * b.offset * float64(m.size)
	case b.data == nil:
		return (sum(a.data.values)*a.scale + a.offset*float64(m.size)) * b.offset
	}
	total, ys := 0.0, b.data.values[:len(a.data.values)]
	for i, x := range a.data.values {
		total += (x*a.scale + a.offset) * (ys[i]*b.scale + b.offset)
	}
	return total
}

// sum keeps four running totals, so that each addition need not wait for the last.
func sum(values []float64) float64 {
	var a, b, c, d float64
	for ; len(values) >= 4; values = values[4:] {
		a, b, c, d = a+values[0], b+values[1], c+values[2], d+values[3]
	}
	for _, value := range values {
		a += value
	}
	return a + b + c + d
}
