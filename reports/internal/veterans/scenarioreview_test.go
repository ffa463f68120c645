package veterans

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/tables/input"
)

func TestEveryScenarioReviewsTheRecordsUnderItsOwnTerms(t *testing.T) {
	const census = "id,cohort,sex,age,disability,children,children_age\n1,pensioner,male,50,25,1,15\n2,pensioner,male,50,25,1,30\n"
	for change, want := range map[string]string{"discount_rate=0.03": "G3", "child_end_age=14": "G2 G3", "child_end_age=31": ""} {
		var cells []string
		for _, warning := range (plan{census: census}).workbook(t, change).Warnings() {
			if warning.Place.File == "census.csv" && warning.Place.Column == 7 {
				for _, place := range append([]input.Place{warning.Place}, warning.Also...) {
					cells = append(cells, fmt.Sprint("G", place.Row))
				}
			}
		}
		if got := strings.Join(cells, " "); got != want {
			t.Errorf("with %s, the children in %q are warned of, want %q", change, got, want)
		}
	}
}
