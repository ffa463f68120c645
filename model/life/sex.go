package life

// Sex selects a column of a table. It can index an array of two.
type Sex uint8

// The sexes that tables distinguish.
const (
	Male Sex = iota
	Female
)

// Other returns the other sex.
func (s Sex) Other() Sex { return Female - s }
