// Package plantest gives tests the starters, and edits them as a user would in Excel.
package plantest

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"sync"

	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Must panics on an error, which a test's own setting up never expects.
func Must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

type edition struct {
	model    string
	language locale.Language
}

// A starter is written and opened once for all of a package's tests.
type starter struct {
	content  func() []byte
	workbook func() *tables.Workbook
}

var starters sync.Map // of starter, by edition

func starterOf(model string, language locale.Language) starter {
	content := sync.OnceValue(func() []byte {
		var written bytes.Buffer
		Must(0, tables.WriteStarter(&written, model, language))
		return written.Bytes()
	})
	workbook := sync.OnceValue(func() *tables.Workbook { return Must(open(content(), "")) })
	first, _ := starters.LoadOrStore(edition{model, language}, starter{content, workbook})
	return first.(starter)
}

// Starter returns a model's starter after changes, written as for --set.
func Starter(model string, language locale.Language, changes ...string) *tables.Workbook {
	return Changed(starterOf(model, language).workbook(), changes...)
}

// Changed returns a workbook after changes, written as for --set.
func Changed(workbook *tables.Workbook, changes ...string) *tables.Workbook {
	if len(changes) == 0 {
		return workbook
	}
	var parsed []tables.Change
	for _, change := range changes {
		parsed = append(parsed, Must(tables.ParseChange(change)))
	}
	return Must(workbook.With(parsed...))
}

// Job returns what a model needs to value a workbook.
func Job(workbook *tables.Workbook) valuation.Job {
	return valuation.Job{Workbook: workbook, Progress: func(float64) {}}
}

// open reads a workbook as plan.xlsx, with any census as census.csv.
func open(content []byte, census string) (*tables.Workbook, error) {
	folder, options := Must(os.MkdirTemp("", "plantest")), tables.Options{}
	defer func() { Must(0, os.RemoveAll(folder)) }()
	if census != "" {
		options.Census = filepath.Join(folder, "census.csv")
		Must(0, os.WriteFile(options.Census, []byte(census), 0o600))
	}
	path := filepath.Join(folder, "plan.xlsx")
	Must(0, os.WriteFile(path, content, 0o600))
	return tables.Open(context.Background(), path, options)
}
