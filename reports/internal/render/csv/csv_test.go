package csv

import (
	"encoding/csv"
	"strings"
	"testing"
	"unicode"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// read also fails on rows of unequal length.
func read(t *testing.T, report *exhibit.Report) map[string][][]string {
	t.Helper()
	files := map[string][][]string{}
	for _, file := range Files(report) {
		content, marked := strings.CutPrefix(string(file.Content), byteOrderMark)
		rows, err := csv.NewReader(strings.NewReader(content)).ReadAll()
		if err != nil || !marked {
			t.Fatalf("%s: %v, marked as UTF-8: %t", file.Name, err, marked)
		}
		files[file.Name] = rows
	}
	if len(files) != len(report.Exhibits()) {
		t.Fatalf("%d files for %d exhibits", len(files), len(report.Exhibits()))
	}
	return files
}

func TestFilesHoldEveryDigit(t *testing.T) {
	files := read(t, exhibittest.Sample(locale.French))
	for _, c := range []struct {
		file string
		row  int
		want string
	}{
		{"table-1.csv", 3, "Cotisations à recevoir|1.234567|0"},
		{"table-2.csv", 0, "Année du régime|Solde d’ouverture|Flux de trésorerie, Revenus, Cotisations|"},
		{"units.csv", 2, "Millions|2500000000|-2500000000|0|"},
		{"units.csv", 5, "Pourcentage|0.065|"},
		{"units.csv", 7, "Pleine précision|0.7999999999999999|"},
		{"figure-1.csv", 1, "2031|17|22|24|6.2"},
		{"figure-3.csv", 1, "Sources|2031|17|8|-20|5||"},
		{"figure-3.csv", 9, "Dispersion||||||−30\u00a0M$|1|"},
		{"table-9.csv", 1, "Le classeur n’a pas de données"},
	} {
		if got := strings.Join(files[c.file][c.row], "|"); !strings.HasPrefix(got, c.want) {
			t.Errorf("row %d of %s is %q, want it to start with %q", c.row, c.file, got, c.want)
		}
	}
}

func TestScalingAddsNoNoise(t *testing.T) {
	if got := number(exhibit.Number(0.07, exhibit.Scaled(100, 1))); got != "7" {
		t.Errorf("0.07 in percent is %s", got)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	files := read(t, exhibittest.Hostile(locale.English))
	if got := files["table-1.csv"][1][0]; !strings.HasPrefix(got, "'"+exhibittest.Markup+" Assets") {
		t.Errorf("a label is %q", got)
	}
	for name, rows := range files {
		for _, row := range rows {
			for _, field := range row {
				if strings.HasPrefix(field, "=") || strings.ContainsFunc(field, unicode.IsControl) {
					t.Errorf("%s holds %q", name, field)
				}
			}
		}
	}
}
