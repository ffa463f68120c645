package exhibittest

import (
	"math"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

// CheckArithmetic fails a test for each formula that does not give its cell's value, and each check that does not hold.
func CheckArithmetic(t testing.TB, report *exhibit.Report) {
	t.Helper()
	tables := report.Tables()
	for id, table := range tables {
		for row, r := range table.Rows {
			for column, cell := range r.Cells {
				if cell.Formula != nil && !cell.Formula.Gives(cell, tables, id) {
					t.Errorf("%s, row %d, column %d: the formula gives %v, but the cell holds %v",
						id, row, column, cell.Formula.Evaluate(tables, id), cell.Format.Stored(cell.Value))
				}
			}
		}
	}
	for _, check := range report.Checks {
		if left, right := check.Left.Evaluate(tables, ""), check.Right.Evaluate(tables, ""); !(math.Abs(left-right) <= check.Tolerance) {
			t.Errorf("%s: %v is not within %v of %v", check.Label.EN, left, check.Tolerance, right)
		}
	}
}
