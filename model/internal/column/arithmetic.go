package column

// Each operation tries, in order: plain numbers; a new scale or offset for the same vector;
// one tight loop, when there is no fault and the bounds rule out an overflow; and Map2, which handles anything.

// combined runs the tight loop. A plain number takes part as the other's vector times 0.
func (m *Machine) combined(how operation, a, b Column, low, high float64) Column {
	if a.data == nil {
		a = Column{data: b.data, offset: a.offset}
	}
	if b.data == nil {
		b = Column{data: a.data, offset: b.offset}
	}
	result, values := m.take(low, high)
	combine(how, values, a, b)
	return result
}

// Add returns a + b.
func (m *Machine) Add(a, b Column) Column {
	if sum := a.offset + b.offset; a.data == nil && b.data == nil && isFinite(sum) {
		return Of(sum)
	}
	return m.add(a, b)
}

func (m *Machine) add(a, b Column) Column {
	aLow, aHigh := a.Bounds()
	bLow, bHigh := b.Bounds()
	low, high, offset := aLow+bLow, aHigh+bHigh, a.offset+b.offset
	switch {
	case a.Faulty() || b.Faulty() || !isFinite(high-low) || !isFinite(offset):
		return m.Map2(a, b, func(x, y float64) float64 { return x + y })
	case a.data == nil:
		return Column{data: b.data, scale: b.scale, offset: offset}
	case b.data == nil:
		return Column{data: a.data, scale: a.scale, offset: offset}
	case a.data == b.data && a.scale+b.scale == 0:
		return Of(offset)
	case a.data == b.data:
		return Column{data: a.data, scale: a.scale + b.scale, offset: offset}
	}
	return m.combined(adding, a, b, low, high)
}

// Subtract returns a − b.
func (m *Machine) Subtract(a, b Column) Column {
	if b.Faulty() {
		return m.Map2(a, b, func(x, y float64) float64 { return x - y })
	}
	return m.Add(a, Column{data: b.data, scale: -b.scale, offset: -b.offset})
}

// Multiply returns a × b.
func (m *Machine) Multiply(a, b Column) Column {
	if product := a.offset * b.offset; a.data == nil && b.data == nil && isFinite(product) {
		return Of(product)
	}
	return m.multiply(a, b)
}

func (m *Machine) multiply(a, b Column) Column {
	if a.Faulty() || b.Faulty() {
		return m.Map2(a, b, times)
	}
	if a.data == nil {
		a, b = b, a
	}
	if b.data == nil {
		return m.scaled(a, b.offset)
	}
	aLow, aHigh := a.Bounds()
	bLow, bHigh := b.Bounds()
	low, high := extremes(aLow*bLow, aLow*bHigh, aHigh*bLow, aHigh*bHigh)
	if !isFinite(high - low) {
		return m.Map2(a, b, times)
	}
	return m.combined(multiplying, a, b, low, high)
}

func (m *Machine) scaled(a Column, factor float64) Column {
	product := Column{data: a.data, scale: a.scale * factor, offset: a.offset * factor}
	switch low, high := product.Bounds(); {
	case !isFinite(high - low):
		return m.Map2(a, Of(factor), times)
	case factor == 0:
		return Column{}
	}
	return product
}

func times(x, y float64) float64 { return x * y }

func extremes(a, b, c, d float64) (low, high float64) { return min(a, b, c, d), max(a, b, c, d) }

// Divide returns a ÷ b, and what byZero gives for the members whose b is 0.
func (m *Machine) Divide(a, b Column, byZero func() float64) Column {
	aLow, aHigh := a.Bounds()
	bLow, bHigh := b.Bounds()
	low, high := extremes(aLow/bLow, aLow/bHigh, aHigh/bLow, aHigh/bHigh)
	switch {
	case a.Faulty() || b.Faulty() || bLow <= 0 && bHigh >= 0 || !isFinite(high-low):
		return m.Map2(a, b, func(x, y float64) float64 {
			if y == 0 {
				return byZero()
			}
			return x / y
		})
	case b.data == nil:
		return Column{data: a.data, scale: a.scale / b.offset, offset: a.offset / b.offset}
	case a.IsZero():
		return a
	}
	return m.combined(dividing, a, b, low, high)
}

// Min returns the lesser of a and b.
func (m *Machine) Min(a, b Column) Column {
	if a.Faulty() || b.Faulty() {
		return m.Map2(a, b, func(x, y float64) float64 { return min(x, y) })
	}
	aLow, aHigh := a.Bounds()
	bLow, bHigh := b.Bounds()
	switch {
	case aHigh <= bLow:
		return a
	case bHigh <= aLow:
		return b
	}
	return m.combined(takingLeast, a, b, min(aLow, bLow), min(aHigh, bHigh))
}

// Max returns the greater of a and b.
func (m *Machine) Max(a, b Column) Column {
	if a.Faulty() || b.Faulty() {
		return m.Map2(a, b, func(x, y float64) float64 { return max(x, y) })
	}
	return m.Min(a.negated(), b.negated()).negated()
}

// negated subtracts the offset from 0, so that a 0 does not become −0.
func (c Column) negated() Column { return Column{data: c.data, scale: -c.scale, offset: 0 - c.offset} }
