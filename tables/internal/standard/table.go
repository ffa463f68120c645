package standard

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Table has a row for each age, if it has ages, and a column for each combination of whatever else varies.
type Table struct {
	Title   string
	Place   input.Place
	Axis    string // what the rows are: "Age"
	Rows    []Row
	Columns []*Column
	// Select says that the ages are those at selection, and the columns the time since.
	Select bool
	// Fractions says that the format gives rates as fractions.
	Fractions bool
	Problems  problem.List

	file    *File
	rows    map[Row]int
	columns map[string]*Column
}

// A Row is an age, a year, a band of them, or only a label.
type Row struct {
	Label     string
	Low, High float64 // inclusive; High is +Inf for "110+"
	Numeric   bool
}

// A Column has one value for each row.
type Column struct {
	Name   string // "Duration 1", "Year 1921, qx", "Mortality - Male"
	Year   int    // the calendar year in its name, or the middle of a period; else 0
	Values []Value
}

// A Value is one cell.
type Value struct {
	Number      float64
	Row, Column int32 // in the file, from 1; 0 if it has no cells
	Given       bool
	Dash        bool // given as a dash, with a Number of 0
	Marked      bool // its cell or header states a unit, which is applied: Number is a fraction or in ones
	filled      bool
}

// IsSound reports whether the table was read without error.
func (t *Table) IsSound() bool { return t.Problems.Errors() == 0 }

// PlaceOf returns where a value stands.
func (t *Table) PlaceOf(value Value) input.Place {
	return input.Place{File: t.Place.File, Sheet: t.Place.Sheet, Row: int(value.Row), Column: int(value.Column)}
}

func (f *File) newTable(title, axis, sheet string) *Table {
	return &Table{Title: oneLine(title), Axis: oneLine(axis), Place: input.Place{File: f.Name, Sheet: sheet},
		file: f, rows: map[Row]int{}, columns: map[string]*Column{}}
}

func numbered(position float64) Row {
	return Row{Label: strconv.FormatFloat(position, 'f', -1, 64), Low: position, High: position, Numeric: true}
}

// identity makes "65" and "65 years" one row.
func (r Row) identity() Row {
	if r.Numeric {
		r.Label = ""
	}
	return r
}

// put stores a value, and refuses a second for the same row and column.
func (t *Table) put(row Row, name string, value Value) {
	if t.file.isFull() {
		return
	}
	at, known := t.rows[row.identity()]
	if !known {
		at, t.Rows = len(t.Rows), append(t.Rows, row)
		t.rows[row.identity()] = at
		t.file.values += len(t.Columns)
	}
	column := t.columns[name]
	if column == nil {
		column = &Column{Name: name, Year: YearIn(name)}
		t.columns[name], t.Columns = column, append(t.Columns, column)
		t.file.values += len(t.Rows)
	}
	column.extend(at + 1)
	if column.Values[at].filled {
		t.Problems.Fail(t.PlaceOf(Value{Row: value.Row}), "import.duplicate_row", joined(" ", t.Axis, row.Label))
	}
	value.filled = true
	column.Values[at] = value
}

func (c *Column) extend(rows int) {
	c.Values = append(c.Values, make([]Value, max(rows-len(c.Values), 0))...)
}

var (
	digits = regexp.MustCompile(`\d+`)
	period = regexp.MustCompile(`^\s*(-|–|/|to|à)\s*$`)
)

// YearIn returns the one calendar year that words hold, or the middle of one period such as "2016 to 2018". Otherwise it is 0.
func YearIn(words string) int {
	var years []int
	spans := digits.FindAllStringIndex(words, -1)
	for i := 0; i < len(spans); i++ {
		year, _ := strconv.Atoi(words[spans[i][0]:spans[i][1]])
		if year < 1700 || year > 2300 {
			continue
		}
		if i+1 < len(spans) && period.MatchString(words[spans[i][1]:spans[i+1][0]]) {
			i++
			end, _ := strconv.Atoi(words[spans[i][0]:spans[i][1]])
			if end < year || end > 2300 {
				return 0 // "1986-92" names the years studied, which need not centre on the base year
			}
			year = (year + end) / 2
		}
		years = append(years, year)
	}
	if years = slices.Compact(years); len(years) != 1 {
		return 0
	}
	return years[0]
}

// Spellings returns, folded, the ways to write something that the wording "import.words.KEY" lists between bars.
func Spellings(key string) []string {
	words := locale.T("import.words." + key)
	spellings := strings.Split(words.EN+"|"+words.FR, "|")
	for i, spelling := range spellings {
		spellings[i] = locale.Fold(spelling)
	}
	return spellings
}

// Mentions reports whether text holds one of some folded phrases, as whole words.
func Mentions(text string, phrases []string) bool {
	text = " " + locale.Fold(text) + " "
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, " "+phrase+" ") })
}
