package veterans

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
)

// halfYear is the mean time since the last birthday.
const halfYear = 0.5

var censusColumns = append([]schema.Field{ofKind("id", input.Words)}, personColumns[:]...)

var individuals = &schema.Census{
	Columns: censusColumns,
	OneOf:   [][]string{{"age", "birth_date", "age_band"}},
	Pay:     "salary",
	Yearly:  []string{"salary", "service"},
	// A survivor's record rightly dates a death.
	Exits: []schema.Exit{{Event: schema.Death, Column: "survivor", Choice: "no"}},
}

// clients presents a census to the model without copying it.
type clients struct {
	rules   *recordRules
	records *census.Records
	columns []censusColumn // those that the file has
}

type censusColumn struct {
	*census.Column
	field field
	kind  input.Kind
	// older is added to ages that are given in completed years.
	older float64
}

func (c *clients) Len() int { return c.records.Len() }

func (c *clients) ID(i int) string {
	if id := c.records.ID(i); id != "" {
		return id
	}
	return "#" + strconv.Itoa(c.records.Place(i, "id").Row)
}

func (c *clients) At(i int) veterans.Person {
	cells := blankRecord
	c.read(i, &cells)
	return c.rules.person(&cells)
}

// read overwrites the cells that the file has with those of a record.
func (c *clients) read(i int, cells *record) {
	for _, column := range c.columns {
		value := math.NaN()
		switch column.kind {
		case input.Choice:
			if level := column.Level(i); level >= 0 {
				value = float64(level)
			}
		case input.Band:
			if level := column.Level(i); level >= 0 {
				value = c.rules.middle(column.Levels[level])
			}
		case input.Date:
			if day := column.Number(i); !math.IsNaN(day) {
				value = c.rules.calendar.Exact(day)
			}
		default:
			value = column.Number(i)
		}
		if value > 0 {
			value += column.older
		}
		cells[column.field] = value
	}
}

func buildCensus(data *book.Data, rules *recordRules) *clients {
	c := &clients{rules: rules, records: data.Census}
	var older [fields]float64
	if data.Bool("ages_last_birthday") {
		older[age], older[ageBand], older[spouseAge] = halfYear, halfYear, halfYear
	}
	for f := range fields {
		if column := c.records.Column(personColumns[f].Key); column.Present() {
			c.columns = append(c.columns, censusColumn{column, f, personColumns[f].Kind, older[f]})
		}
	}
	var i int
	var extended, entrants bool
	cells, bands := blankRecord, c.records.Column("age_band")
	r := review{recordRules: rules, cells: &cells, older: older[age], reassessed: true, place: func(f field) input.Place { return c.records.Place(i, personColumns[f].Key) }}
	for i = range c.Len() {
		c.read(i, &cells)
		r.band, r.ageReach = nil, 0
		if level := bands.Level(i); level >= 0 {
			r.band = &bands.Levels[level]
			if cells.ageField() == ageBand {
				r.ageReach = r.band.Upper + older[ageBand] - cells[ageBand]
			}
		}
		r.run()
		extended = extended || r.p.DiminishedCapacity && r.p.Cohort != veterans.Pensioner
		entrants = entrants || r.p.Cohort == veterans.New
	}
	if entrants && rules.in.Intakes == 0 {
		data.Warn(data.Place("intakes"), "veterans.problem.no_intakes")
	}
	if extended {
		reviewFitted(data)
	}
	return c
}

// reviewFitted warns of the fitted values that outlast the synthetic cohort.
// They are rules of the benefits that diminished earning capacity extends.
func reviewFitted(data *book.Data) {
	keys := slices.DeleteFunc([]string{"career_impact_deducted", "progression_from_release"},
		func(key string) bool { return data.Parameter(key).Basis != input.Fitted })
	// One warning names them all, as repeats would be folded out of sight.
	if len(keys) > 0 {
		data.Warn(data.Place(keys[0]), "veterans.problem.fitted_in_use", strings.Join(keys, ", "))
	}
}
