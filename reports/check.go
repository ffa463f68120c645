package reports

import (
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/record"
	"github.com/annexe-actuarial/annexe/reports/internal/sections"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Check finds what a run would find wrong with a workbook's placeholders, and computes
// no result. It returns the warnings, or else the errors as *input.Problems.
func Check(workbook *tables.Workbook) ([]input.Problem, error) {
	model, err := modelOf(workbook)
	if err != nil {
		return nil, err
	}
	checked := checkWords(model, workbook)
	if err := checked.refused(); err != nil {
		return nil, err
	}
	return checked.problems, nil
}

// Review returns a workbook's data review, in the formats Text and JSON. It computes no result.
// More are warnings to list with the workbook's own, such as its scenarios'.
func Review(workbook *tables.Workbook, more ...input.Problem) *Report {
	check := record.NewCheck(slices.Concat(workbook.Warnings(), more, workbook.Leftovers()), workbook.Language())
	check.Model, check.Review = workbook.Model(), record.NewReview(workbook.Review(), workbook.Language())
	return &Report{stem: "review", record: check, summary: &exhibit.Report{
		Language: workbook.Language(),
		Title:    locale.T("check.passed", workbook.Files()[0].Name, len(check.Warnings)),
		Subtitle: locale.T("check.contents", workbook.Model(), len(workbook.Scenarios()), len(workbook.Published())),
		Sections: []exhibit.Section{{Exhibits: sections.Census(workbook.Review())}},
	}}
}

// Refused returns what stands for the [Review] of a workbook that could not be opened.
func Refused(problems *input.Problems) *Report {
	check := record.NewCheck(problems.List, problems.Language)
	return &Report{stem: "review", record: check, summary: &exhibit.Report{
		Language: problems.Language, Title: locale.T("check.failed", len(check.Problems), len(check.Warnings)),
	}}
}
