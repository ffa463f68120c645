package life_test

import (
	"math"
	"testing"

	"github.com/annexe-actuarial/annexe/model/life"
)

func TestGrowingAnnuityIsTheSumOfItsPayments(t *testing.T) {
	for _, rates := range [][2]float64{{0.023, 0.021}, {0.021, 0.021}, {0.021 + 1e-13, 0.021}, {0.01, 0.04}, {0.05, 0}} {
		discount, growth := rates[0], rates[1]
		annuity, sum := life.NewGrowingAnnuity(discount, growth), 0.0
		for year := 1.0; year <= 60; year++ {
			sum += math.Pow(1+growth, year-1) / math.Pow(1+discount, year)
			if got := annuity.Value(year); math.Abs(got-sum) > 1e-9 {
				t.Fatalf("%v, %v years: value %v, want %v", rates, year, got, sum)
			}
			if got := annuity.Term(sum); math.Abs(got-year) > 1e-7 {
				t.Fatalf("%v: the term of %v is %v, want %v", rates, sum, got, year)
			}
		}
	}
}

func TestNoTermIsWorthMoreThanAPerpetuity(t *testing.T) {
	if term := life.NewGrowingAnnuity(0.05, 0).Term(21); !math.IsInf(term, 1) {
		t.Errorf("term %v, want +Inf: a perpetuity at 5%% is worth 20", term)
	}
}
