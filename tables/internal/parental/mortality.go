package parental

import (
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
)

// A mortality holds one sex's tables by increasing year. Rates move
// geometrically between them. Before the first and after the last they follow
// the improvement scale, which may be nil.
type mortality struct {
	years       []int
	tables      []life.Curve
	improvement life.Improvement
}

// At implements parental.Mortality.
func (m mortality) At(age, year int) float64 {
	last := len(m.years) - 1
	for i := range last {
		if year >= m.years[i] && year < m.years[i+1] {
			return life.Geometric(m.tables[i].At(age), m.tables[i+1].At(age), float64(year-m.years[i])/float64(m.years[i+1]-m.years[i]))
		}
	}
	if year < m.years[0] {
		rate := m.tables[0].At(age)
		for later := m.years[0]; later > year; later-- {
			rate /= 1 - m.improvement.At(age, later)
		}
		return min(rate, 1)
	}
	rate := m.tables[last].At(age)
	for later := m.years[last] + 1; later <= year; later++ {
		rate *= 1 - m.improvement.At(age, later)
	}
	return min(rate, 1)
}

func newMortality(d *book.Data, traits book.Traits) mortality {
	var m mortality
	improved := d.Table("improvement").Rows() > 0
	if improved {
		m.improvement = life.NewImprovement(curvesByYear(d, "improvement", d.Covering("improvement", traits)))
	}
	columns := d.Covering("mortality", traits)
	m.years, m.tables = curvesByYear(d, "mortality", columns)
	for i, column := range columns {
		if improved && !column.HasNumber {
			d.Fail(column.Place, "parental-insurance.problem.base_year", column.Label())
		}
		checkMortality(d, column, m.tables[i])
	}
	// The horizon's own deaths come after the last count.
	if last := len(m.years) - 1; improved && last > 0 && m.years[0] <= d.Int("start_year") && m.years[last] >= d.Int("horizon_year")-1 {
		d.Warn(d.Table("improvement").Place, "parental-insurance.problem.improvement_unused", m.years[0], m.years[last])
	}
	return m
}

// curvesByYear reads columns that differ by their years. A lone column needs none.
func curvesByYear(d *book.Data, table string, columns []*input.Column) (years []int, curves []life.Curve) {
	calendar := year("").Bounds()
	for _, column := range columns {
		at := d.Int("start_year")
		switch {
		case column.HasNumber && calendar.Contains(column.Number) && column.Number == float64(int(column.Number)):
			at = int(column.Number)
		case column.HasNumber || len(columns) > 1:
			d.Fail(column.Place, "parental-insurance.problem.column_year", column.Label())
		}
		years, curves = append(years, at), append(curves, d.Curve(table, column))
	}
	return years, curves
}

func checkMortality(d *book.Data, column *input.Column, rates life.Curve) {
	// Deaths in the first year of life are many times those in the second.
	const infantRatio = 3
	switch needed := oldestCounted(d); {
	case rates.Last() < needed:
		d.Fail(column.Place, "parental-insurance.problem.mortality_ends", column.Label(), needed)
	case rates.First() > 0:
		d.Warn(column.Place, "parental-insurance.problem.mortality_starts", column.Label(), rates.First())
	case rates.At(0) > infantRatio*rates.At(1) && d.Number("newborn_survival") < 1:
		d.Warn(d.Place("newborn_survival"), "parental-insurance.problem.infant_deaths")
	}
}
