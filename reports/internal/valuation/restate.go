package valuation

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Restate returns an exhibit that prints an input table as the workbook has it,
// with grouped headers, its unit, basis and source.
func Restate(id string, title locale.Text, table *input.Table) exhibit.Exhibit {
	restated := exhibit.New(id, title)
	restated.Origin = exhibit.Input
	restated.Source = Provenance(table)
	if table.Rows() == 0 {
		restated.Notes = []locale.Text{locale.T("exhibit.no_rows")}
		return restated
	}
	columns := slices.DeleteFunc(slices.Clone(table.Columns), func(column *input.Column) bool {
		return !slices.ContainsFunc(column.Values, func(value input.Value) bool { return !value.Blank })
	})
	shared := sharedUnit(columns)
	if shared != input.NoUnit {
		restated.Subtitle = locale.T("exhibit.in." + string(shared))
	}
	restated.Table = &exhibit.Table{Rows: make([]exhibit.Row, table.Rows())}
	for _, column := range columns {
		path := slices.Clone(column.Header)
		if last := len(path) - 1; column.Unit != shared && column.Unit != input.NoUnit {
			path[last] = locale.T("exhibit.with_unit", path[last], column.Unit.Label())
		}
		restated.Table.AddColumn(path...)
		precise := *column
		precise.Decimals = decimalsOf(column, columns)
		for row, value := range column.Values {
			cells := &restated.Table.Rows[row].Cells
			*cells = append(*cells, InputCell(&precise, value))
		}
	}
	return restated
}

// decimalsOf returns the decimals that show a column's values as they were entered, and no fewer
// than it declares. The series of a table share theirs. Computed values are cut a few decimals further.
func decimalsOf(column *input.Column, columns []*input.Column) int {
	const mostAdded = 3
	if column.Decimals == locale.AsNeeded {
		return locale.AsNeeded
	}
	var shown []float64
	for _, other := range columns {
		if other == column || other.Series && column.Series {
			for _, value := range other.Values {
				shown = append(shown, value.Number*other.Unit.Scale())
			}
		}
	}
	return catalogue.Exactly(exhibit.Decimal(column.Decimals), column.Decimals+mostAdded, shown...).Decimals
}

// Spaced returns two or more of some sorted points, evenly spaced from the first to the last.
func Spaced(points []float64, count int) []float64 {
	spaced := make([]float64, count)
	for i := range spaced {
		spaced[i] = points[i*(len(points)-1)/(count-1)]
	}
	return spaced
}

// Provenance returns the sentences that give the basis and source of some tables. A basis is not repeated.
func Provenance(tables ...*input.Table) locale.Text {
	var sentences []locale.Text
	for at, table := range tables {
		if table.Basis != "" && (at == 0 || table.Basis != tables[at-1].Basis) {
			sentences = append(sentences, locale.T("exhibit.basis", locale.T("choice."+string(table.Basis))))
		}
		if !table.Source.IsZero() {
			source := locale.T("exhibit.source", table.Source)
			sentences = append(sentences, locale.Text{EN: withPeriod(source.EN), FR: withPeriod(source.FR)})
		}
	}
	return locale.Join(" ", sentences...)
}

func withPeriod(sentence string) string {
	if last, _ := utf8.DecodeLastRuneInString(sentence); strings.ContainsRune(".!?…", last) {
		return sentence
	}
	return sentence + "."
}

// InputCell returns a value of a column in the unit that the workbook shows.
func InputCell(column *input.Column, value input.Value) exhibit.Cell {
	switch {
	case value.Blank:
		return exhibit.Cell{}
	case column.Kind != input.Band && math.IsInf(value.Upper, 1): // an open last row
		return exhibit.Label(locale.Verbatim(strconv.Itoa(value.Int()) + "+"))
	case column.Kind == input.Year || column.Kind == input.Integer && value.Number < 1000:
		return exhibit.Number(value.Number, exhibit.Plain)
	case column.Kind == input.Number || column.Kind == input.Probability || column.Kind == input.Integer:
		return exhibit.Number(value.Number, exhibit.Scaled(column.Unit.Scale(), column.Decimals))
	default:
		return exhibit.Label(value.Show(column.Kind, column.Unit))
	}
}

// sharedUnit returns the unit of all the columns after the first, if they have the same.
func sharedUnit(columns []*input.Column) input.Unit {
	if len(columns) < 2 {
		return input.NoUnit
	}
	for _, column := range columns[2:] {
		if column.Unit != columns[1].Unit {
			return input.NoUnit
		}
	}
	return columns[1].Unit
}
