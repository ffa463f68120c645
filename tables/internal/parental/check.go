package parental

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
)

// maxSwitches is as many series as a figure can tell apart.
const maxSwitches = 8

// check reports what only shows across cells.
func check(d *book.Data, in *parental.Inputs) {
	checkOrder(d)
	checkAges(d)
	for _, key := range []string{"participation", "utilisation"} {
		if d.Number(key) == 0 {
			d.Fail(d.Place(key), "parental-insurance.problem.nil", key)
		}
	}
	for _, key := range []string{"population", "fertility", "employment", "earnings"} {
		if table := d.Table(key); !slices.ContainsFunc(table.Columns[1:], anyPositive) {
			d.Fail(table.Place, "parental-insurance.problem.all_nil")
		}
	}
	reviewYears(d, in)
	reviewSizes(d, in)
	reviewFund(d)
	reviewFertility(d, in.Fertility)
	reviewAges(d, in)
	reviewUptake(d, in)
	reviewCaps(d)
}

func anyPositive(column *input.Column) bool {
	return slices.ContainsFunc(column.Values, func(value input.Value) bool { return value.Number > 0 })
}

func checkOrder(d *book.Data) {
	for _, rule := range []struct {
		lower, higher string
		strictly      bool
	}{
		{"start_year", "opening_year", false},
		{"opening_year", "policy_year", true},
		{"policy_year", "early_end_year", false},
		{"early_end_year", "late_end_year", true},
		{"late_end_year", "horizon_year", false},
		{"uplift_from_age", "uplift_to_age", false},
		{"adoptions_low", "adoptions_high", false},
		{"retirement_age_start", "age_at_death_start", true},
		{"retirement_age_horizon", "age_at_death_horizon", true},
	} {
		lower, higher := d.Parameter(rule.lower), d.Parameter(rule.higher)
		wording := "parental-insurance.problem.below"
		if rule.strictly {
			wording = "parental-insurance.problem.not_above"
		}
		if gap := higher.Value.Number - lower.Value.Number; gap < 0 || gap == 0 && rule.strictly {
			d.Fail(higher.Value.Place, wording, higher.Key, higher.Value.Show(higher.Kind, higher.Unit),
				lower.Key, lower.Value.Show(lower.Kind, lower.Unit))
		}
	}
	if span := d.Int("horizon_year") - d.Int("start_year"); span > parental.MaxYears {
		d.Fail(d.Place("horizon_year"), "parental-insurance.problem.span", span, parental.MaxYears)
	}
}

// ageRange returns the first and last cells of a required table's ages.
func ageRange(d *book.Data, table string) (first, last input.Value) {
	ages := d.Table(table).Columns[0].Values
	return ages[0], ages[len(ages)-1]
}

// oldestCounted is the last age at which anyone bears children or works.
func oldestCounted(d *book.Data) int {
	_, mother := ageRange(d, "fertility")
	_, worker := ageRange(d, "employment")
	return max(mother.Int(), worker.Int())
}

func checkAges(d *book.Data) {
	for _, table := range []string{"fertility", "employment"} {
		if _, last := ageRange(d, table); math.IsInf(last.Upper, 1) {
			d.Fail(last.Place, "parental-insurance.problem.open_age", last.Int())
		}
	}
	youngest, oldest := ageRange(d, "population")
	if youngest.Int() > 0 {
		d.Fail(youngest.Place, "parental-insurance.problem.population_starts", youngest.Int())
	}
	if needed := oldestCounted(d); oldest.Int() <= needed {
		d.Fail(oldest.Place, "parental-insurance.problem.population_ends", oldest.Int(), needed)
	}
	firstWorker, lastWorker := ageRange(d, "employment")
	firstPaid, lastPaid := ageRange(d, "earnings")
	if firstPaid.Int() > firstWorker.Int() {
		d.Fail(firstPaid.Place, "parental-insurance.problem.earnings_ages", firstWorker.Int(), lastWorker.Int())
	}
	if lastPaid.Int() < lastWorker.Int() {
		d.Fail(lastPaid.Place, "parental-insurance.problem.earnings_ages", firstWorker.Int(), lastWorker.Int())
	}
}

func checkPolicies(table *input.Table, problems *problem.List) {
	checkLength(table, problems, parental.MaxPolicies)
}

func checkSwitches(table *input.Table, problems *problem.List) {
	checkLength(table, problems, maxSwitches)
}

func checkLength(table *input.Table, problems *problem.List, limit int) {
	if table.Rows() > limit {
		problems.Fail(table.Columns[0].Values[limit].Place, "parental-insurance.problem.rows", table.Rows(), limit)
	}
}

func checkPeriods(table *input.Table, problems *problem.List) {
	from := table.Column("from")
	for row, to := range table.Column("to").Values {
		if first := from.Values[row]; !to.Blank && !first.Blank && to.Int() < first.Int() {
			problems.Fail(to.Place, "parental-insurance.problem.period", first.Int(), to.Int())
		}
	}
}
