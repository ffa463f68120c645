package veterans

import (
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
)

// An ageRange is the ages that a life table covers: from first, and below last + 1.
type ageRange struct{ first, last int }

func (r ageRange) covers(age float64) bool { return age >= float64(r.first) && age < float64(r.last+1) }

// closingRate is the rate of death under which a table's last age is too young to end all lives.
const closingRate = 0.25

func buildLifetimes(data *book.Data) (lifetimes [2]life.Lifetimes, ages [2]ageRange) {
	year := data.Date("valuation_date").Year()
	for sex, key := range schema.Sex.Choices {
		ages[sex] = ageRange{0, oldestAge}
		who := book.Traits{"sex": key}
		column := data.Match("mortality", who)
		if column == nil {
			continue
		}
		base := data.Curve("mortality", column)
		first, last := base.First(), base.Last()
		if last < first {
			data.Fail(column.Place, "veterans.problem.no_rates")
			continue
		}
		if base.At(last) < closingRate {
			data.Warn(column.Place, "veterans.problem.early_end", last)
		}
		dying := func(age, _ int) float64 { return base.At(age) }
		if data.Table("improvement").Rows() > 0 {
			if !hasYear(column) {
				data.Fail(column.Place, "veterans.problem.base_year", column.Label())
				continue
			}
			rates := life.Generational(base, int(column.Number), improvementOf(data, who).At, last, year, year+last)
			dying = func(age, yearsAhead int) float64 { return rates.At(age, year+yearsAhead) }
		}
		lifetimes[sex], ages[sex] = life.NewLifetimes(first, last, dying), ageRange{first, last}
	}
	return lifetimes, ages
}

func improvementOf(data *book.Data, who book.Traits) life.Improvement {
	var years []int
	var byAge []life.Curve
	columns := data.Covering("improvement", who)
	for _, column := range columns {
		if !hasYear(column) && (column.HasNumber || len(columns) > 1) {
			data.Fail(column.Place, "veterans.problem.improvement_year", column.Label())
		}
		years, byAge = append(years, int(column.Number)), append(byAge, data.Curve("improvement", column))
	}
	return life.NewImprovement(years, byAge)
}

func hasYear(column *input.Column) bool {
	return column.HasNumber && schema.Field{Kind: input.Year}.Bounds().Contains(column.Number)
}
