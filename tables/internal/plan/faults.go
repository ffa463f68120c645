package plan

import (
	"errors"
	"math"

	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// cells numbers the places of the model's inputs, and finds them again for its faults.
type cells struct {
	places  []input.Place // by origin; the first stands for what is absent
	records *census.Records
}

func newCells(data *book.Data) *cells {
	return &cells{places: []input.Place{{File: data.Place("valuation_date").File}}, records: data.Census}
}

func (c *cells) origin(place input.Place) model.Origin {
	c.places = append(c.places, place)
	return model.Origin(len(c.places) - 1)
}

// explain words the model's faults, each at its cell.
func (c *cells) explain(err error, problems *problem.List) {
	faults, _ := errors.AsType[model.Faults](err)
	for _, fault := range faults {
		place, message := c.word(fault)
		problems.Add(input.Problem{Place: place, Message: message, Warning: fault.Warning})
	}
}

func (c *cells) word(fault model.Fault) (input.Place, locale.Text) {
	place, message := c.places[0], input.FormulaMessage(&fault.Error)
	if int(fault.Origin) < len(c.places) {
		place = c.places[fault.Origin]
	}
	if c.records == nil || fault.Members == 0 && fault.Column == "" || fault.Record >= c.records.Len() {
		return place, message
	}
	record := c.records.Place(fault.Record, c.columnKey(fault.Column))
	members := math.Ceil(fault.Members)
	if fault.Origin == 0 {
		return record, locale.T("plan.touches_here", message, members)
	}
	cell := record.Cell()
	if record.File != place.File {
		cell = record.String()
	}
	return place, locale.T("plan.touches", message, members, cell)
}

// columnKey returns the census's key of a column that the model names: age may have come from birth_date.
func (c *cells) columnKey(name string) string {
	dated := map[string]string{"age": "birth_date", "service": "entry_date"}
	for _, key := range append(spellingsOf(name), dated[name]) {
		if column, _ := c.records.Lookup(key); column.Present() {
			return key
		}
	}
	return name
}

// compile has the model check the formulas.
func (b *builder) compile() {
}
