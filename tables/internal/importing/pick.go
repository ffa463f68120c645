package importing

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// pickDeclared fills a sheet of fixed columns: the one that part names, the only one, or those that the file heads alike.
func (s *source) pickDeclared(columns []*standard.Column, part string) []pick {
	var picks []pick
	var keys []string
	for index, field := range s.declared.Columns {
		if index == 0 || !field.IsNumeric() {
			continue
		}
		keys = append(keys, s.declared.Key+"."+field.Key)
		spellings := s.book.Model.Spellings("column", s.declared.Key, field.Key)
		matching := keep(columns, func(column *standard.Column) bool { return slices.Contains(spellings, locale.Fold(column.Name)) })
		isNamed := slices.Contains(spellings, locale.Fold(part)) || part == "" && len(s.declared.Columns) == 2
		if len(matching) == 0 && isNamed {
			matching = columns
		}
		for _, column := range matching {
			if isNamed || part == "" {
				picks = append(picks, pick{column, s.old.Columns[index], field})
			}
		}
	}
	if len(picks) == 0 {
		s.fail("import.which_destination", s.sheetName(), strings.Join(keys, ", "))
	}
	return picks
}

// pickNamed keeps the file's own names, such as those of countries, unless part gives one.
func (s *source) pickNamed(columns []*standard.Column, part string) []pick {
	var picks []pick
	for _, column := range columns {
		name := cmp.Or(part, column.Name, s.File.Name)
		if to, fault := sheet.Series(s.decoder, s.declared, name); fault == nil {
			picks = append(picks, pick{column, to, s.declared.Series.Field})
		} else {
			s.fail(fault.Key, fault.Arguments...)
		}
	}
	return picks
}

// pickSeries gives each column the traits of the key, and any others that the file names.
func (s *source) pickSeries(columns []*standard.Column, part string) []pick {
	wanted, everyone := s.keyTraits(part)
	if wanted == nil {
		return nil
	}
	columns, traits := s.ofTraits(columns, wanted, everyone)
	if years := yearsOf(columns); len(years) > 1 && s.declared.Content == schema.Mortality {
		s.fail("import.which_year", span(years))
		return nil
	}
	var picks []pick
	for _, column := range columns {
		to := s.series(traits[column], s.numberOf(column, len(columns)), s.table.Place)
		if to == nil {
			return nil
		}
		picks = append(picks, pick{column, to, s.declared.Series.Field})
	}
	return picks
}

// keyTraits reads the traits of a key, and whether it says "all". They are nil after an error.
func (s *source) keyTraits(part string) (traits book.Traits, everyone bool) {
	if part == "" {
		return book.Traits{}, false
	}
	// A trait that the sheet requires may still come from the file.
	lenient, series := s.declared, *s.declared.Series
	lenient.Series, series.Traits, series.Number = &series, slices.Clone(series.Traits), schema.Never
	for i := range series.Traits {
		series.Traits[i].Required = false
	}
	column, fault := sheet.Series(s.decoder, lenient, part)
	if fault != nil {
		known := []string{"all"}
		for _, trait := range series.Traits {
			for _, value := range s.decoder.Levels(trait.Key, trait.Choices, trait.From).Values {
				known = append(known, value.Key)
			}
		}
		s.problems.Fail(input.Place{File: s.book.Files[0].Name}, "import.unknown_trait", s.Key, s.declared.Key, strings.Join(known, ", "))
		return nil, false
	}
	return column.Traits, standard.Mentions(part, []string{"all"})
}

// ofTraits returns the columns that suit the wanted traits, each with all of its own.
func (s *source) ofTraits(columns []*standard.Column, wanted book.Traits, everyone bool) ([]*standard.Column, map[*standard.Column]book.Traits) {
	traits := map[*standard.Column]book.Traits{}
	for _, column := range columns {
		traits[column] = s.traitsIn(column.Name)
		if sex := cmp.Or(traits[column][schema.Sex.Key], s.sexOfTable()); sex != "" && !standard.Mentions(column.Name, standard.Spellings("both")) {
			traits[column][schema.Sex.Key] = sex
		}
	}
	for _, trait := range s.declared.Series.Traits {
		value := wanted[trait.Key]
		having := func(value string) []*standard.Column {
			return keep(columns, func(column *standard.Column) bool { return traits[column][trait.Key] == value })
		}
		if value == "" && !everyone {
			// A total of both sexes is left out when each has its own column.
			if trait.Key == schema.Sex.Key && len(having("male")) > 0 && len(having("female")) > 0 {
				columns = slices.Concat(having("male"), having("female"))
			}
			continue
		}
		if exact := having(value); len(exact) > 0 {
			columns = exact
		} else if general := having(""); len(general) > 0 {
			columns = general
		} else if value != "" {
			s.problems.Warn(s.table.Place, "import.other_trait", traits[columns[0]][trait.Key], s.Key)
		}
		for _, column := range columns {
			traits[column][trait.Key] = value
		}
	}
	return columns, traits
}

// traitsIn returns the traits of which a name holds exactly one value.
func (s *source) traitsIn(name string) book.Traits {
	traits := book.Traits{}
	for _, trait := range s.declared.Series.Traits {
		levels, found := s.decoder.Levels(trait.Key, trait.Choices, trait.From), map[string]bool{}
		for spelling, level := range levels.Spellings {
			if standard.Mentions(name, []string{spelling}) {
				found[levels.Values[level].Key] = true
			}
		}
		if len(found) == 1 {
			traits[trait.Key] = slices.Collect(maps.Keys(found))[0]
		}
	}
	return traits
}

// sexOfTable reads the titles, then the name that the Human Mortality Database gives its files.
func (s *source) sexOfTable() string {
	for _, title := range []string{s.table.Title, s.File.Title} {
		male, female := standard.Mentions(title, standard.Spellings("male")), standard.Mentions(title, standard.Spellings("female"))
		switch {
		case male && female:
			return ""
		case male:
			return "male"
		case female:
			return "female"
		}
	}
	switch isHMD := s.File.Format == standard.HMD; {
	case isHMD && standard.Mentions(s.File.Name, []string{"mltper", "mltcoh"}):
		return "male"
	case isHMD && standard.Mentions(s.File.Name, []string{"fltper", "fltcoh"}):
		return "female"
	default:
		return ""
	}
}

// numberOf returns the year for a column's header, or nothing if it needs none.
func (s *source) numberOf(column *standard.Column, columns int) string {
	year := 0
	switch s.declared.Content {
	case schema.Improvement:
		if year = column.Year; year != 0 && s.File.IsSOA() && columns > 1 {
			s.ownYear = true
		}
	case schema.Mortality:
		year = s.baseYear(column)
	case schema.OtherContent:
	}
	if year == 0 {
		return ""
	}
	return strconv.Itoa(year)
}

// areDated refuses rates of mortality that the workbook would improve from an unknown year.
func (s *source) areDated(picks []pick) bool {
	switch {
	case s.declared.Content != schema.Mortality:
	case !s.isImproved():
		s.note("import.note.not_improved")
	case slices.ContainsFunc(picks, func(each pick) bool { return !each.to.HasNumber }):
		return s.fail("import.which_base_year")
	}
	return true
}

func (s *source) baseYear(column *standard.Column) int {
	titled := standard.YearIn(cmp.Or(s.File.Title, s.table.Title))
	switch {
	case s.BaseYear != 0:
		return s.BaseYear
	case s.File.Format == standard.HMD && standard.Mentions(s.table.Title+" "+s.File.Name, standard.Spellings("cohort")):
		return 0 // its years are those of birth
	case column.Year != 0:
		return column.Year
	case titled != 0 && s.File.IsSOA():
		s.note("import.note.base_year", titled)
		return titled
	default:
		return 0
	}
}

func (d *destination) isImproved() bool {
	for i, table := range d.book.Model.Tables {
		if table.Content == schema.Improvement && d.book.Tables[i].Rows() > 0 {
			return true
		}
	}
	return false
}
