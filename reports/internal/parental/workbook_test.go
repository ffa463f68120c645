package parental

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func starter() *tables.Workbook { return plantest.Starter(name, locale.English) }

var base = sync.OnceValue(func() *outcome { return project(starter()) })

func project(workbook *tables.Workbook) *outcome {
	return plantest.Must(run(context.Background(), plantest.Job(workbook)))
}

// sample reads a third party's file, which the project does not carry.
func sample(t *testing.T, path string) (rows [][]any) {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("../../../../shared", path)) //nolint:gosec // The tests name the files.
	if err != nil {
		t.Skipf("%s is absent", path)
	}
	for _, fields := range plantest.Must(csv.NewReader(bytes.NewReader(content)).ReadAll()) {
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
	presentation := plantest.Must(o.Present(t.Context(), valuation.Setting{Scenarios: scenarios, Tables: true}))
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

func (o *outcome) Values() map[string]float64 { return o.results.Values() }
