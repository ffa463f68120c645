package importing

import (
	"maps"
	"slices"
	"strconv"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// merge returns the new table: the arrivals, and the old columns that still apply to someone else.
func (d *destination) merge() *input.Table {
	declared, kept := d.keptColumns()
	all := slices.Concat(declared, kept, d.copiesOver(kept))
	if d.declared.Series != nil {
		all = append(all, d.arrivals...)
	}
	present := map[int]bool{}
	for _, each := range all {
		for key := range each.values {
			present[key] = true
		}
	}
	keys := slices.Sorted(maps.Keys(present))
	first := *d.old.Columns[0]
	first.Values = nil
	for _, key := range keys {
		first.Values = append(first.Values, input.Value{Number: float64(key), Upper: float64(key), Place: d.old.Place})
	}
	table := &input.Table{Key: d.old.Key, Title: d.old.Title, Place: d.old.Place, Columns: []*input.Column{&first}}
	for _, each := range all {
		table.Columns = append(table.Columns, d.spread(each, table))
	}
	d.credit(table, all)
	return table
}

// keptColumns returns the fixed columns after the first, filled or not, and the old series that no arrival replaces.
func (d *destination) keptColumns() (declared, series []arrival) {
	var replaced []*input.Column
	for _, column := range d.old.Columns[1:] {
		old := arrival{column, map[int]float64{}}
		for row, value := range column.Values {
			if !value.Blank {
				old.values[d.old.Columns[0].Values[row].Int()] = value.Number
			}
		}
		at := slices.IndexFunc(d.arrivals, func(next arrival) bool { return d.replaces(next.column, column) })
		if at >= 0 && len(old.values) > 0 {
			replaced = append(replaced, column)
		}
		switch {
		case !column.Series && at >= 0:
			declared = append(declared, d.arrivals[at])
		case !column.Series:
			declared = append(declared, old)
		case at < 0 && len(old.values) > 0:
			series = append(series, old)
		}
	}
	if len(replaced) > 0 {
		d.note("import.note.replaced", labels(replaced))
	}
	return declared, series
}

// replaces reports whether next covers everyone that old does, in whatever year. Left
// in place, an old column that is more specific would win over the imported one.
func (d *destination) replaces(next, old *input.Column) bool {
	if !old.Series || d.declared.Series.Named {
		return next.Key == old.Key
	}
	return book.Includes(old.Traits, next.Traits)
}

// copiesOver repeats an arrival under a narrower header where a kept column covers some
// of the same people: beside "Officers", rates for "Male" also go under "Officers, Male".
func (d *destination) copiesOver(kept []arrival) []arrival {
	var copies []arrival
	for _, next := range d.arrivals {
		for _, old := range kept {
			both := map[string]string{}
			maps.Copy(both, old.column.Traits)
			maps.Copy(both, next.column.Traits)
			if !book.Includes(both, old.column.Traits) || len(both) == len(next.column.Traits) {
				continue
			}
			number := ""
			if next.column.HasNumber {
				number = strconv.Itoa(int(next.column.Number))
			}
			narrower := d.series(both, number, d.old.Place)
			isThere := func(other arrival) bool { return other.column.Key == narrower.Key }
			if narrower != nil && !slices.ContainsFunc(copies, isThere) && !slices.ContainsFunc(d.arrivals, isThere) {
				copies = append(copies, arrival{narrower, next.values})
			}
		}
	}
	return copies
}

// spread gives a column a cell on each of the table's rows, with the values that a run would take between its own.
func (d *destination) spread(each arrival, table *input.Table) *input.Column {
	column, field := *each.column, d.declared.Field(len(table.Columns))
	column.Values, column.Place = nil, d.old.Place
	for _, key := range table.Columns[0].Values {
		number, given := each.values[key.Int()]
		column.Values = append(column.Values, input.Value{Number: number, Blank: !given, Place: d.old.Place})
	}
	curve := d.book.CurveOf(table, &column)
	interpolates := d.declared.Gaps == schema.Linear || d.declared.Gaps == schema.Geometric
	for row, key := range table.Columns[0].Values {
		switch between := key.Int() >= curve.First() && key.Int() <= curve.Last(); {
		case !column.Values[row].Blank:
		case interpolates && len(each.values) > 0 && (between || !field.Optional):
			column.Values[row].Number, column.Values[row].Blank = curve.At(key.Int()), false
			d.note("import.note.filled")
		case !field.Optional:
			d.problems.Fail(d.old.Place, "import.rows_differ", column.Label(), table.Columns[0].Label(), key.Int())
			return &column
		}
	}
	if d.declared.Gaps == schema.NoGaps && len(table.Columns) == 1 {
		d.checkUnbroken(table.Columns[0])
	}
	return &column
}

func (d *destination) checkUnbroken(keys *input.Column) {
	for row := 1; row < len(keys.Values); row++ {
		if before, key := keys.Values[row-1].Int(), keys.Values[row].Int(); key != before+1 {
			d.problems.Fail(d.old.Place, "import.gap", keys.Label(), before, key, d.sheetName())
		}
	}
}

// credit states the table's source and basis. While old columns remain, so does what was said of them.
func (d *destination) credit(table *input.Table, all []arrival) {
	table.Basis, table.Source = d.basis, locale.Join(" ", d.sources...)
	var remaining []*input.Column
	for _, each := range all {
		isNew := slices.ContainsFunc(d.arrivals, func(next arrival) bool { return next.column == each.column })
		if !isNew && len(each.values) > 0 && slices.Contains(d.old.Columns, each.column) {
			remaining = append(remaining, each.column)
		}
	}
	if len(remaining) == 0 {
		return
	}
	d.note("import.note.kept", labels(remaining))
	if !d.old.Source.IsZero() {
		table.Source = locale.T("import.earlier_source", table.Source, d.old.Source)
	}
	if slices.Contains(d.notes, locale.T("import.note.filled")) {
		table.Source = locale.Join(" ", locale.T("import.note.filled"), table.Source)
	}
	if table.Basis == input.Published || d.old.Basis == input.Fitted {
		table.Basis = d.old.Basis
	}
}
