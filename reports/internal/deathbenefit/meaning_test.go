package deathbenefit

import (
	"maps"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
)

func TestOnlyImprovementNeedsABaseYear(t *testing.T) {
	d := ownPlan(newDraft(t))
	want := finite(valued(plantest.Changed(d.run().workbook, "improvement*=0")))
	d.Set("mortality_year", nil)
	_, err := d.open()
	mention(t, err, "has no base year")

	d.Paste("Improvement", []any{"Age", "All (%)"}, []any{20, 0})
	nilScale := d.run()
	d.Remove("Improvement", "Scenarios")
	for _, o := range []*outcome{nilScale, d.run()} {
		if !maps.Equal(finite(o), want) {
			t.Error("the base year changed the results")
		}
		omit(t, o.assumptions()[6].Notes, "those of plan year")
	}
}
