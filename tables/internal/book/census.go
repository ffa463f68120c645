package book

import (
	"context"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

func (r *reading) readCensus(_ context.Context, _ *grid.File, path string) {
	if path != "" {
		r.Problems.Fail(input.Place{File: r.File}, "book.takes_no_census", r.Sheets.Model)
	}
}
