package veterans

import (
	"math"
	"strconv"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
)

var censusColumns = append([]schema.Field{ofKind("id", input.Words)}, personColumns[:]...)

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
				value = yearsBetween(day, c.rules.valuationDate)
			}
		default:
			value = column.Number(i)
		}
		cells[column.field] = value
	}
}

func buildCensus(data *book.Data, rules *recordRules) *clients {
	c := &clients{rules: rules, records: data.Census}
	for f := range fields {
		if column := c.records.Column(personColumns[f].Key); column.Present() {
			c.columns = append(c.columns, censusColumn{column, f, personColumns[f].Kind})
		}
	}
	var i int
	cells, bands := blankRecord, c.records.Column("age_band")
	r := review{recordRules: rules, cells: &cells, place: func(f field) input.Place { return c.records.Place(i, personColumns[f].Key) }}
	for i = range c.Len() {
		c.read(i, &cells)
		r.ageReach = 0
		if level := bands.Level(i); level >= 0 {
			r.ageReach = bands.Levels[level].Upper - cells[ageBand]
		}
		r.run()
	}
	return c
}
