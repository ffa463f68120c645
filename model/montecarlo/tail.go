package montecarlo

import (
	"math"
	"slices"
)

// A tail follows the values of a quantity towards one of its percentiles. It
// keeps those strictly inside a window and only counts the others, so that a
// quantity that never varies takes no room.
type tail struct {
	low, high              float64 // the window
	under, passed, reached int     // values below low, up to low, and up to high
	inside                 []float64
	least                  float64
	room                   int // inside, before the window is worth narrowing
}

const leastRoom = 200

func newTail() tail {
	return tail{low: math.Inf(-1), high: math.Inf(1), least: math.Inf(1), room: leastRoom}
}

// add takes values, each times a sign. It may be spared those above the window.
func (t *tail) add(values []float64, sign float64) {
	low, high, least, under, passed, reached := t.low, t.high, t.least, 0, 0, 0
	kept := len(t.inside)
	inside := slices.Grow(t.inside, len(values))[:kept+len(values)]
	for _, value := range values {
		if value *= sign; value < least {
			least = value
		}
		inside[kept] = value
		kept += oneIf(value > low) & oneIf(value < high)
		under, passed, reached = under+oneIf(value < low), passed+oneIf(value <= low), reached+oneIf(value <= high)
	}
	t.inside, t.least = inside[:kept], least
	t.under, t.passed, t.reached = t.under+under, t.passed+passed, t.reached+reached
}

// absorb takes the values of a tail whose window holds its own.
func (t *tail) absorb(other *tail) {
	count := func(value float64, times int) {
		t.under += times * oneIf(value < t.low)
		t.passed += times * oneIf(value <= t.low)
		t.reached += times * oneIf(value <= t.high)
	}
	t.under, t.passed, t.reached = t.under+other.under, t.passed+other.under, t.reached+other.under
	count(other.low, other.passed-other.under)
	count(other.high, other.reached-other.passed-len(other.inside))
	t.least = min(t.least, other.least)
	t.add(other.inside, 1)
}

// at returns the value of a rank, from 0, if the window holds it.
func (t *tail) at(rank int) (value float64, known bool) {
	switch {
	case rank < t.under || rank >= t.reached:
		return 0, false
	case rank < t.passed:
		return t.low, true
	case rank < t.passed+len(t.inside):
		return ranked(t.inside, rank-t.passed), true
	}
	return t.high, true
}

// narrow closes the window to a margin, in standard errors, around the percentile of the values seen.
func (t *tail) narrow(seen int, share, margin float64) {
	rank := share * float64(seen)
	reach := margin * (math.Sqrt(rank*(1-share)) + 1) // the 1 allows for the skew of small counts
	wide := *t
	*t = tail{low: wide.low, high: wide.high, least: wide.least, inside: wide.inside[:0]}
	if low, known := wide.at(int(math.Floor(rank - reach))); known {
		t.low = low
	}
	if high, known := wide.at(int(math.Ceil(rank + reach))); known {
		t.high = high
	}
	t.absorb(&wide)
	t.room = max(2*len(t.inside), leastRoom)
}

// gather makes t the whole of some tails, within the window that they have in common.
func (t *tail) gather(parts []*tail) {
	inside := t.inside[:0]
	*t = newTail()
	t.inside = inside
	for _, part := range parts {
		t.low, t.high = max(t.low, part.low), min(t.high, part.high)
	}
	for _, part := range parts {
		t.absorb(part)
	}
}

// percentile is Percentile, if the window holds it.
func (t *tail) percentile(count int, share float64) (value float64, known bool) {
	rank, weight := position(count, share)
	at, atKnown := t.at(rank)
	next, nextKnown := t.at(min(rank+1, count-1))
	return at + (next-at)*weight, atKnown && nextKnown && t.low <= t.high
}

// oneIf compiles without a jump, which matters where the outcome is random.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
