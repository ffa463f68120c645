package html

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// checksSection evaluates the report's checks, but for those on exhibits that the report leaves out.
func checksSection(report *exhibit.Report) exhibit.Section {
	table := exhibit.NewTable(locale.T("render.checks.check"), locale.T("render.checks.left"), locale.T("render.checks.right"),
		locale.T("render.checks.verdict"))
	tables := report.Tables()
	for _, check := range report.Checks {
		left, right := check.Left.Evaluate(tables, ""), check.Right.Evaluate(tables, "")
		if math.IsNaN(left) || math.IsNaN(right) {
			continue
		}
		verdict := exhibit.Label(locale.T("render.checks.holds")).In(exhibit.Good)
		if !(math.Abs(left-right) <= check.Tolerance) {
			verdict = exhibit.Label(locale.T("render.checks.fails")).In(exhibit.Bad)
		}
		table.Add(exhibit.Body, exhibit.Label(check.Label), side(left), side(right), verdict)
	}
	if len(table.Rows) == 0 {
		return exhibit.Section{}
	}
	checks := exhibit.New("page-checks", locale.T("render.checks.title"))
	checks.Table, checks.Notes = table, []locale.Text{locale.T("page.checks.note")}
	return exhibit.Section{ID: checks.ID, Title: locale.T("render.checks"), Exhibits: []exhibit.Exhibit{checks}}
}

// side is rounded, so that a nil amount and one that is nil but for the arithmetic's last bits look alike.
func side(amount float64) exhibit.Cell {
	return exhibit.Number(math.Round(amount*1000)/1000, exhibit.Decimal(3))
}
