package main

import (
	"errors"
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestTheStartersTakeEveryRecordOfTheMadeUpCensuses(t *testing.T) {
	const records = 2000
	for model, people := range map[string]census{"death-benefit": members(records), "veterans": veterans(records, len(veteranColumns))} {
		workbook, path := filepath.Join(t.TempDir(), "plan.xlsx"), filepath.Join(t.TempDir(), "census")
		if err := save(workbook, people, func(_ census, w io.Writer) error { return tables.WriteStarter(w, model, locale.English) }); err != nil {
			t.Fatal(err)
		}
		for _, write := range []func(census, io.Writer) error{census.writeText, census.writeWorkbook} {
			if err := save(path, people, write); err != nil {
				t.Fatal(err)
			}
			if read, err := tables.Open(t.Context(), workbook, tables.Options{Census: path}); err != nil || read.Review().Used != records {
				t.Errorf("%s: %v", model, err)
			}
		}
	}
}

func TestTenTimesTheProvisionsAreWorthTenTimesAsMuch(t *testing.T) {
	simple := filepath.Join("../../../..", planFolder, "pension-bench.xlsx")
	tenfold, people := filepath.Join(t.TempDir(), "plan.xlsx"), filepath.Join(t.TempDir(), "census.csv")
	if err := errors.Join(repeatProvisions(simple, tenfold, 10), save(people, employees(50, 6), census.writeText)); err != nil {
		t.Fatal(err)
	}
	liability := func(path string) float64 {
		workbook, err := tables.Open(t.Context(), path, tables.Options{Census: people})
		if err != nil {
			t.Fatal(err)
		}
		valuation, err := reports.Run(t.Context(), workbook, reports.Options{ResultsOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		return valuation.Values()["liability"]
	}
	if ratio := liability(tenfold) / liability(simple); !(math.Abs(ratio-10) < 1e-9) {
		t.Errorf("they are worth %v times as much", ratio)
	}
}

func TestTheTableGivesMediansAndLeavesOutWhatWasNotMeasured(t *testing.T) {
	c := &contest{
		name:   "work",
		annexe: process{runs: []usage{{9, 9, 90}, {1, 2, 60}, {0.5, 1, 50}}},
		tenth:  process{runs: []usage{{0.25, 5, 100}}},
	}
	if table := markdown([]*contest{c}); !strings.HasSuffix(table, "| work | Annexe | 1.00 s | 2.00 s | 60 MiB | 4.0 |\n") {
		t.Error(table)
	}
}
