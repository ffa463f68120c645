package plan_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/annexe-actuarial/annexe/model/plan"
)

// withEntrants makes the first two records the profile of entrants.
func withEntrants(in *plan.Inputs) {
	for record := range 2 {
		in.Census.Status.Codes[record], in.Census.Service[record] = 2, 0
	}
	in.Forecast.Entrants, in.Forecast.Growth = true, 0.01
	define(in, "entrant_pay_increase = 3%")
}

func TestAFundThatGetsTheNormalCostStaysAtTheLiability(t *testing.T) {
	for _, method := range allMethods[:3] {
		for _, open := range []bool{false, true} {
			in := richPlan(rand.New(rand.NewPCG(2, uint64(len(method)))), 18)
			in.Methods = []plan.Method{method}
			if open {
				withEntrants(in)
			}
			in.Provisions = in.Provisions[:7] // the benefits
			in.Assets, in.Forecast.Years = liability(valued(t, in), method), 20
			define(in, "sponsor_contribution = normal_cost")
			results := valued(t, in)
			got := results.Forecast
			agree(t, "the first normal cost", got.NormalCost[0], normalCost(results, method))
			for year, owed := range got.Liability {
				agree(t, string(method)+" fund", got.Fund[year], owed)
				if open {
					agree(t, "those in service", got.Members["active"][year], results.Members["active"]*math.Pow(1.01, float64(year)))
				}
			}
		}
	}
}

// This is also the identity that a liability and all later normal costs add up to the present value.
func TestAClosedForecastPaysTheValuationsCashFlows(t *testing.T) {
	for _, method := range allMethods {
		in := richPlan(rand.New(rand.NewPCG(3, 3)), 18)
		in.Methods, in.Forecast.Years, in.Provisions = []plan.Method{method}, 60, in.Provisions[:7]
		define(in, "discount_rate = 5%", "sponsor_contribution = normal_cost")
		results := valued(t, in)
		funded := liability(results, method)
		for year, paid := range results.CashFlows[plan.Benefit] {
			agree(t, "a year's benefits", results.Forecast.Benefits[year], paid)
			funded += results.Forecast.NormalCost[year] * math.Pow(v, float64(year))
		}
		agree(t, string(method)+" liability and costs", funded, presentValue(results, plan.Benefit))
		agree(t, "the last liability", results.Forecast.Liability[60], 0)
	}
}

func TestAYearOnIsWhatALaterValuationFinds(t *testing.T) {
	for _, method := range allMethods[:3] {
		in := oneMember(plan.Provision{On: on("retirement"), Amount: f("2%*credited_service*AVERAGE_SALARY(3)"), Form: plan.Annuity})
		in.Methods, in.HasAssets, in.Forecast.Years = []plan.Method{method}, true, 5
		in.Decrements = append(in.Decrements, plan.Decrement{Name: "termination", Rate: f("20%")})
		in.Decrements[0].Becomes = "retired"
		define(in, "salary_increase = 3%")
		forecast := valued(t, in).Forecast
		in.Census.Age[0], in.Census.Service[0], in.Census.Salary[0], in.Census.Count = 63, 11, 1030, []float64{0.8}
		later := valued(t, in)
		agree(t, string(method), forecast.Liability[1], liability(later, method))
		agree(t, "its cost", forecast.NormalCost[1], normalCost(later, method))
		agree(t, "the payroll", forecast.Payroll[1], 0.8*1030)
		agree(t, "the pensioners", forecast.Members["retired"][5], 0.8*0.8*0.8*0.81)
	}
}

func TestEachFlowEntersTheFundAtItsOwnTime(t *testing.T) {
	in := oneMember(
		plan.Provision{On: on("retirement"), Amount: f("2000")},
		plan.Provision{On: on("active"), Amount: f("40"), Frequency: 4, Kind: plan.MemberContribution},
	)
	in.Decrements[0] = plan.Decrement{Name: "retirement", Rate: f("time=1")}
	in.Assets, in.HasAssets, in.Forecast.Years = 1000, true, 3
	define(in, "fund_return = 20%", "last_contribution = 50", "sponsor_contribution = MIN(2*sponsor_contribution, fund/5)")
	got := valued(t, in).Forecast
	grown := func(years float64) float64 { return math.Pow(1.2, years) }
	first := 1100*1.2 + 10*(grown(1)+grown(0.75)+grown(0.5)+grown(0.25))
	second := (first+200)*1.2 + 10*(grown(1)+0.75*grown(0.75)+0.5*grown(0.5)+0.25*grown(0.25)) - 2000*grown(0.5)
	agree(t, "the fund after a year", got.Fund[1], first)
	agree(t, "the fund once spent", got.Fund[2], 0)
	agree(t, "the shortfall", got.Shortfall[1], -second)
}
