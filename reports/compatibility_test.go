package reports_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"flag"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/tables"
)

// frozenResults is the part of results.json that a release must give again. A nil value is null.
type frozenResults struct {
	Values    map[string]*float64            `json:"values"`
	Scenarios map[string]map[string]*float64 `json:"scenarios"`
}

var refreeze = flag.String("refreeze", "", "after a correction, write the frozen results of this `workbook` again")

// Each testdata/format-N folder holds workbooks saved with a release, and their results, compressed.
// The workbooks never change. Their results change only with the correction of a wrong one:
//
//	go test ./reports -run EveryRelease -refreeze death-benefit-fr.xlsx
func TestWorkbooksOfEveryReleaseOpenAndAgree(t *testing.T) {
	covered := map[string]bool{}
	for _, path := range plantest.Must(filepath.Glob("testdata/format-*/*.xlsx")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			workbook, err := tables.Open(t.Context(), path, tables.Options{})
			if err != nil {
				t.Fatal(err)
			}
			covered[workbook.Model()] = true
			valuation, err := reports.Run(t.Context(), workbook, reports.Options{ResultsOnly: true})
			if err != nil {
				t.Fatal(err)
			}
			frozenPath := strings.TrimSuffix(path, ".xlsx") + ".json.gz"
			frozen := readFrozen(t, frozenPath)
			if *refreeze == filepath.Base(path) {
				writeFrozen(t, frozenPath, frozen, valuation)
			}
			checkAgreement(t, "base", valuation.Values(), frozen.Values)
			for name, want := range frozen.Scenarios {
				checkAgreement(t, name, valuation.Scenario(name), want)
			}
		})
	}
	for _, model := range tables.Models() {
		if !covered[model] {
			t.Errorf("no frozen workbook of %s", model)
		}
	}
}

func readFrozen(t *testing.T, path string) (frozen frozenResults) {
	t.Helper()
	file := bytes.NewReader(plantest.Must(os.ReadFile(path)))
	if err := json.NewDecoder(plantest.Must(gzip.NewReader(file))).Decode(&frozen); err != nil || len(frozen.Values) == 0 {
		t.Fatalf("%s holds no results: %v", path, err)
	}
	return frozen
}

// writeFrozen gives today's values to the keys that are frozen, and adds none.
func writeFrozen(t *testing.T, path string, frozen frozenResults, valuation *reports.Valuation) {
	t.Helper()
	renew := func(values map[string]*float64, today map[string]float64) {
		for key := range values {
			values[key] = nil
			if value := today[key]; !math.IsNaN(value) {
				values[key] = &value
			}
		}
	}
	renew(frozen.Values, valuation.Values())
	for name, values := range frozen.Scenarios {
		renew(values, valuation.Scenario(name))
	}
	var file bytes.Buffer
	compressor := gzip.NewWriter(&file)
	plantest.Must(0, json.NewEncoder(compressor).Encode(frozen))
	plantest.Must(0, compressor.Close())
	plantest.Must(0, os.WriteFile(path, file.Bytes(), 0o600))
}

func checkAgreement(t *testing.T, scenario string, got map[string]float64, want map[string]*float64) {
	t.Helper()
	const rounding = 1e-9 // relative: some processors fuse a multiplication with an addition
	for key, frozen := range want {
		switch value, found := got[key]; {
		case !found:
			t.Errorf("%s: %s is gone", scenario, key)
		case frozen == nil:
			if !math.IsNaN(value) {
				t.Errorf("%s: %s = %v, and was null", scenario, key, value)
			}
		case !(math.Abs(value-*frozen) <= rounding*max(1, math.Abs(*frozen))):
			t.Errorf("%s: %s = %v, and was %v", scenario, key, value, *frozen)
		}
	}
}

// Programs written for release 1.0.0 may compare these types, so this must compile.
var _ = map[reports.Solution]reports.Report{}
