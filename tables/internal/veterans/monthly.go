package veterans

import (
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// reviewMonthly warns of amounts that look yearly, as those of a census are, or in thousands.
// Each limit is several times the starter's monthly amount, and well under a year of it.
func reviewMonthly(data *book.Data) {
	const leastMonthly = 10 // dollars
	person := locale.T("money.one_person")
	data.ReviewAmount(data.Parameter("award").Value, schema.Between(2_000, 20e6), person)
	data.ReviewAmount(data.Parameter("salary").Value, schema.Between(1_000, 2e6), person)
	review := func(most float64, amounts ...input.Value) {
		for _, amount := range amounts {
			data.ReviewAmount(amount, schema.AtLeast(leastMonthly), person)
			if amount.Number > most {
				data.Warn(amount.Place, "veterans.problem.looks_yearly", amount.Number)
				return
			}
		}
	}
	parameter := func(key string) input.Value { return data.Parameter(key).Value }
	review(15_000, parameter("basic_pension"))
	review(6_000, parameter("career_impact_supplement"))
	review(6_000, parameter("caregiver_benefit"))
	review(4_000, parameter("old_age_security"))
	review(6_000, parameter("pain_and_suffering"))
	review(25_000, parameter("earnings_loss_minimum"))
	review(25_000, parameter("income_replacement_minimum"))
	review(10_000, data.Table("incapacity").Column("amount").Values...)
	review(10_000, data.Table("attendance").Column("amount").Values...)
	review(10_000, data.Table("career_impact").Column("allowance").Values...)
	review(10_000, data.Table("career_impact").Column("additional_compensation").Values...)
}
