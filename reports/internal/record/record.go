// Package record defines the JSON that Annexe writes for other programs. Within
// a format, fields are added but never renamed or removed: see docs/results.md.
package record

import (
	"encoding/json"
	"io"
	"math"

	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Format is the version of every record.
const Format = 1

// Write writes a record, indented. Keys are sorted, so equal records give equal bytes.
func Write(w io.Writer, record any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(record)
}

// Number returns a result unrounded, or nil, which is null, for what does not happen.
func Number(value float64) *float64 {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return nil
	}
	if value == 0 {
		value = 0 // never −0
	}
	return &value
}

// numbers returns results by key.
func numbers(values map[string]float64) map[string]*float64 {
	numbers := make(map[string]*float64, len(values))
	for key, value := range values {
		numbers[key] = Number(value)
	}
	return numbers
}

// A Run says what produced some results.
type Run struct {
	Version  string   `json:"version"`
	Seed     *float64 `json:"seed"`
	Scenario string   `json:"scenario,omitempty"`
	Changes  []string `json:"changes"`
	Inputs   []File   `json:"inputs"`
}

// A File is an input by its name and contents.
type File struct {
	File   string `json:"file"`
	SHA256 string `json:"sha256"`
}

// NewRun describes the run of a workbook by some version of Annexe.
func NewRun(version string, workbook *tables.Workbook) Run {
	run := Run{Version: version, Changes: []string{}}
	if seed, has := workbook.Parameter("seed"); has && !seed.Value.Blank {
		run.Seed = Number(seed.Value.Number)
	}
	for _, change := range workbook.Changes() {
		run.Changes = append(run.Changes, change.String())
	}
	for _, file := range workbook.Files() {
		run.Inputs = append(run.Inputs, File{File: file.Name, SHA256: file.SHA256})
	}
	return run
}

// Lines returns problems as a terminal shows them, in a list that is never null.
func Lines(problems []input.Problem, language locale.Language) []string {
	lines := make([]string, len(problems))
	for i, problem := range problems {
		problem.Warning = false
		lines[i] = problem.In(language)
	}
	return lines
}
