package plan

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var printed = valuation.Setting{Tables: true, NoFurtherRun: true}

func atAge(t *testing.T, e exhibit.Exhibit, age float64) []exhibit.Cell {
	t.Helper()
	for _, row := range e.Table.Rows {
		if row.Cells[0].Value == age {
			return row.Cells
		}
	}
	t.Fatalf("%s has no age %v", e.ID, age)
	return nil
}

func notesOf(e exhibit.Exhibit) string { return locale.Join(" ", e.Notes...).EN }

func TestSampleRatesAreThoseOfTheFormulas(t *testing.T) {
	d := draft([]any{"Cover", "", "retirement, termination", 1000, "cover"})
	d.Paste("Decrements", []any{"Name", "Timing", "Rate"},
		[]any{"retirement", "start", "age>=65"},
		[]any{"termination", "end", `IF(service<2, 20%, 5%)*IF(sex="female", 2, 1)*IF(grade="clerk", 1, 0.5)`})
	census := "status,sex,age,service,count,grade\nactive,male,42,10,5,clerk\nactive,female,27,0,1,chief\n"
	rates := present(t, valued(plantest.Must(d.Open(census))), printed)["sample-rates"]
	// The columns are age, service, retirement, and the termination of men and of women. The mean entry age is 31.
	for age, want := range map[float64][]float64{31: {1, 0, 0.2, 0.4}, 32: {2, 0, 0.05, 0.1}, 65: {35, 1, 0.05, 0.1}} {
		for column, value := range want {
			near(t, fmt.Sprint("age ", age, ", column ", column+1), atAge(t, rates, age)[column+1].Value, value)
		}
	}
	if last := rates.Table.Rows[len(rates.Table.Rows)-1]; last.Cells[0].Value != 65 {
		t.Errorf("the ages go on to %v, after all have retired", last.Cells[0].Value)
	}
	if !strings.Contains(notesOf(rates), "grade = clerk") {
		t.Errorf("the notes do not give the commonest grade: %s", notesOf(rates))
	}
}

func TestSampleMortalityHasItsImprovementAndItsExpectationOfLife(t *testing.T) {
	d := draft(
		[]any{"Usual", "", "retired", 1000, "cover"},
		[]any{"Improved", "", "retired", 1000, "cover", "", "IMPROVED(mortality, 2%, 2016)"})
	exhibits := present(t, valued(plantest.Must(d.Open("status,age\nretired,70\n"))), printed)
	usual := atAge(t, exhibits["sample-mortality"], 70)
	near(t, "the rate", usual[1].Value, 0.1)
	near(t, "the expectation, which ends with the year begun at 120", usual[2].Value, (1-math.Pow(0.9, 51))/0.1-0.5)
	near(t, "the rate of 2026", atAge(t, exhibits["sample-mortality-2"], 70)[1].Value, 0.1*math.Pow(0.98, 10))
	if _, shown := exhibits["sample-rates"]; shown {
		t.Error("a plan with nobody in service shows rates in service")
	}
}

func TestADiscountRateFromATableIsSpeltOut(t *testing.T) {
	conventions := present(t, valued(opened("pension-integrated")), printed)["conventions"]
	want := "economic.yield, which gives 5.6% in 2026, moving to 5.0% from 2029 on"
	if got := rowOf(t, conventions, "Discount rate")[1].Text.EN; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASmallRateIsNotShownAsZero(t *testing.T) {
	mortality := present(t, valued(opened("exam-42")), printed)["rates-mortality"]
	if got := mortality.Table.Rows[0].Cells[1].Display().EN; got != "0.000250" {
		t.Errorf("the rate at 20 shows as %s", got)
	}
}

func TestPensionersAmountsFollowTheirFormulas(t *testing.T) {
	d := draft(
		[]any{"Funeral", "", "retired", 5000, "cover"},
		[]any{"Pension", "", "retired", "12*monthly", "annuity"},
		[]any{"Supplement", "", "retired", "IF(age<70, 600, 0)", "annuity"})
	census := "status,age,count,monthly\nretired,66,4,100\nretired,71,6,200\n"
	byAge := present(t, valued(plantest.Must(d.Open(census))), printed)["out-of-service"]
	for label, want := range map[string]float64{"65-69": 1800, "70-74": 2400, "All": 2160} {
		near(t, label, rowOf(t, byAge, label)[2].Value, want)
	}
	if !strings.Contains(notesOf(byAge), "“Pension” + “Supplement”") {
		t.Errorf("the notes do not say what is added up: %s", notesOf(byAge))
	}
}

func TestALoneMemberOfAStatusIsNotDescribed(t *testing.T) {
	census := "status,sex,age,count,pension\nretired,male,66,4,100\nsurvivor,female,83,1,77\n"
	d := draft([]any{"Pension", "", "retired, survivor", "pension", "annuity"})
	summary := present(t, valued(plantest.Must(d.Open(census))), printed)["members"]
	for _, label := range []string{"Share of women", "Mean age", "Mean pension ($)"} {
		if cells := rowOf(t, summary, label); cells[2] != exhibit.Withheld || cells[1] == exhibit.Withheld {
			t.Errorf("%s: %s and %s", label, cells[1].Display().EN, cells[2].Display().EN)
		}
	}
	if !strings.Contains(notesOf(summary), "the status “Survivors”") {
		t.Errorf("nothing says that the survivors' totals are one person's: %s", notesOf(summary))
	}
}

func TestAPlanWithoutPayHearsOfNoneUnderAnyMethod(t *testing.T) {
	d := draft([]any{"Pension", "", "retirement", "500*credited_service", "annuity"})
	d.Paste("Decrements", []any{"Name", "Timing", "Rate"}, []any{"retirement", "start", "age>=65"})
	workbook := plantest.Changed(plantest.Must(d.Open("status,age,service,count\nactive,50,10,5\n")),
		"assets=1000", "cost_methods=entry_age,aggregate,unit_credit,projected_unit_credit")
	for _, e := range present(t, valued(workbook), valuation.Setting{Tables: true}) {
		words := fmt.Sprint(e.Title, e.Notes, e.Table)
		for _, foreign := range []string{" pay", "Pay ", "salaire", "ontribution", "xpense"} {
			if strings.Contains(strings.ReplaceAll(words, " payment", ""), foreign) {
				t.Errorf("%s speaks of %q", e.ID, foreign)
			}
		}
	}
}
