package plan

import (
	"math"
	"slices"
	"strings"

	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// sampled prints one of the user's tables, at enough of its rows and columns to judge it by.
func (o *outcome) sampled(declared model.Table) exhibit.Exhibit {
	whole := o.workbook.Table(declared.Name)
	if whole == nil || whole.Rows() == 0 {
		return exhibit.Exhibit{}
	}
	sample, rows := *whole, sampleRows(whole.Columns[0].Values)
	sample.Columns = nil
	for _, column := range sampleColumns(whole.Columns) {
		thinned := *column
		thinned.Values = nil
		for _, row := range rows {
			thinned.Values = append(thinned.Values, column.Values[row])
		}
		sample.Columns = append(sample.Columns, &thinned)
	}
	makeLegible(sample.Columns[1:])
	e := valuation.Restate("rates-"+strings.ReplaceAll(declared.Name, "_", "-"), whole.Title, &sample)
	e.Notes = []locale.Text{say("note.read_as", declared.Name)}
	if len(rows) < whole.Rows() {
		e.Notes = append(e.Notes, say("note.sample_rows", len(rows), whole.Rows()))
	}
	if len(sample.Columns) < len(whole.Columns) {
		e.Notes = append(e.Notes, say("note.sample_columns", len(sample.Columns)-1, len(whole.Columns)-1))
	}
	switch declared.Between {
	case model.Linear:
		e.Notes = append(e.Notes, say("note.linear"))
	case model.Geometric:
		e.Notes = append(e.Notes, say("note.geometric"))
	case model.Refused:
	}
	return e
}

// makeLegible gives the columns of one unit the same decimals, so that they can be read across.
func makeLegible(columns []*input.Column) {
	decimals := map[input.Unit]int{}
	for _, column := range columns {
		decimals[column.Unit] = max(decimals[column.Unit], legibleDecimals(column))
	}
	for _, column := range columns {
		if column.Decimals != locale.AsNeeded {
			column.Decimals = decimals[column.Unit]
		}
	}
}

// legibleDecimals gives a column's smallest value three digits, if it was entered with as many.
// Restate adds only three decimals to those declared, which alone would show a rate of 0.00025 as 0.000.
func legibleDecimals(column *input.Column) int {
	const digits, most, added = 3, 8, 3
	if column.Kind != input.Number && column.Kind != input.Probability || column.Decimals == locale.AsNeeded {
		return column.Decimals
	}
	needed, entered := 0, []float64{}
	for _, value := range column.Values {
		if shown := math.Abs(value.Number * column.Unit.Scale()); !value.Blank && shown > 0 {
			needed, entered = max(needed, digits-1-int(math.Floor(math.Log10(shown)))), append(entered, shown)
		}
	}
	return max(column.Decimals, catalogue.Exactly(exhibit.Decimal(0), min(needed, most), entered...).Decimals-added)
}

// sampleRows keeps a short table whole, and of a long one its ends and the rows that hold a round number.
func sampleRows(keys []input.Value) (rows []int) {
	const mostRows = 24
	for step := 1.0; len(rows) == 0 || len(rows) > mostRows; step = max(5, 2*step) {
		rows = nil
		for row, key := range keys {
			isRound := math.Ceil(key.Number/step)*step <= max(key.Upper, key.Number)
			if isRound || row == 0 || row == len(keys)-1 {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// sampleColumns keeps a table with a second axis to the width of a page, at evenly spaced points of that axis.
func sampleColumns(columns []*input.Column) []*input.Column {
	const mostColumns = 10
	var points []float64
	for _, column := range columns[1:] {
		if column.HasNumber {
			points = append(points, column.Number)
		}
	}
	across := len(points)
	points = slices.Compact(slices.Sorted(slices.Values(points)))
	if across <= mostColumns || len(points) <= 2 {
		return columns
	}
	shown := valuation.Spaced(points, max(2, mostColumns*len(points)/across))
	return slices.DeleteFunc(slices.Clone(columns),
		func(c *input.Column) bool { return c.Series && c.HasNumber && !slices.Contains(shown, c.Number) })
}
