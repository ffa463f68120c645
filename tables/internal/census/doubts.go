package census

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

const salaryKey = "salary"

// countsInYears reports whether a column is a year's pay or a number of years, which extracts often give for a shorter period.
func (c *declared) countsInYears() bool { return c.Key == salaryKey || c.Key == "service" }

// namesShorterPeriod tells "Monthly salary" from "Monthly salary x 12".
func namesShorterPeriod(words string) bool {
	return decode.Mentions(words, "sheet.period_words") && !decode.Mentions(words, "census.yearly_words")
}

// reviewPeriods looks for signs that pay or service is not by the year: in its header, next to it, or in a column of frequencies.
func (l *layout) reviewPeriods(start top, found header, problems *problem.List) {
	for _, field := range l.fields {
		if !field.countsInYears() {
			continue
		}
		words := found.headings[field.position].words
		switch {
		case namesShorterPeriod(words):
			problems.Fail(l.at(l.lastRow, field.position), "census.not_yearly", words, field.label)
		case decode.Mentions(words, "census.yearly_words"):
		default:
			l.reviewPeriodBeside(field, start.lines[max(found.last-1, 0):min(found.last+2, len(start.lines))], problems)
			if field.Key == salaryKey {
				l.reviewFrequencies(found.headings, start.lines[found.last+1:], problems)
			}
		}
	}
}

// reviewPeriodBeside refuses a period written alone just above or below a column's header.
func (l *layout) reviewPeriodBeside(field bound, lines []line, problems *problem.List) {
	for _, near := range lines {
		words := cellAt(near.cells, field.position).Text
		touches := near.index == l.lastRow-1 || near.index == l.lastRow+1
		if touches && slices.Contains(decode.Listed("sheet.period_words"), locale.Fold(words)) {
			problems.Fail(l.at(near.index, field.position), "census.not_yearly", words, field.label)
		}
	}
}

func (l *layout) reviewFrequencies(headings []heading, rows []line, problems *problem.List) {
	for _, position := range unusedNamed(headings, "census.frequency_headers") {
		at := slices.IndexFunc(rows, func(row line) bool { return isShorterFrequency(cellAt(row.cells, position)) })
		if at >= 0 {
			problems.Warn(l.at(rows[at].index, position), "census.frequency")
		}
	}
}

func isShorterFrequency(cell grid.Cell) bool {
	return slices.Contains([]string{"m", "h", "w", "b", "12", "24", "26", "52"}, locale.Fold(cell.String())) || decode.Mentions(cell.Text, "sheet.period_words")
}

// unusedNamed returns the positions of the unused columns whose header a wording lists.
func unusedNamed(headings []heading, key string) []int {
	var positions []int
	names := decode.Listed(key)
	for position, heading := range headings {
		if heading.column == nil && slices.ContainsFunc(names, func(name string) bool { return headerKey(name) == headerKey(heading.words) }) {
			positions = append(positions, position)
		}
	}
	return positions
}

// An exit is a column that no model reads, but whose date says that a record's person has died or left.
type exit struct {
	position int
	key      string // of the warning
	// The date belies a record only if its value in fields[field] is the first level or blank. With field -1, it always does.
	field int
}

func (l *layout) findExits(headings []heading) {
	index := func(key string) int {
		return slices.IndexFunc(l.fields, func(field bound) bool { return field.Key == key })
	}
	// A survivor's record rightly dates a death, and a pensioner's the end of service.
	for _, position := range unusedNamed(headings, "census.death_headers") {
		l.exits = append(l.exits, exit{position, "census.died", index("survivor")})
	}
	if status := index("status"); status >= 0 {
		for _, position := range unusedNamed(headings, "census.exit_headers") {
			l.exits = append(l.exits, exit{position, "census.left", status})
		}
	}
}

func (r *rowReader) reviewExits(row int, cells []grid.Cell) {
	for i, exit := range r.exits {
		switch cell := cellAt(cells, exit.position); {
		case cell.Kind == grid.Empty || cell == r.noExit[i] || exit.field >= 0 && r.record[exit.field] > 0:
		case r.isEvent(cell):
			r.part.findings.warn(row, exit.position, exit.key)
		default:
			r.noExit[i] = cell
			r.noExit[i].Text = strings.Clone(cell.Text)
		}
	}
}

// isEvent tells a date, however unclear, from what systems write for none: a dash, 0, NULL, 1900-01-01 or 9999-12-31.
func (r *rowReader) isEvent(cell grid.Cell) bool {
	days, fault := r.notation.Date(cell)
	if fault != nil {
		return fault.Key == "files.ambiguous_date" || fault.Key == "files.short_year"
	}
	return schema.Between(1902, 2098).Contains(float64(input.Value{Number: days}.Time().Year()))
}
