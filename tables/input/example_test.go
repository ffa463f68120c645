package input_test

import (
	"errors"
	"fmt"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An error about a workbook lists every problem with its place.
func ExampleProblems() {
	var err error = &input.Problems{Language: locale.English, List: []input.Problem{{
		Place:   input.Place{File: "plan.xlsx", Sheet: "Mortality", Row: 12, Column: 3},
		Message: locale.Text{EN: "a rate is missing", FR: "il manque un taux"},
	}}}
	if problems, found := errors.AsType[*input.Problems](err); found {
		for _, problem := range problems.List {
			fmt.Println(problem.In(locale.French))
		}
	}
	// Output: plan.xlsx: Mortality!C12: il manque un taux
}
