package plan

import (
	"errors"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

type (
	rows   = [][]any
	sheets = map[string]rows
)

// Cells that are more than a value.
type (
	excelFormula string // saved without its result
	percentage   float64
)

// paying is a plan that pays one formula to each retired member at once, so that its value is the formula's.
func paying(amount any, others sheets) sheets {
	plan := sheets{
		"About":      {{"Model", "plan"}, {"Format version", 1}, {"Language", "English"}},
		"Parameters": parameters(),
		"Provisions": {{"Name", "On", "Amount", "Form"}, {"Gift", "retired", amount, "lump sum"}},
		"Census":     {{"Id", "Status", "Sex", "Age", "Service", "Rank"}, {"A", "retired", "F", 62, 4, "Officer"}},
	}
	maps.Copy(plan, others)
	return plan
}

func parameters(own ...[]any) rows {
	return append(rows{{"Key", "Value", "Unit"}, {"valuation_date", "2025-12-31"}, {"discount_rate", 5, "%"}}, own...)
}

func open(t *testing.T, plan sheets) (*book.Book, error) {
	t.Helper()
	file := excelize.NewFile()
	percent, err := file.NewStyle(&excelize.Style{NumFmt: 10})
	must(t, err)
	for _, name := range slices.Sorted(maps.Keys(plan)) {
		_, err := file.NewSheet(name)
		must(t, err)
		for r, line := range plan[name] {
			for c, value := range line {
				cell, _ := excelize.CoordinatesToCellName(c+1, r+1)
				switch value := value.(type) {
				case excelFormula:
					must(t, file.SetCellFormula(name, cell, string(value)))
				case percentage:
					must(t, errors.Join(file.SetCellValue(name, cell, float64(value)), file.SetCellStyle(name, cell, cell, percent)))
				default:
					must(t, file.SetCellValue(name, cell, value))
				}
			}
		}
	}
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(t, file.SaveAs(path))
	return book.Open(t.Context(), path, book.Options{Language: locale.English}, []*book.Model{Model})
}

func mustOpen(t *testing.T, plan sheets) *book.Book {
	t.Helper()
	opened, err := open(t, plan)
	must(t, err)
	return opened
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T, opened *book.Book) (*model.Results, error) {
	t.Helper()
	compiled, err := model.Compile(opened.Inputs.(*model.Inputs))
	must(t, err)
	return compiled.Value(t.Context(), func(float64) {})
}

func wantValue(t *testing.T, opened *book.Book, want float64) {
	t.Helper()
	results, err := run(t, opened)
	must(t, err)
	if got := results.Sum(func(part model.Part) float64 { return part.PresentValue }); math.Abs(got-want) > 1e-9*max(1, want) {
		t.Errorf("the value is %v, want %v", got, want)
	}
}

// wantProblem looks for a line with all of parts, and for wording in both languages.
func wantProblem(t *testing.T, problems []input.Problem, parts ...string) {
	t.Helper()
	var lines []string
	for _, problem := range problems {
		line := problem.In(locale.English)
		lines = append(lines, line)
		if slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(line, part) }) {
			continue
		}
		if french := problem.In(locale.French); french == line || strings.ContainsAny(french, "⟦{") {
			t.Errorf("not worded: %s", french)
		}
		return
	}
	t.Errorf("no problem has %q:\n%s", parts, strings.Join(lines, "\n"))
}

func problemsOf(err error) []input.Problem {
	if problems, ok := errors.AsType[*input.Problems](err); ok {
		return problems.List
	}
	return nil
}
