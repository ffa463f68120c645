package veterans_test

import (
	"context"
	"fmt"
	"log"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/veterans"
)

// A new client of 60, assessed at 50%, expects to live 30 years. With neither interest nor
// inflation, half of a pension of $30,000 is worth 30 × $15,000, and half of the award is what it pays.
func ExampleRun() {
	lifetimes := life.NewLifetimes(0, 119, func(age, _ int) float64 { return 1 / float64(120-age) })
	results, err := veterans.Run(context.Background(), &veterans.Inputs{
		Lifetimes:    [2]life.Lifetimes{lifetimes, lifetimes},
		Intakes:      1,
		Reassessment: veterans.Reassessment{Classes: []float64{0.5}, Grid: [][]float64{{1}}},
		Pension:      veterans.PensionRules{Basic: 30_000},
		Compensation: veterans.CompensationRules{Award: 360_000},
		Census:       veterans.People{{Cohort: veterans.New, Count: 1, Age: 60, Disability: 0.5}},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Pension Act: $%.0f\n", results.Cost(veterans.New, veterans.PensionAct))
	fmt.Printf("Well-being Act: $%.0f\n", results.Cost(veterans.New, veterans.WellBeingAct))
	// Output:
	// Pension Act: $450000
	// Well-being Act: $180000
}
