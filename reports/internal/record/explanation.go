package record

import (
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables"
)

// An Explanation is what `explain --json` prints.
type Explanation struct {
	Format   int                 `json:"format"`
	Model    string              `json:"model"`
	Run      Run                 `json:"run"`
	Title    string              `json:"title"`
	Findings []string            `json:"findings"`
	Totals   map[string]*float64 `json:"totals"`
	Exhibits []Exhibit           `json:"exhibits"`
}

// NewExplanation records one life or one trial, with the content of its tables.
func NewExplanation(version string, workbook *tables.Workbook, report *exhibit.Report) *Explanation {
	language := report.Language
	explanation := &Explanation{
		Format: Format, Model: workbook.Model(), Run: NewRun(version, workbook), Title: report.Title.In(language),
		Findings: sentences(report.Findings, language), Totals: map[string]*float64{}, Exhibits: []Exhibit{},
	}
	for _, total := range report.KeyFigures {
		explanation.Totals[total.Key] = Number(total.Value)
	}
	for _, listed := range report.Exhibits() {
		if listed.Table == nil {
			continue
		}
		entry := newExhibit(listed, language)
		for _, column := range listed.Table.Columns {
			entry.Columns = append(entry.Columns, column.Label().In(language))
		}
		for row := range listed.Table.Rows {
			cells := make([]any, len(entry.Columns))
			for column := range cells {
				if cell := listed.Table.At(row, column); cell.IsNumber {
					cells[column] = Number(cell.Value)
				} else if !cell.Text.IsZero() {
					cells[column] = cell.Text.In(language)
				}
			}
			entry.Rows = append(entry.Rows, cells)
		}
		explanation.Exhibits = append(explanation.Exhibits, entry)
	}
	return explanation
}
