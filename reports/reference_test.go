package reports

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/annexe-actuarial/annexe/reports/internal/engine"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var update = flag.Bool("update", false, "write the generated pages of the manual again")

func TestTheManualsResultsAreThoseComputed(t *testing.T) {
	for _, model := range models {
		workbook := plantest.Starter(model.Name, locale.English)
		run, err := engine.One(t.Context(), model, workbook, nil)
		if err != nil {
			t.Fatal(err)
		}
		valuation, err := Run(t.Context(), workbook, Options{})
		if err != nil {
			t.Fatal(err)
		}
		want, path := resultsReference(run)+exhibitsReference(valuation.content), "../docs/reference/"+model.Name+"-results.md"
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := os.ReadFile(path); string(got) != want {
			t.Errorf("%s is out of date: run go test ./reports -run Manual -update\n%s", path, cmp.Diff(want, string(got)))
		}
	}
}

// varying matches the parts of a key that follow the workbook: years, decades, numbered rows and policies.
var varying = regexp.MustCompile(`\b(\d+s?|\d+w\.\d+y(\.cap\d+)?)\b`)

func resultsReference(run *engine.Run) string {
	var families []string
	keys := map[string][]string{}
	for _, key := range run.Keys() {
		family := varying.ReplaceAllString(key, "*")
		if keys[family] = append(keys[family], key); len(keys[family]) == 1 {
			families = append(families, family)
		}
	}
	slices.Sort(families)
	name := run.Workbook.Model()
	lines := []string{
		"# Results of `" + name + "`\n",
		"<!-- Generated from the starter by: go test ./reports -run Manual -update -->\n",
		"These keys name results in `results.json`, `solve`, `compare` and the Published sheet. Money is in dollars and rates are fractions.",
		"A `*` stands for what follows your workbook, such as a year; the example is from the starter. The [method](../" + name + ".md) defines them.\n",
		"| Key | Example | Its meaning |\n|---|---|---|",
	}
	for _, family := range families {
		key, example := keys[family][0], ""
		if key != family {
			example = "`" + key + "`"
		}
		label, _ := run.Outcome.Describe(key)
		lines = append(lines, fmt.Sprintf("| `%s` | %s | %s |", family, example, label.EN))
	}
	return strings.Join(lines, "\n") + "\n"
}

func exhibitsReference(report *exhibit.Report) string {
	lines := []string{"\n## Exhibits\n", "These ids name the starter's exhibits on the Exhibits sheet, in links and in CSV files.\n", "| Id | Title | Origin |\n|---|---|---|"}
	for _, shown := range report.Exhibits() {
		lines = append(lines, fmt.Sprintf("| `%s` | %s | %s |", shown.ID, shown.Title.EN, shown.Origin))
	}
	return strings.Join(lines, "\n") + "\n"
}
