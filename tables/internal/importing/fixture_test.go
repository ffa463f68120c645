package importing

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/deathbenefit"
	"github.com/annexe-actuarial/annexe/tables/internal/plan"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Men die by a made-up law of Makeham's, and women 30% less.
func men(age int) float64 { return rounded(0.0003 + 0.00002*math.Pow(1.1, float64(age))) }

func women(age int) float64 { return rounded(0.7 * men(age)) }

func rounded(rate float64) float64 { return math.Round(rate*1e6) / 1e6 }

// overFiveYears is the probability of dying within five years.
func overFiveYears(rate func(int) float64, age int) float64 {
	alive := 1.0
	for later := age; later < age+5; later++ {
		alive *= 1 - rate(later)
	}
	return rounded(1 - alive)
}

// rows writes a line for each age from first to last. In the pattern, {x} is the age and {i} the line's number,
// {m} and {f} the rates, {m+2} that of two years later, {m5} that over five years, {p} survival and {M} a rate per 100,000.
func rows(first, last, step int, pattern string) string {
	var text strings.Builder
	show := func(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
	for age := first; age <= last; age += step {
		fill := strings.NewReplacer("{x}", fmt.Sprint(age), "{x+1}", fmt.Sprint(age+1), "{x+2}", fmt.Sprint(age+2),
			"{x+4}", fmt.Sprint(age+4), "{x+5}", fmt.Sprint(age+5), "{x+40}", fmt.Sprint(age+40), "{i}", fmt.Sprint((age-first)/step),
			"{m}", show(men(age)), "{f}", show(women(age)), "{m+2}", show(men(age+2)), "{m+40}", show(men(age+40)),
			"{f+1}", show(women(age+1)), "{m5}", show(overFiveYears(men, age)), "{f5}", show(overFiveYears(women, age)),
			"{p}", show(rounded(1-men(age))), "{M}", show(math.Round(men(age)*1e6)/10), "{F}", show(math.Round(women(age)*1e6)/10))
		text.WriteString(fill.Replace(pattern) + "\n")
	}
	return text.String()
}

// across writes the same on one line, after a first cell.
func across(first string, pattern string) string {
	return first + "," + strings.ReplaceAll(strings.TrimSpace(rows(20, 100, 1, pattern)), "\n", ",") + "\n"
}

// A trial is a small workbook into which files are imported, one after the other.
type trial struct {
	*testing.T
	path    string
	outcome Outcome
}

var testedModels = []*book.Model{deathbenefit.Model, plan.Model}

func newTrial(t *testing.T, model string, sheets map[string]string) *trial {
	all := map[string]string{"About": "Model," + model + "\nFormat version,1\nLanguage,en\n", "Parameters": "Key,Value\n"}
	if model == "plan" {
		all["Parameters"] += "valuation_date,2025-12-31\n"
	} else {
		for _, parameter := range deathbenefit.Model.Parameters {
			all["Parameters"] += parameter.Key + ",\n"
		}
	}
	for name, text := range sheets {
		all[name] = text
	}
	r := &trial{T: t}
	r.path = r.save("plan.xlsx", r.workbookOf(all))
	return r
}

func (r *trial) must(err error) {
	if r.Helper(); err != nil {
		r.Fatal(err)
	}
}

func (r *trial) save(name, content string) string {
	path := filepath.Join(r.TempDir(), name)
	r.must(os.WriteFile(path, []byte(content), 0o600))
	return path
}

// workbookOf stores sheets given as CSV as Excel would, with numbers as numbers.
func (r *trial) workbookOf(sheets map[string]string) string {
	file := excelize.NewFile()
	for name, text := range sheets {
		_, err := file.NewSheet(name)
		r.must(err)
		for row, line := range strings.Split(text, "\n") {
			cells, _ := csv.NewReader(strings.NewReader(line)).Read()
			for column, cell := range cells {
				var value any = cell
				if number, err := strconv.ParseFloat(cell, 64); err == nil {
					value = number
				}
				r.must(file.SetCellValue(name, input.Place{Row: row + 1, Column: column + 1}.Cell(), value))
			}
		}
	}
	written, err := file.WriteToBuffer()
	r.must(err)
	return written.String()
}

func (r *trial) open() *book.Book {
	r.Helper()
	read, err := book.OpenUnfinished(r.Context(), r.path, testedModels)
	r.must(err)
	return read
}

// takeFiles imports files, and returns the warnings or the refusal.
func (r *trial) takeFiles(request Request, paths ...string) (said string, taken bool) {
	var requests []Request
	for _, path := range paths {
		file, err := standard.Read(r.Context(), path)
		if err != nil {
			return err.Error(), false
		}
		request.File = file
		requests = append(requests, request)
	}
	var written bytes.Buffer
	var err error
	if r.outcome, err = Into(&written, r.open(), r.path, requests); err != nil {
		return err.Error(), false
	}
	r.path = r.save("plan.xlsx", written.String())
	return (&input.Problems{Language: locale.English, List: r.outcome.Warnings}).Error(), true
}

func (r *trial) take(request Request, content string) (said string, taken bool) {
	return r.takeFiles(request, r.save("table.csv", content))
}

// mustTake holds that a file is imported without a warning.
func (r *trial) mustTake(request Request, content string) {
	r.Helper()
	if said, taken := r.take(request, content); !taken || said != "" {
		r.Fatal(said)
	}
}

// want holds that the written workbook has some values: "mortality.male 65" names a table, a column and a row. NaN is no value.
func (r *trial) want(values map[string]float64) {
	r.Helper()
	read := r.open()
	for cell, want := range values {
		var name string
		var key float64
		_, err := fmt.Sscan(cell, &name, &key)
		r.must(err)
		tableKey, columnKey, _ := strings.Cut(name, ".")
		table, got := read.Tables[tableNamed(read, tableKey)], math.NaN()
		column := table.Column(columnKey)
		for row, band := range table.Columns[0].Values {
			if column != nil && key >= band.Number && key <= max(band.Number, band.Upper) && !column.Values[row].Blank {
				got = column.Values[row].Number
			}
		}
		if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-12*math.Abs(want) {
			r.Errorf("%s is %v, not %v, in %s", cell, got, want, labels(table.Columns[1:]).EN)
		}
	}
}

func (r *trial) notes() string { return locale.Join("\n", r.outcome.Notes...).EN }
