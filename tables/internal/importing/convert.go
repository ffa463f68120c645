package importing

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// convert checks the picks' rows and values against the sheet, and adds them to the arrivals.
func (s *source) convert(picks []pick) {
	rows := s.singleRows()
	if rows == nil {
		return
	}
	errors := s.problems.Errors()
	var columns []*input.Column
	for _, pick := range picks {
		values := s.valuesOf(pick, rows)
		if s.problems.Errors() > errors {
			return
		}
		s.arrivals, columns = append(s.arrivals, arrival{pick.to, values}), append(columns, pick.to)
	}
	title := cmp.Or(s.File.Title, s.table.Title)
	if s.File.Title != "" && len(s.File.Tables) > 1 {
		title = s.table.Title
	}
	from := locale.Join(", ", locale.Verbatim(title), locale.Verbatim(s.File.Name))
	if len(picks) == 1 && len(s.table.Columns) > 1 {
		from = locale.Join(", ", from, locale.Verbatim(picks[0].from.Name))
	}
	s.sources = append(s.sources, locale.T("import.source", labels(columns), from))
	s.note("import.note.imported", s.sheetName(), labels(columns), from, s.old.Columns[0].Label(), span(slices.Sorted(maps.Keys(s.arrivals[len(s.arrivals)-1].values))))
	if s.File.Format == standard.Plain {
		s.basis = input.Assumed // nothing in the file says that it is published
	}
}

// singleRows returns the index of each age or year. An open last band counts as its first age,
// and other bands are passed over only where they sum up single ages that the table also has.
func (s *source) singleRows() map[int]int {
	rows, key := map[int]int{}, s.declared.Columns[0]
	var bands []int
	for index, row := range s.table.Rows {
		if !row.Numeric {
			continue
		}
		if fault := decode.OutOfRange(key, input.NoUnit, row.Low); fault != nil {
			s.fail("import.row_refused", s.table.Axis, row.Label, locale.T(fault.Key, fault.Arguments...))
			return nil
		}
		if row.Low == row.High {
			rows[int(row.Low)] = index
		} else {
			bands = append(bands, index)
		}
	}
	last := slices.Max(append(slices.Collect(maps.Keys(rows)), math.MinInt))
	for _, index := range bands {
		row := s.table.Rows[index]
		_, hasFirst := rows[int(row.Low)]
		_, hasSecond := rows[int(row.Low)+1]
		switch {
		case hasFirst && hasSecond:
		case !hasFirst && math.IsInf(row.High, 1) && int(row.Low) > last:
			rows[int(row.Low)] = index
		default:
			s.fail("import.bands", row.Label, s.sheetName())
			return nil
		}
	}
	return rows
}

func (s *source) valuesOf(pick pick, rows map[int]int) map[int]float64 {
	given := map[int]standard.Value{}
	for key, index := range rows {
		// In a life table a dash is no rate at all, rather than a rate of zero.
		if value := pick.from.Values[index]; value.Given && (!value.Dash || s.declared.Content != schema.Mortality) {
			given[key] = value
		}
	}
	keys := slices.Sorted(maps.Keys(given))
	if len(keys) == 0 {
		s.fail("import.empty_column", pick.from.Name)
		return nil
	}
	unit, known := s.unitOf(pick.field, given)
	if !known {
		s.fail("import.which_unit", given[keys[len(keys)/2]].Number, s.table.Axis, keys[len(keys)/2], unitChoices(pick.field))
		return nil
	}
	values := map[int]float64{}
	for i, key := range keys {
		value := given[key]
		if values[key] = value.Number; !value.Marked && unit.Scale() != 1 {
			values[key] = decode.Tidy(value.Number / unit.Scale())
		}
		if fault := decode.OutOfRange(pick.field, pick.field.Unit, values[key]); fault != nil {
			s.problems.Fail(s.table.PlaceOf(value), "import.row_refused", s.table.Axis, key, locale.T(fault.Key, fault.Arguments...))
			return nil
		}
		if i > 0 && s.isGap(keys[i-1], key, keys, rows) {
			s.problems.Fail(s.table.PlaceOf(value), "import.gap", s.table.Axis, keys[i-1], key, s.sheetName())
			return nil
		}
	}
	return values
}

// isGap is true for skipped ages, unless the sheet interpolates and they look left out
// on purpose: the file has no empty row for them, and does not otherwise go year by year.
func (s *source) isGap(before, key int, keys []int, rows map[int]int) bool {
	if key == before+1 || s.declared.Gaps == schema.AnyKeys {
		return false
	}
	_, hasRow := rows[before+1]
	nearlyAll := 4*len(keys) > 3*(keys[len(keys)-1]-keys[0]+1)
	return s.declared.Gaps == schema.NoGaps || hasRow || nearlyAll
}

// unitOf returns the unit of the values that state none, if only one is possible.
func (s *source) unitOf(field schema.Field, given map[int]standard.Value) (input.Unit, bool) {
	largest, oldest, unmarked := 0.0, 0, false
	for key, value := range given {
		if !value.Marked && value.Number != 0 {
			largest, oldest, unmarked = max(largest, math.Abs(value.Number)), max(oldest, key), true
		}
	}
	const (
		oldAge      = 80   // from which more than one life in a hundred dies in a year, so that a rate in % or ‰ is above 1
		slowestFall = 0.15 // in %, no scale's largest factor is so small
	)
	switch {
	case !unmarked:
		if s.Unit != input.NoUnit {
			s.note("import.note.own_unit", s.File.Name)
		}
		return input.NoUnit, true
	case s.Unit != input.NoUnit:
		return s.Unit, decode.Suits(field, s.Unit)
	case s.table.Fractions, field.Unit.Scale() == 1 && !s.File.IsSOA():
		return input.NoUnit, true
	case s.File.IsSOA():
		return input.NoUnit, false
	case s.declared.Content == schema.Mortality && largest <= 1 && oldest >= oldAge,
		s.declared.Content == schema.Improvement && largest <= slowestFall:
		s.note("import.note.fractions", s.File.Name)
		return input.Fraction, true
	default:
		return input.NoUnit, false
	}
}

func unitChoices(field schema.Field) string {
	if decode.NaturalUnit(field) == input.Dollars {
		return "dollars, thousands, millions"
	}
	return "fraction, percent, per-thousand"
}

// labels names columns, with one entry for those that differ only by their years.
func labels(columns []*input.Column) locale.Text {
	var texts []locale.Text
	for start := 0; start < len(columns); {
		first, end := columns[start], start+1
		for end < len(columns) && first.HasNumber && columns[end].HasNumber && maps.Equal(first.Traits, columns[end].Traits) {
			end++
		}
		text := first.Label()
		if end-start > 1 {
			text = locale.Join(", ", append(slices.Clone(first.Header[:len(first.Header)-1]), span([]int{int(first.Number), int(columns[end-1].Number)}))...)
		}
		texts, start = append(texts, text), end
	}
	return locale.Join("; ", texts...)
}
