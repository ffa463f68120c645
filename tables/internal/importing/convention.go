package importing

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// yearConvention makes the workbook read the years of an imported scale as its publisher does.
func (d *destination) yearConvention() []book.Switched {
	isAtYearEnd := slices.ContainsFunc(d.book.Parameters, func(parameter input.Parameter) bool {
		return parameter.Key == schema.ImprovementAtYearEnd && parameter.Value.Number != 0
	})
	if !d.ownYear || !isAtYearEnd {
		return nil
	}
	d.note("import.note.own_year", schema.ImprovementAtYearEnd)
	return []book.Switched{{
		Key: schema.ImprovementAtYearEnd, Value: "no",
		Basis: input.Published, Source: locale.T("import.own_year_source"),
	}}
}
