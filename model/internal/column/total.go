package column

// A Total adds up columns that have no fault, member by member. It outlives [Machine.Release].
type Total struct {
	own    vector // empty until a column differs among members
	shared float64
}

// Reset makes the total 0, for a new batch.
func (t *Total) Reset() { *t = Total{own: vector{values: t.own.values[:0]}} }

// Add adds a column to the total.
func (t *Total) Add(c Column) {
	t.shared += c.offset
	if c.data == nil {
		return
	}
	if len(t.own.values) == 0 {
		t.own.values = append(t.own.values, make([]float64, len(c.data.values))...)
	}
	c.offset = 0
	low, high := c.Bounds()
	t.own.low, t.own.high = t.own.low+low, t.own.high+high
	combine(adding, t.own.values, Column{data: &t.own, scale: 1}, c)
}

// Read returns a total as a column, which lasts until the total next changes.
func (m *Machine) Read(t *Total) Column {
	if len(t.own.values) == 0 {
		return m.one(t.shared)
	}
	total := Column{data: &t.own, scale: 1, offset: t.shared}
	if low, high := total.Bounds(); !isFinite(high - low) {
		return m.Map(total, func(value float64) float64 { return value }) // which finds any overflow
	}
	return total
}

// Sum returns the sum over the members of a × b, which have no fault.
func (m *Machine) Sum(a, b Column) float64 {
	mark := m.Mark()
	product := m.Multiply(a, b)
	total := product.offset * float64(m.size)
	if product.data != nil {
		total += sum(product.data.values) * product.scale
	}
	m.Release(mark)
	return total
}
