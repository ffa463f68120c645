package deathbenefit

import (
	"bytes"
	"context"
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

// A draft is a starter workbook being edited, as a user would in Excel.
type draft struct {
	t    *testing.T
	file *excelize.File
}

func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var englishStarter = sync.OnceValue(func() []byte { return starterIn(locale.English) })

func starterIn(language locale.Language) []byte {
	var starter bytes.Buffer
	must(0, tables.WriteStarter(&starter, "death-benefit", language))
	return starter.Bytes()
}

func newDraft(t *testing.T) *draft {
	t.Parallel()
	return another(t)
}

func another(t *testing.T) *draft {
	return &draft{t, must(excelize.OpenReader(bytes.NewReader(englishStarter())))}
}

// set types a parameter's value as the sheet shows it.
func (d *draft) set(key string, value any) {
	column := 0
	for row, cells := range must(d.file.GetRows("Parameters")) {
		column = max(column, slices.Index(cells, "Value"))
		if slices.Contains(cells, key) {
			check(d.t, d.file.SetCellValue("Parameters", must(excelize.CoordinatesToCellName(column+1, row+1)), value))
			return
		}
	}
	d.t.Fatalf("no parameter %s", key)
}

func (d *draft) remove(sheets ...string) {
	for _, sheet := range sheets {
		check(d.t, d.file.DeleteSheet(sheet))
	}
}

func (d *draft) replace(sheet string, rows ...[]any) {
	d.remove(sheet)
	must(d.file.NewSheet(sheet))
	for i, row := range rows {
		check(d.t, d.file.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row))
	}
}

// open saves the draft and reads it back, with a census file if one is given.
func (d *draft) open(census ...string) (*tables.Workbook, error) {
	folder, options := d.t.TempDir(), tables.Options{}
	if len(census) > 0 {
		options.Census = filepath.Join(folder, "census.csv")
		check(d.t, os.WriteFile(options.Census, []byte(strings.Join(census, "\n")+"\n"), 0o600))
	}
	check(d.t, d.file.SaveAs(filepath.Join(folder, "plan.xlsx")))
	return tables.Open(d.t.Context(), filepath.Join(folder, "plan.xlsx"), options)
}

func (d *draft) run(census ...string) *outcome {
	d.t.Helper()
	workbook, err := d.open(census...)
	check(d.t, err)
	return valued(workbook)
}

func jobOf(workbook *tables.Workbook) valuation.Job {
	return valuation.Job{Workbook: workbook, Inputs: workbook.Inputs(), Progress: func(float64) {}}
}

func valued(workbook *tables.Workbook) *outcome {
	return must(project(context.Background(), jobOf(workbook)))
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v within %v", name, got, want, tolerance)
	}
}

// present returns the tables by id, once their formulas, checks and wording are found sound.
func present(t *testing.T, o *outcome, setting valuation.Setting) map[string]*exhibit.Table {
	t.Helper()
	presentation := must(o.Present(t.Context(), setting))
	verify(t, presentation.Sections, presentation.Checks, presentation)
	return (&exhibit.Report{Sections: presentation.Sections}).Tables()
}

func verify(t *testing.T, sections []exhibit.Section, checks []exhibit.Check, worded any) {
	t.Helper()
	all := (&exhibit.Report{Sections: sections}).Tables()
	text := fmt.Sprint(worded)
	for id, table := range all {
		text += fmt.Sprint(*table)
		for r, row := range table.Rows {
			for c, cell := range row.Cells {
				if cell.Formula != nil {
					near(t, fmt.Sprint(id, " row ", r, " column ", c), cell.Formula.Evaluate(all, id), cell.Format.Stored(cell.Value), 1e-6)
				}
			}
		}
	}
	for _, c := range checks {
		near(t, c.Label.EN, c.Left.Evaluate(all, ""), c.Right.Evaluate(all, ""), c.Tolerance)
	}
	if _, key, found := strings.Cut(text, "⟦"); found {
		t.Errorf("no wording for %.60s", key)
	}
}
