package deathbenefit

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
)

func omit(t *testing.T, said any, unwanted ...string) {
	t.Helper()
	for _, words := range unwanted {
		if strings.Contains(fmt.Sprint(said), words) {
			t.Errorf("%q is in %v", words, said)
		}
	}
}

func TestPriorFiguresHaveTheDecimalsThatWereEntered(t *testing.T) {
	d := newDraft(t)
	d.Paste("Reconciliation", []any{"Cause", "Effect"}, []any{"Mortality", -0.04})
	all := present(t, d.run(), valuation.Setting{})
	const firstCause = 4
	for want, got := range map[string]string{
		"192.1": all["table-1"].At(accountRow, 1).Display().EN, "197": all["table-1"].At(accountRow, 2).Display().EN,
		"(0.04)": all["table-2"].At(firstCause, 1).Display().EN,
	} {
		if got != want {
			t.Errorf("%s is printed as %s", want, got)
		}
	}
}

func TestAPriorValuationOfTheSameDateIsToldApart(t *testing.T) {
	now := ownPlan(newDraft(t)).run()
	old := valued(plantest.Changed(now.workbook, "horizon=45"))
	all := present(t, now, valuation.Setting{Prior: &valuation.Prior{Workbook: old.workbook, Outcome: old}})
	omit(t, all["table-1"].Columns[1], "previous")
	mention(t, all["table-1"].Columns[2], "31 December 2025 (previous)")
	omit(t, all["table-2"].Rows, "Projection for 2070")
}
