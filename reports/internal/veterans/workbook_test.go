package veterans

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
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

var englishStarter = sync.OnceValue(func() []byte {
	var starter bytes.Buffer
	must(0, tables.WriteStarter(&starter, Model.Name, locale.English))
	return starter.Bytes()
})

// A plan is the starter on disk, with a census in CSV and edits if it has any.
type plan struct {
	census string
	edit   func(*excelize.File)
}

func (p plan) open(t *testing.T) (*tables.Workbook, error) {
	t.Helper()
	content, folder, options := englishStarter(), t.TempDir(), tables.Options{}
	if p.edit != nil {
		file := must(excelize.OpenReader(bytes.NewReader(content)))
		p.edit(file)
		content = must(file.WriteToBuffer()).Bytes()
	}
	if p.census != "" {
		options.Census = filepath.Join(folder, "clients.csv")
		must(0, os.WriteFile(options.Census, []byte(p.census), 0o600))
	}
	path := filepath.Join(folder, "plan.xlsx")
	must(0, os.WriteFile(path, content, 0o600))
	return tables.Open(t.Context(), path, options)
}

func (p plan) workbook(t *testing.T, changes ...string) *tables.Workbook {
	t.Helper()
	workbook, err := p.open(t)
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range changes {
		workbook = must(workbook.With(must(tables.ParseChange(change))))
	}
	return workbook
}

// paste replaces a sheet with some rows.
func paste(file *excelize.File, sheet string, rows ...[]any) {
	must(0, file.DeleteSheet(sheet))
	for i, row := range rows {
		must(file.NewSheet(sheet))
		must(0, file.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row))
	}
}

func jobOf(workbook *tables.Workbook) valuation.Job {
	return valuation.Job{Workbook: workbook, Inputs: workbook.Inputs(), Progress: func(float64) {}}
}

func value(workbook *tables.Workbook) valuation.Outcome {
	return must(run(context.Background(), jobOf(workbook)))
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) && (!math.IsNaN(got) || !math.IsNaN(want)) {
		t.Errorf("%s is %v, want %v within %v", what, got, want, tolerance)
	}
}

func sameValues(t *testing.T, got, want *tables.Workbook, relative float64) {
	t.Helper()
	values := value(got).Values()
	for key, wanted := range value(want).Values() {
		near(t, key, values[key], wanted, relative*math.Abs(wanted))
	}
}

// sound fails on a formula or a check that does not hold, and on missing wording.
func sound(t *testing.T, report *exhibit.Report) map[string]exhibit.Exhibit {
	t.Helper()
	exhibittest.CheckArithmetic(t, report)
	text, byID := fmt.Sprint(*report), map[string]exhibit.Exhibit{}
	for _, e := range report.Exhibits() {
		if byID[e.ID] = e; e.Table != nil {
			text += fmt.Sprint(*e.Table)
		}
	}
	for _, mark := range []string{"⟦", "{0}", "{1}", "{2}", "{3}"} {
		if _, rest, found := strings.Cut(text, mark); found {
			t.Errorf("wording is missing at %s%.60s", mark, rest)
		}
	}
	return byID
}

func present(t *testing.T, workbook *tables.Workbook) map[string]exhibit.Exhibit {
	t.Helper()
	p := must(value(workbook).Present(t.Context(), valuation.Setting{Tables: true}))
	return sound(t, &exhibit.Report{Notices: p.Notices, Findings: p.Findings, Sections: p.Sections, Checks: p.Checks})
}
