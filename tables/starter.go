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
	at := slices.Index(Models(), model)
	if at < 0 {
		var problems problem.List
		problems.Fail(input.Place{}, "cell.choice", model, strings.Join(Models(), ", "))
		return problems.Err(language)
	}
	starter, err := readStarter(models[at])
	if err != nil {
		return err
	}
	return starter.Write(w, language)
}

func readStarter(model *book.Model) (*book.Book, error) {
	files, err := fs.Sub(templates.Files, "starters/"+model.Model)
	if err != nil {
		return nil, err
	}
	return book.Starter(model, files)
}

// WriteSampleCensus writes, as CSV, the synthetic members of a model that draws some.
func (w *Workbook) WriteSampleCensus(to io.Writer) error {
	if w.book.Model.SampleCensus == nil {
		var problems problem.List
		problems.Fail(input.Place{}, "book.no_sample_census", w.Model())
		return w.book.Err(&problems)
	}
	return csv.NewWriter(to).WriteAll(slices.Collect(w.book.Model.SampleCensus(w.book.Inputs)))
}
