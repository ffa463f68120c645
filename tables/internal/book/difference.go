package book

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Difference is one input that is not the same in two books of a model.
type Difference struct {
	Step, Key          string
	Label, Old, New    locale.Text
	OldPlace, NewPlace input.Place
}

// Differences lists the changed parameters and cells. A changed census is one line, which shows no record.
func Differences(before, after *Book) []Difference {
	var differences []Difference
	if !census.Same(before.Census, after.Census) {
		difference := Difference{Step: schema.Members, Key: censusKey, Label: after.Model.Word("sheet", "", censusKey)}
		difference.Old, difference.OldPlace = summary(before.Census)
		difference.New, difference.NewPlace = summary(after.Census)
		differences = append(differences, difference)
	}
	both := after.widenedBy(before)
	old, now := before.alignedTo(both), after.alignedTo(both)
	for at, declared := range both.Model.Parameters {
		a, b := old.Parameters[at], now.Parameters[at]
		if a.Kind != b.Kind || !same(declared.Kind, a.Value, b.Value) {
			differences = append(differences, Difference{
				Step: stepOfParameter(declared), Key: declared.Key, Label: b.Label,
				Old: shown(a.Kind, a.Unit, a.Value), New: shown(b.Kind, b.Unit, b.Value),
				OldPlace: a.Value.Place, NewPlace: b.Value.Place,
			})
		}
	}
	for at, declared := range both.Model.Tables {
		if declared.IsOwn() {
			differences = append(differences, ownTableDifferences(declared, before, after)...)
		} else {
			differences = append(differences, tableDifferences(declared, old.Tables[at], now.Tables[at])...)
		}
	}
	return differences
}

// ownTableDifferences compares a table of the user's own. One that a book lacks,
// or whose rows are found by something else, is one line rather than every cell.
func ownTableDifferences(declared schema.Table, before, after *Book) []Difference {
	whole := Difference{Step: stepOfTable(declared), Key: declared.Key}
	var old, now *input.Table
	if at := before.tableIndex(declared.Key); at >= 0 {
		old = before.Tables[at]
		whole.Label, whole.Old, whole.OldPlace = old.Title, before.outline(at), old.Place
	}
	if at := after.tableIndex(declared.Key); at >= 0 {
		now = after.Tables[at]
		whole.Label, whole.New, whole.NewPlace = now.Title, after.outline(at), now.Place
	}
	if old == nil || now == nil || old.Columns[0].Key != now.Columns[0].Key {
		return []Difference{whole}
	}
	differences := tableDifferences(declared, old, now)
	if before.Model.Tables[before.tableIndex(declared.Key)].Gaps != declared.Gaps {
		differences = append(differences, whole)
	}
	return differences
}

// outline words a table's shape: "12 rows by Age, linear".
func (b *Book) outline(at int) locale.Text {
	table, between := b.Tables[at], sheet.BetweenValue(&b.Model.Sheets, b.Model.Tables[at].Gaps)
	return locale.Join(", ", locale.T("book.outline", table.Rows(), table.Columns[0].Label()), between.Text)
}

func same(kind input.Kind, a, b input.Value) bool {
	if kind == input.Words {
		return a.Text.EN == b.Text.EN || a.Text.FR == b.Text.FR
	}
	return a.Blank == b.Blank && a.Number == b.Number && a.Upper == b.Upper && a.Key == b.Key
}

func shown(kind input.Kind, unit input.Unit, value input.Value) locale.Text {
	if unit == input.NoUnit || value.Blank || value.Key != "" {
		return value.Show(kind, unit)
	}
	return decode.WithUnit(value.Number, unit)
}

// pairedRow is a row's index in each of two tables, -1 where it is absent.
type pairedRow struct{ old, now int }

// pairRows pairs rows by their keys, or by position in a table that has none.
func pairRows(keys int, old, now *input.Table) []pairedRow {
	keyOf := func(table *input.Table, row int) string {
		if keys == 0 {
			return strconv.Itoa(row)
		}
		return sheet.RowKey(table, keys, row)
	}
	var pairs []pairedRow
	positions := map[string]int{}
	for row := range old.Rows() {
		positions[keyOf(old, row)] = row
		pairs = append(pairs, pairedRow{row, -1})
	}
	for row := range now.Rows() {
		if at, found := positions[keyOf(now, row)]; found {
			pairs[at].now = row
		} else {
			pairs = append(pairs, pairedRow{-1, row})
		}
	}
	return pairs
}

func tableDifferences(declared schema.Table, old, now *input.Table) []Difference {
	columns := slices.Clone(now.Columns)
	for _, column := range old.Columns {
		if now.Column(column.Key) == nil {
			columns = append(columns, column)
		}
	}
	var differences []Difference
	for _, pair := range pairRows(declared.Keys, old, now) {
		rowLabel := pairLabel(declared, old, now, pair)
		listed := len(differences)
		// Key cells come last: they are listed only if the row shows no other difference.
		for index := range columns {
			index = (index + declared.Keys) % len(columns)
			column := columns[index]
			a, b := valueAt(old, column.Key, pair.old), valueAt(now, column.Key, pair.now)
			if !same(column.Kind, a, b) && (index >= declared.Keys || len(differences) == listed) {
				differences = append(differences, Difference{
					Step: stepOfTable(declared), Key: declared.Key + "." + column.Key,
					Label: cellLabel(declared, now, column, rowLabel),
					Old:   shown(column.Kind, column.Unit, a), New: shown(column.Kind, column.Unit, b),
					OldPlace: a.Place, NewPlace: b.Place,
				})
			}
		}
	}
	return differences
}

// cellLabel names a formula by its row, which is what its writer calls it, and any other cell by its table.
func cellLabel(declared schema.Table, table *input.Table, column *input.Column, row locale.Text) locale.Text {
	if declared.HasFormulas() {
		return locale.Join(" – ", row, column.Label())
	}
	return locale.Join(" – ", table.Title, column.Label(), row)
}

func pairLabel(declared schema.Table, old, now *input.Table, pair pairedRow) locale.Text {
	if pair.now >= 0 {
		return sheet.RowLabel(now, max(declared.Keys, 1), pair.now)
	}
	return sheet.RowLabel(old, max(declared.Keys, 1), pair.old)
}

func valueAt(table *input.Table, key string, row int) input.Value {
	if column := table.Column(key); column != nil && row >= 0 {
		return column.Values[row]
	}
	return input.Value{Blank: true}
}

func summary(records *census.Records) (locale.Text, input.Place) {
	if records == nil {
		return locale.Text{}, input.Place{}
	}
	return locale.T("book.records", float64(records.Len())), records.Review.Place
}

func stepOfParameter(declared schema.Parameter) string { return cmp.Or(declared.Step, declared.Key) }

func stepOfTable(declared schema.Table) string { return cmp.Or(declared.Step, declared.Key) }
