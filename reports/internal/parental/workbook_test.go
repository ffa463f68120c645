package parental

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

func starterIn(language locale.Language) []byte {
	var starter bytes.Buffer
	must(0, tables.WriteStarter(&starter, name, language))
	return starter.Bytes()
}

var englishStarter = sync.OnceValue(func() []byte { return starterIn(locale.English) })

func openBytes(content []byte) (*tables.Workbook, error) {
	folder := must(os.MkdirTemp("", name))
	defer func() { must(0, os.RemoveAll(folder)) }()
	path := filepath.Join(folder, "plan.xlsx")
	must(0, os.WriteFile(path, content, 0o600))
	return tables.Open(context.Background(), path, tables.Options{})
}

var (
	starter = sync.OnceValue(func() *tables.Workbook { return must(openBytes(englishStarter())) })
	base    = sync.OnceValue(func() *outcome { return project(starter()) })
)

func jobOf(workbook *tables.Workbook) valuation.Job {
	return valuation.Job{Workbook: workbook, Inputs: workbook.Inputs(), Progress: func(float64) {}}
}

func project(workbook *tables.Workbook) *outcome {
	return must(run(context.Background(), jobOf(workbook)))
}

func changed(workbook *tables.Workbook, changes ...string) *tables.Workbook {
	var parsed []tables.Change
	for _, change := range changes {
		parsed = append(parsed, must(tables.ParseChange(change)))
	}
	return must(workbook.With(parsed...))
}

// A draft is the starter being edited, as a user would in Excel.
type draft struct{ *excelize.File }

func newDraft() draft { return draft{must(excelize.OpenReader(bytes.NewReader(englishStarter())))} }

// set types a parameter's value as the sheet shows it, and returns its cell.
func (d draft) set(key string, value any) string {
	column := 0
	for row, cells := range must(d.GetRows("Parameters")) {
		if column = max(column, slices.Index(cells, "Value")); slices.Index(cells, key) == 0 {
			cell := must(excelize.CoordinatesToCellName(column+1, row+1))
			must(0, d.SetCellValue("Parameters", cell, value))
			return "Parameters!" + cell
		}
	}
	panic("no parameter " + key)
}

// paste replaces a sheet with some rows, or removes it.
func (d draft) paste(sheet string, rows ...[]any) {
	must(0, d.DeleteSheet(sheet))
	for i, row := range rows {
		must(d.NewSheet(sheet))
		must(0, d.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row))
	}
}

func (d draft) open() (*tables.Workbook, error) { return openBytes(must(d.WriteToBuffer()).Bytes()) }

// sample reads a third party's file, which the project does not carry.
func sample(t *testing.T, path string) (rows [][]any) {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("../../../../shared", path)) //nolint:gosec // The tests name the files.
	if err != nil {
		t.Skipf("%s is absent", path)
	}
	for _, fields := range must(csv.NewReader(bytes.NewReader(content)).ReadAll()) {
		var row []any
		for _, field := range fields {
			if number, err := strconv.ParseFloat(field, 64); err == nil {
				row = append(row, number)
			} else {
				row = append(row, field)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v within %v", what, got, want, tolerance)
	}
}

// present returns the exhibits by id, once their checks, formulas, series and wording are found sound.
func present(t *testing.T, o *outcome, scenarios ...valuation.Scenario) map[string]exhibit.Exhibit {
	t.Helper()
	presentation := must(o.Present(t.Context(), valuation.Setting{Scenarios: scenarios, Tables: true}))
	report := &exhibit.Report{Sections: presentation.Sections}
	for _, check := range presentation.Checks {
		near(t, check.Label.EN, check.Left.Evaluate(report.Tables(), ""), check.Right.Evaluate(report.Tables(), ""), check.Tolerance)
	}
	worded(t, presentation)
	return sound(t, report.Exhibits())
}

func worded(t *testing.T, value any) {
	t.Helper()
	text := fmt.Sprint(value)
	for _, mark := range []string{"⟦", "{0}", "{1}"} {
		if _, rest, found := strings.Cut(text, mark); found {
			t.Errorf("wording is missing at %s%.60s", mark, rest)
		}
	}
}

func sound(t *testing.T, exhibits []exhibit.Exhibit) map[string]exhibit.Exhibit {
	t.Helper()
	byID := map[string]exhibit.Exhibit{}
	for _, e := range exhibits {
		byID[e.ID] = e
		if e.Table == nil && len(e.Panels) == 0 && len(e.Notes) == 0 {
			t.Errorf("%s is empty and does not say why", e.ID)
		}
		for _, panel := range e.Panels {
			for _, series := range panel.Series {
				if want := len(panel.Categories) + len(series.X); len(series.Values) != want {
					t.Errorf("%s: %s has %d values, want %d", e.ID, series.Name.EN, len(series.Values), want)
				}
			}
		}
		if e.Table == nil {
			continue
		}
		worded(t, *e.Table)
		for _, row := range e.Table.Rows {
			for _, cell := range row.Cells {
				if cell.Formula != nil {
					near(t, "a formula of "+e.ID, cell.Formula.Evaluate(map[string]*exhibit.Table{e.ID: e.Table}, e.ID), cell.Format.Stored(cell.Value), 1e-6)
				}
			}
		}
	}
	return byID
}
