package veterans

import (
	"math"
	"slices"
	"strconv"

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
	cells := [1]record{blankRecord}
	c.read(cells[:], i)
	return c.rules.person(&cells[0])
}

// Fill gives consecutive people, much faster than At.
func (c *clients) Fill(people []veterans.Person, first int) {
	c.each(first, first+len(people), func(i int, cells *record) { people[i-first] = c.rules.person(cells) })
}

// batchLength is how many records are read a column at a time. They fit in the processor's fastest cache.
const batchLength = 64

// each visits the records from first up to end, which is left out.
func (c *clients) each(first, end int, visit func(i int, cells *record)) {
	batch := slices.Repeat([]record{blankRecord}, batchLength)
	for ; first < end; first += batchLength {
		batch = batch[:min(batchLength, end-first)]
		c.read(batch, first)
		for at := range batch {
			visit(first+at, &batch[at])
		}
	}
}

// read overwrites the cells that the file has with those of consecutive records.
func (c *clients) read(batch []record, first int) {
	var space [batchLength]float64
	values := space[:len(batch)]
	for _, column := range c.columns {
		column.Fill(values, first)
		if column.kind == input.Band || column.kind == input.Date || column.older != 0 {
			for at, value := range values {
				values[at] = c.inYears(&column, value)
			}
		}
		for at, value := range values {
			batch[at][column.field] = value
		}
	}
}

// inYears turns a band, a date or an age in completed years into an exact number of years.
func (c *clients) inYears(column *censusColumn, value float64) float64 {
	switch {
	case math.IsNaN(value):
	case column.kind == input.Band:
		value = c.rules.middle(column.Levels[int(value)])
	case column.kind == input.Date:
		value = c.rules.calendar.Exact(value)
	}
	if value > 0 {
		value += column.older
	}
	return value
}

func buildCensus(data *book.Data, rules *recordRules, intakes int) *clients {
	c := &clients{rules: rules, records: data.Census}
	var older [fields]float64
	if rules.agesLastBirthday {
		older[age], older[ageBand], older[spouseAge] = halfYear, halfYear, halfYear
	}
	for f := range fields {
		if column := c.records.Column(personColumns[f].Key); column.Present() {
			c.columns = append(c.columns, censusColumn{column, f, personColumns[f].Kind, older[f]})
		}
	}
	found := c.review(older[age])
	if found.entrants && intakes == 0 {
		data.Warn(data.Place("intakes"), "veterans.problem.no_intakes")
	}
	return c
}

// A survey is what the review of a whole census found.
type survey struct {
	doubted  []int // records
	entrants bool  // some are new clients
}

// review checks the records. Under terms that were met before, as in most scenarios, only those then doubted need it.
func (c *clients) review(older float64) *survey {
	var row int
	bands := c.records.Column("age_band")
	r := review{recordRules: c.rules, older: older, reassessed: true}
	r.place = func(f field) input.Place { return c.records.Place(row, personColumns[f].Key) }
	check := func(i int, cells *record) {
		row, r.cells = i, cells
		r.band, r.ageReach = nil, 0
		if level := bands.Level(i); level >= 0 {
			r.band = &bands.Levels[level]
			if cells.ageField() == ageBand {
				r.ageReach = r.band.Upper + older - cells[ageBand]
			}
		}
		r.run()
	}
	if kept, met := c.records.Kept.Load(c.rules.recordTerms); met {
		found, cells := kept.(*survey), []record{blankRecord}
		for _, i := range found.doubted {
			c.read(cells, i)
			check(i, &cells[0])
		}
		return found
	}
	found := &survey{}
	c.each(0, c.Len(), func(i int, cells *record) {
		check(i, cells)
		if r.doubted {
			found.doubted = append(found.doubted, i)
		}
		found.entrants = found.entrants || r.p.Cohort == veterans.New
	})
	c.records.Kept.Store(c.rules.recordTerms, found)
	return found
}
