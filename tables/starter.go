package tables

import (
	"encoding/csv"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/locale"
	"github.com/annexe-actuarial/annexe/templates"
)

// WriteStarter writes the workbook that reproduces a model's published report.
func WriteStarter(w io.Writer, model string, language locale.Language) error {
	declared, err := modelNamed(model, language)
	if err != nil {
		return err
	}
	starter, err := readStarter(declared)
	if err != nil {
		return err
	}
	return starter.Write(w, language)
}

// WriteOwnPlan writes a workbook to fill in: a starter without its published report's
// titles, data, figures and fitted values. The values that it keeps are marked to be confirmed.
func WriteOwnPlan(w io.Writer, model string, language locale.Language) error {
	declared, err := modelNamed(model, language)
	if err != nil {
		return err
	}
	starter, err := book.StarterCells(declared, starterFiles(declared))
	if err != nil {
		return err
	}
	own, err := book.Own(starter, starterFiles(declared))
	if err != nil {
		return err
	}
	return own.Write(w, language)
}

func modelNamed(name string, language locale.Language) (*book.Model, error) {
	at := slices.Index(Models(), name)
	if at < 0 {
		var problems problem.List
		problems.Fail(input.Place{}, "cell.choice", name, strings.Join(Models(), ", "))
		return nil, problems.Err(language)
	}
	return models[at], nil
}

func starterFiles(model *book.Model) fs.FS {
	files, _ := fs.Sub(templates.Files, "starters/"+model.Model) // which only refuses a malformed path
	return files
}

func readStarter(model *book.Model) (*book.Book, error) {
	return book.Starter(model, starterFiles(model))
}

// Leftovers returns warnings about what the workbook has kept of its starter and should not:
// another plan's titles, published figures, fitted values and data, or a source whose value was changed.
func (w *Workbook) Leftovers() []input.Problem { return slices.Clone(w.book.Leftovers) }

// WriteSampleCensus writes, as CSV, the synthetic members of a model that draws some.
func (w *Workbook) WriteSampleCensus(to io.Writer) error {
	if w.book.Services.SampleCensus == nil {
		var problems problem.List
		problems.Fail(input.Place{}, "book.no_sample_census", w.Model())
		return w.book.Err(&problems)
	}
	return csv.NewWriter(to).WriteAll(slices.Collect(w.book.Services.SampleCensus))
}
