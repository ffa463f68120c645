package plan

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/model/formula"
	"github.com/annexe-actuarial/annexe/tables/internal/compose"
)

var variables = []string{"time", "year", "age", "service", "entry_age", "sex", "status", "salary", "credited_service", "amount", "duration"}
var assumptions = []string{"discount_rate", "salary_increase", "mortality", "spouse_age", "survivor_mortality"}

func nameOf(s string) string        { return formula.Fold(s) }
func spellingsOf(s string) []string { return []string{s} }
func isFunction(s string) bool {
	return formula.Functions()[strings.ToUpper(s)] != "" || slices.Contains([]string{"annuity", "improved", "average_salary"}, nameOf(s))
}
func namesGuide() compose.Guide { return compose.Guide{Key: "names"} }
