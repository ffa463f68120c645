package life_test

import (
	"fmt"

	"github.com/annexe-actuarial/annexe/model/life"
)

// Rates printed at every fifth age are filled in by equal ratios.
func ExampleInterpolate() {
	rates := life.Interpolate([]int{60, 65, 70}, []float64{0.008, 0.0128, 0.02}, life.Geometric)
	fmt.Printf("%.5f at 62, %.5f at 65\n", rates.At(62), rates.At(65))
	// Output: 0.00965 at 62, 0.01280 at 65
}

// Mortality that falls by 1% a year is 0.99¹⁰ of itself after ten years.
func ExampleGenerational() {
	base := life.NewCurve(65, []float64{0.01})
	mortality := life.Generational(base, 2020, func(_, _ int) float64 { return 0.01 }, 110, 2020, 2040)
	fmt.Printf("%.6f\n", mortality.At(65, 2030))
	// Output: 0.009044
}

func ExampleGrowingAnnuity() {
	annuity := life.NewGrowingAnnuity(0.05, 0)
	fmt.Printf("%.4f\n", annuity.Value(10))
	// Output: 7.7217
}
