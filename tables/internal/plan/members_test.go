package plan

import (
	"testing"

	"github.com/annexe-actuarial/annexe/tables/internal/problem"
)

func TestAHireDateThatAFormulaNamesStillGivesService(t *testing.T) {
	census := sheets{"Census": {
		{"Id", "Status", "Age", "Hire date"},
		{"A", "retired", 62, "2000-12-31"},
		{"B", "retired", 62, "2015-12-31"},
	}}
	for _, name := range []string{"hire_date", "entry_date"} {
		amount := "IF(" + name + "<DATE(2003, 10, 1), 100, 1)*service"
		wantValue(t, mustOpen(t, paying(amount, census)), 100*25+10)
	}
}

func TestAColumnThatTheCensusLacksIsNamedOnce(t *testing.T) {
	opened := mustOpen(t, paying("salary", sheets{"Provisions": {
		{"Name", "On", "Amount", "Form"},
		{"Gift", "retired", "salary", "lump sum"},
		{"Another", "retired", "2*salary", "lump sum"},
	}}))
	_, err := run(t, opened)
	var found problem.List
	opened.Services.Explain(err, &found)
	problems := found.All()
	wantProblem(t, problems, "needs a column “Salary”", "Mapping")
	if len(problems) != 1 {
		t.Errorf("got %d problems: %v", len(problems), problems)
	}
}
