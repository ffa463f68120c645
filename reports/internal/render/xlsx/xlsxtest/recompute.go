package xlsxtest

import (
	"archive/zip"
	"bytes"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/render/officetest"
)

var savedResult = regexp.MustCompile(`</f><v[^>]*>[^<]*</v>`)

// withoutResults returns a file whose formulas have no saved results.
func withoutResults(t testing.TB, file []byte) []byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	var stripped bytes.Buffer
	packer := zip.NewWriter(&stripped)
	for _, part := range archive.File {
		opened, err := part.Open()
		must(t, err)
		content, err := io.ReadAll(opened)
		must(t, err)
		if content = savedResult.ReplaceAll(content, []byte("</f>")); bytes.Contains(content, []byte("</f><")) &&
			bytes.Count(content, []byte("</f>")) != bytes.Count(content, []byte("</f></c>")) {
			t.Fatalf("%s keeps some results", part.Name)
		}
		written, err := packer.Create(part.Name)
		must(t, err)
		_, err = written.Write(content)
		must(t, err)
	}
	must(t, packer.Close())
	return stripped.Bytes()
}

// Recomputed removes the saved results of some files, and returns the files as LibreOffice computes them again.
func Recomputed(t testing.TB, files ...[]byte) [][]byte {
	t.Helper()
	var stripped, computed [][]byte
	for _, file := range files {
		stripped = append(stripped, withoutResults(t, file))
	}
	for _, path := range officetest.Convert(t, "xlsx", "xlsm", stripped...) { // which must differ from the extension given
		file, err := os.ReadFile(path)
		must(t, err)
		computed = append(computed, file)
	}
	return computed
}

// CheckResults compares the saved result of each formula with that in a recomputed copy, and returns how many there are.
func (w *Workbook) CheckResults(t testing.TB, recomputed *Workbook) (count int) {
	t.Helper()
	for index, sheet := range w.GetSheetList() {
		computed := recomputed.results(index)
		for cell, saved := range w.results(index) {
			count++
			a, errA := strconv.ParseFloat(saved, 64)
			b, errB := strconv.ParseFloat(computed[cell], 64)
			near := errA == nil && errB == nil && math.Abs(a-b) <= 1e-9*math.Abs(a)+1e-12
			if !near && (saved != computed[cell] || strings.HasPrefix(saved, "#")) {
				formula, _ := w.GetCellFormula(sheet, cell)
				t.Errorf("%s!%s: =%s gives %q, but %q is saved", sheet, cell, formula, computed[cell], saved)
				break
			}
		}
	}
	return count
}

// results returns those of a sheet's formulas, by address.
func (w *Workbook) results(index int) map[string]string {
	results := map[string]string{}
	for _, cell := range w.Sheet(index).All("c") {
		if len(cell.All("f")) == 0 {
			continue
		}
		results[cell.Get("r")] = "#none"
		for _, saved := range cell.All("v") {
			results[cell.Get("r")] = saved.Text
		}
	}
	return results
}
