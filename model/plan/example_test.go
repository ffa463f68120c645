package plan_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/plan"
)

// One member earns a lump sum of a tenth of final pay for each year of service.
func Example() {
	inputs := &plan.Inputs{
		Settings: plan.Settings{
			ValuationDate: time.Date(2025, 12, 31, 0, 0, 0, 0, time.UTC),
			Methods:       []plan.Method{plan.ProjectedUnitCredit},
		},
		Parameters: []plan.Parameter{{Name: "discount_rate", Number: 0.05}, {Name: "salary_increase", Number: 0.05}},
		Decrements: []plan.Decrement{{Name: "retirement", Timing: plan.Start, Rate: plan.Formula{Text: "IF(age>=65, 1, 0)"}}},
		Provisions: []plan.Provision{{
			Name: "gratuity", On: []string{"retirement"}, Form: plan.LumpSum,
			Amount: plan.Formula{Text: "10%*salary*credited_service"},
		}},
		Census: plan.Census{Age: []float64{45}, Sex: []life.Sex{life.Female}, Service: []float64{10}, Salary: []float64{60000}},
	}
	checked, err := plan.Compile(inputs)
	if err != nil {
		log.Fatal(err)
	}
	results, err := checked.Value(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	gratuity := results.Parts[0]
	fmt.Printf("present value %.0f, liability %.0f, normal cost %.0f\n",
		gratuity.PresentValue, gratuity.Liability[plan.ProjectedUnitCredit], gratuity.NormalCost[plan.ProjectedUnitCredit])
	// Output: present value 180000, liability 60000, normal cost 6000
}
