package plan_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/tables/input"
)

func anyFormula(random *rand.Rand, depth int) string {
	shapes := strings.Fields(`0 1 5% -1 1e300 age service salary time year entry_age credited_service amount duration account earnings
		pension gap turnover mortality pension_earned fund (@+@) (@-@) (@*@) (@/@) (@^@) (@>@) IF(@;@;@) MIN(@;@) ISNUMBER(@) turnover(@)
		AVERAGE_SALARY(@) IMPROVED(@;@;2020) ANNUITY(@;12) MIN(1;ABS(@))`)
	if depth == 0 {
		shapes = shapes[:22]
	}
	text := shapes[random.IntN(len(shapes))]
	for strings.Contains(text, "@") {
		text = strings.Replace(text, "@", anyFormula(random, depth-1), 1)
	}
	return text
}

func TestAnyFormulaAnywhereGivesNumbersOrWordedFaults(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 150 {
		in := richPlan(random, 6)
		in.LastAge, in.Forecast.Years = 75, 2
		define(in, "sponsor_contribution = normal_cost", "fund_return = 3%")
		var cells []*plan.Formula
		for i := range in.Definitions {
			cells = append(cells, &in.Definitions[i].Formula)
		}
		provision, balance := &in.Provisions[random.IntN(len(in.Provisions))], &in.Balances[random.IntN(2)]
		cells = append(cells, &provision.If, &provision.Amount, &in.Provisions[1].Payment, &in.Provisions[3].Mortality,
			&in.Provisions[0].Guarantee, &in.Decrements[random.IntN(4)].Rate, &balance.Opening, &balance.Added, &balance.Interest)
		text := anyFormula(random, 2)
		*cells[random.IntN(len(cells))] = f(text)

		checked, err := plan.Compile(in)
		var results *plan.Results
		if err == nil {
			results, err = checked.Value(t.Context(), nil)
		}
		if err == nil {
			total := liability(results, plan.EntryAge) + liability(results, plan.UnitCredit) + results.Forecast.Fund[2]
			for _, paid := range results.CashFlows[plan.Benefit] {
				total += paid
			}
			if math.IsNaN(total) || math.IsInf(total, 0) {
				t.Errorf("%s gives %v", text, total)
			}
			continue
		}
		faults, _ := errors.AsType[plan.Faults](err)
		for _, fault := range faults {
			if message := input.FormulaMessage(&fault.Error); strings.ContainsAny(message.EN, "⟦{") {
				t.Errorf("%s: %s", text, message.EN)
			}
		}
		if len(faults) == 0 {
			t.Errorf("%s: %v", text, err)
		}
	}
}
