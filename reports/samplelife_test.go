package reports_test

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/reports/internal/render/xlsx/xlsxtest"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func sampleLife(t *testing.T, workbook *tables.Workbook, id string, format reports.Format) []byte {
	t.Helper()
	var file bytes.Buffer
	plantest.Must(0, plantest.Must(reports.ExplainMember(t.Context(), workbook, id)).Render(&file, format))
	return file.Bytes()
}

// checkNoDifference reads the third sheet, which sets the file's results beside Annexe's.
func checkNoDifference(t *testing.T, what string, book *xlsxtest.Workbook) {
	t.Helper()
	const columns = 4
	rows := plantest.Must(book.GetRows(book.GetSheetName(2)))
	rows = slices.DeleteFunc(rows, func(row []string) bool { return len(row) != columns })
	if len(rows) < 3 || rows[0][2] != "Annexe" {
		t.Fatalf("%s has no live results: %v", what, rows)
	}
	for _, row := range rows[1:] {
		if strings.TrimPrefix(row[3], "-") != "0" {
			t.Errorf("%s: %v", what, row)
		}
	}
}

func TestEachRecipeHasALiveSampleLife(t *testing.T) {
	t.Parallel()
	page := string(plantest.Must(os.ReadFile("../docs/recipes.md")))
	for _, recipe := range strings.Split(page, "\n## ")[1:] {
		title, _, _ := strings.Cut(recipe, "\n")
		sheets := tablesOf(recipe)
		for _, example := range sheets["Examples"][1:] {
			workbook := plantest.Must(tables.Open(t.Context(), recipeWorkbook(t, sheets, example[0]), tables.Options{}))
			checkNoDifference(t, title, xlsxtest.Open(t, sampleLife(t, workbook, "1", reports.XLSX)))
		}
	}
}

func TestASampleLifeIsWrittenInEveryFormatAndRecomputed(t *testing.T) {
	t.Parallel()
	for _, format := range []reports.Format{reports.Text, reports.JSON, reports.HTML, reports.DOCX} {
		file := sampleLife(t, plantest.Starter("group-life", locale.French), "A003", format)
		if format != reports.DOCX && (!bytes.Contains(file, []byte("Décès en service")) || bytes.Contains(file, []byte("⟦plan."))) {
			t.Errorf("the %s file lacks some wording", format)
		}
	}
	files := [][]byte{
		sampleLife(t, plantest.Starter("group-life", locale.French), "A003", reports.XLSX),
		sampleLife(t, plantest.Starter("pension", locale.English), "A22-1-M", reports.XLSX),
	}
	for i, computed := range xlsxtest.Recomputed(t, files...) {
		book := xlsxtest.Open(t, computed)
		checkNoDifference(t, "a starter", book)
		xlsxtest.Open(t, files[i]).CheckResults(t, book)
	}
}
