package html

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestTicksAreRoundAndShareTheirDecimals(t *testing.T) {
	for _, test := range []struct {
		low, high float64
		format    exhibit.Format
		want      string
	}{
		{0.045, 0.062, exhibit.Percent(2), "4.5% 5.0% 5.5% 6.0% 6.5%"},
		{-22e6, 90e6, exhibit.Millions(1), "−$40 M −$20 M $0 M $20 M $40 M $60 M $80 M $100 M"},
		{2020, 2022, exhibit.Plain, "2020 2021 2022"},
		{0, 0, exhibit.Plain, "0 1"},
		{50, 50, exhibit.Decimal(1), "44 46 48 50 52 54 56"},
	} {
		var e extent
		e.include(test.format, test.low, math.NaN(), test.high)
		if got := locale.Join(" ", newScale(e, test.format, mostIntervals).labels(test.format)...).EN; got != test.want {
			t.Errorf("%g to %g: got %s, want %s", test.low, test.high, got, test.want)
		}
	}
}

func TestTwoScalesHoldTheirValuesOnOneGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anyExtent := func() (e extent) {
		size := math.Pow10(random.IntN(16) - 5)
		e.include(exhibit.Format{}, random.NormFloat64()*size, random.NormFloat64()*size)
		return e
	}
	holds := func(s scale, e extent) bool {
		return s.tick(s.first) <= e.low+s.step/1e5 && e.high <= s.tick(s.last)+s.step/1e5
	}
	for range 2000 {
		left, right := anyExtent(), anyExtent()
		first := newScale(left, exhibit.Format{}, mostIntervals)
		second := first.alongside(right, exhibit.Format{})
		if !holds(first, left) || !holds(second, right) || first.last-first.first != second.last-second.first {
			t.Fatalf("%v and %v got %v and %v", left, right, first, second)
		}
	}
}
