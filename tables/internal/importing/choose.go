package importing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A source is one request being carried out.
type source struct {
	*destination
	Request
	table *standard.Table
}

// A pick is a column of the file, and the sheet's column that it becomes.
type pick struct {
	from  *standard.Column
	to    *input.Column
	field schema.Field
}

func (s *source) fail(key string, arguments ...any) bool {
	place := s.File.Place()
	if s.table != nil {
		place = s.table.Place
	}
	s.problems.Fail(place, key, arguments...)
	return false
}

// take adds the chosen columns to the arrivals. part is what follows the table in the key.
func (s *source) take(part string) {
	if !s.suitsContent() || !s.chooseTable() {
		return
	}
	columns := s.chooseColumns()
	if len(columns) == 0 {
		return
	}
	var picks []pick
	switch {
	case s.declared.Series == nil:
		picks = s.pickDeclared(columns, part)
	case s.declared.Series.Named:
		picks = s.pickNamed(columns, part)
	default:
		picks = s.pickSeries(columns, part)
	}
	if len(picks) > 0 && s.areDistinct(picks) && s.areDated(picks) {
		s.convert(picks)
	}
}

// suitsContent holds the Society's own classification against what the sheet takes.
func (s *source) suitsContent() bool {
	isScale := standard.Mentions(s.File.Content, standard.Spellings("scale"))
	switch content := s.declared.Content; {
	case s.File.Content == "":
		return true
	case isScale && content != schema.Improvement:
		return s.fail("import.is_scale", s.sheetName())
	case !isScale && content == schema.Improvement,
		content == schema.Mortality && standard.Mentions(s.File.Content, standard.Spellings("not_mortality")):
		return s.fail("import.other_content", s.File.Content, s.sheetName())
	}
	return true
}

func (s *source) chooseTable() bool {
	tables := s.File.Tables
	var titles []string
	for i, table := range tables {
		titles = append(titles, fmt.Sprintf("%d (%s)", i+1, distinctive(table, tables)))
	}
	ultimate := slices.IndexFunc(tables, func(table *standard.Table) bool { return !table.Select })
	switch key := s.declared.Columns[0].Key; {
	case s.Table < 0 || s.Table > len(tables):
		return s.fail("import.no_such_table", s.Table, listed(titles))
	case tables[max(s.Table-1, 0)].Select && ultimate >= 0:
		return s.fail("import.select_and_ultimate", max(s.Table, 1), s.sheetName(), ultimate+1)
	case tables[max(s.Table-1, 0)].Select:
		return s.fail("import.select", s.sheetName())
	case s.Table == 0 && len(tables) > 1:
		return s.fail("import.which_table", len(tables), listed(titles))
	default:
		s.table = tables[max(s.Table-1, 0)]
		s.problems.Add(s.table.Problems.All()...)
		return s.table.IsSound() && (s.table.IsBy(key) || s.fail("import.other_axis", s.table.Axis, s.sheetName(), s.old.Columns[0].Label()))
	}
}

// distinctive returns a table's title without the opening sentences that all the others share.
func distinctive(table *standard.Table, all []*standard.Table) string {
	title, shared := table.Title, ""
	for {
		sentence, rest, more := strings.Cut(title, ". ")
		shared += sentence + ". "
		if !more || slices.ContainsFunc(all, func(other *standard.Table) bool { return !strings.HasPrefix(other.Title, shared) }) {
			return fmt.Sprintf("%.60s", cmp.Or(sentence, table.Axis))
		}
		title = rest
	}
}

// chooseColumns narrows the table's columns by the user's choices, then by what the sheet takes.
func (s *source) chooseColumns() []*standard.Column {
	columns := s.table.Columns
	if s.Column != "" {
		if columns = named(columns, s.Column); len(columns) == 0 {
			s.fail("import.no_such_column", s.Column, names(s.table.Columns))
			return nil
		}
	}
	if s.Year != 0 {
		years := yearsOf(columns)
		if columns = keep(columns, func(column *standard.Column) bool { return column.Year == s.Year }); len(columns) == 0 {
			s.fail("import.no_such_year", s.Year, span(years))
			return nil
		}
	}
	if s.declared.Content == schema.OtherContent {
		return columns
	}
	otherMeasures, deaths := standard.Spellings("life_table"), standard.Spellings("mortality")
	rates := keep(columns, func(column *standard.Column) bool { return !standard.Mentions(column.Name, otherMeasures) })
	if s.declared.Content == schema.Improvement {
		if s.File.Format == standard.HMD || len(rates) < len(columns) {
			s.fail("import.life_table_for_scale", s.sheetName())
			return nil
		}
		return columns
	}
	stated := keep(rates, func(column *standard.Column) bool { return standard.Mentions(column.Name, deaths) })
	switch official := s.File.Format == standard.HMD || s.File.Format == standard.StatCan; {
	case len(stated) > 0:
		return stated
	case len(rates) == 0 || official:
		s.fail("import.no_rates", names(columns))
		return nil
	default:
		return rates
	}
}

// named returns the column of that name or else those whose names hold each of its parts, set apart by commas.
func named(columns []*standard.Column, name string) []*standard.Column {
	if exact := keep(columns, func(column *standard.Column) bool { return column.Name == name }); len(exact) > 0 {
		return exact
	}
	if alike := keep(columns, func(column *standard.Column) bool { return locale.Fold(column.Name) == locale.Fold(name) }); len(alike) > 0 {
		return alike
	}
	for part := range strings.SplitSeq(name, ",") {
		// Life tables tell lx from Lx by case alone.
		exact := keep(columns, func(column *standard.Column) bool {
			return slices.Contains(strings.Split(column.Name, ", "), strings.TrimSpace(part))
		})
		if len(exact) == 0 {
			exact = keep(columns, func(column *standard.Column) bool { return standard.Mentions(column.Name, []string{locale.Fold(part)}) })
		}
		columns = exact
	}
	return columns
}

// areDistinct refuses two columns of the file for one of the sheet, and says how to choose.
func (s *source) areDistinct(picks []pick) bool {
	rivals := map[string][]*standard.Column{}
	for _, pick := range picks {
		rivals[pick.to.Key] = append(rivals[pick.to.Key], pick.from)
	}
	for _, pick := range picks {
		columns := rivals[pick.to.Key]
		switch years := yearsOf(columns); {
		case slices.ContainsFunc(s.arrivals, func(earlier arrival) bool { return earlier.column.Key == pick.to.Key }):
			return s.fail("import.twice", pick.to.Label())
		case len(years) > 1:
			return s.fail("import.which_year", span(years))
		case len(columns) > 1 && !slices.ContainsFunc(columns, isNotDuration):
			return s.fail("import.which_duration", names(columns), s.sheetName())
		case len(columns) > 1:
			return s.fail("import.which_column", pick.to.Label(), names(columns))
		}
	}
	return true
}

func isNotDuration(column *standard.Column) bool {
	_, err := strconv.Atoi(column.Name)
	return err != nil
}

func keep[T any](all []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(each T) bool { return !wanted(each) })
}

func yearsOf(columns []*standard.Column) []int {
	years := map[int]bool{}
	for _, column := range columns {
		years[column.Year] = true
	}
	delete(years, 0)
	return slices.Sorted(maps.Keys(years))
}

// span words sorted years or ages.
func span(numbers []int) locale.Text {
	switch last := len(numbers) - 1; last {
	case -1:
		return locale.T("format.none")
	case 0:
		return locale.Verbatim(strconv.Itoa(numbers[0]))
	default:
		return locale.T("import.span", numbers[0], numbers[last])
	}
}

func names(columns []*standard.Column) string {
	var all []string
	for _, column := range columns {
		all = append(all, `"`+column.Name+`"`)
	}
	return listed(all)
}

// listed joins the first few of a list, and its last.
func listed(items []string) string {
	const most = 12
	if len(items) > most {
		items = append(slices.Clone(items[:most-2]), "…", items[len(items)-1])
	}
	return strings.Join(items, "; ")
}
