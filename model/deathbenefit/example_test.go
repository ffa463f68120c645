package deathbenefit_test

import (
	"fmt"
	"log"

	"github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/model/life"
)

// A thousand members are insured for twice their salary of $50,000. At a rate of death
// of 2‰, two of them die in the first year.
func ExampleProject() {
	rates := deathbenefit.Rates{Mortality: deathbenefit.Mortality{Rates: life.NewCurve(0, []float64{0.002}), BaseYear: 2025}}
	results, err := deathbenefit.Project(deathbenefit.Inputs{
		ValuationYear: 2025, Horizon: 10, LastAge: 110,
		Provisions:  deathbenefit.Provisions{BenefitMultiple: 2, ContributionRate: 0.003, PaidUpAge: 65, ExitAge: 65},
		Assumptions: deathbenefit.Assumptions{Yield: life.NewCurve(2025, []float64{0.04})},
		Groups:      []deathbenefit.Group{{Name: "all", Rates: [2]deathbenefit.Rates{rates, rates}}},
		Members:     deathbenefit.MemberList{{Age: 40, Service: 10, Salary: 50_000, Count: 1000}},
	})
	if err != nil {
		log.Fatal(err)
	}
	first := results.Years[1]
	fmt.Printf("%d: $%.0f\n", first.Year, first.All().Benefits())
	// Output: 2026: $200000
}
