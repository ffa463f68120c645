package census

import (
	"math"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// namesShorterPeriod tells "Monthly salary" from "Monthly salary x 12".
func namesShorterPeriod(words string) bool {
	return decode.Mentions(words, "sheet.period_words") && !decode.Mentions(words, "census.yearly_words")
}

// reviewPeriods looks for signs that pay or service is not by the year: in its header, next to it, or in a column of frequencies.
func (l *layout) reviewPeriods(start top, found header, problems *problem.List) {
	for _, field := range l.fields {
		if !field.yearly {
			continue
		}
		words := found.headings[field.position].words
		switch {
		case namesShorterPeriod(words):
			problems.Fail(l.at(l.lastRow, field.position), "census.not_yearly", words, field.label)
		case decode.Mentions(words, "census.yearly_words"):
		default:
			l.reviewPeriodBeside(field, start.lines[max(found.last-1, 0):min(found.last+2, len(start.lines))], problems)
			if field.isPay {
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
	return slices.Contains([]string{"m", "h", "w", "b", "12", "24", "26", "52"}, locale.Fold(cell.String())) ||
		decode.Mentions(cell.Text, "sheet.period_words")
}

// unusedNamed returns the positions of the unused columns whose header a wording lists.
func unusedNamed(headings []heading, key string) []int {
	var positions []int
	names := decode.Listed(key)
	for position, heading := range headings {
		if heading.column == nil &&
			slices.ContainsFunc(names, func(name string) bool { return headerKey(name) == headerKey(heading.words) }) {
			positions = append(positions, position)
		}
	}
	return positions
}

// An exit is a column that no model reads, but whose date says that a record's person has died or left.
type exit struct {
	position int
	key      string // of the warning
	// The date belies a record only if fields[field] is blank or at this level. With field -1, it always does.
	field int
	level float64
}

var eventWords = map[schema.Event]struct{ headers, warning string }{
	schema.Death:   {"census.death_headers", "census.died"},
	schema.Leaving: {"census.exit_headers", "census.left"},
}

func (l *layout) findExits(headings []heading) {
	for _, declared := range l.decoder.Sheets.Census.Exits {
		words := eventWords[declared.Event]
		found := exit{key: words.warning, field: l.fieldIndex(declared.Column)}
		if found.field >= 0 {
			isChoice := func(level input.Value) bool { return level.Key == declared.Choice }
			found.level = float64(slices.IndexFunc(l.listedLevels(l.fields[found.field].Field).Values, isChoice))
		}
		for _, position := range unusedNamed(headings, words.headers) {
			found.position = position
			l.exits = append(l.exits, found)
		}
	}
}

func (e exit) belies(record []float64) bool {
	return e.field < 0 || math.IsNaN(record[e.field]) || record[e.field] == e.level
}

func (r *rowReader) reviewExits(row int, cells []grid.Cell) {
	for i, exit := range r.exits {
		switch cell := cellAt(cells, exit.position); {
		case cell.Kind == grid.Empty || cell == r.noExit[i] || !exit.belies(r.record):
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
