package plan

import (
	"errors"
	"math"
	"slices"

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
	said := map[string]bool{} // an absent column is a fault of every formula that reads it
	for _, fault := range faults {
		place, message := c.word(fault)
		if line := place.String() + message.EN; !said[line] {
			said[line] = true
			problems.Add(input.Problem{Place: place, Message: message, Warning: fault.Warning})
		}
	}
}

func (c *cells) word(fault model.Fault) (input.Place, locale.Text) {
	if details := fault.Details; len(details) == 3 && details[1] == "year" {
		if year, isNumber := details[2].(float64); isNumber {
			fault.Details = []any{details[0], details[1], int(year)} // which is written without grouping
		}
	}
	place, message := c.places[0], input.FormulaMessage(&fault.Error)
	if int(fault.Origin) < len(c.places) {
		place = c.places[fault.Origin]
	}
	if c.records == nil || fault.Members == 0 && fault.Column == "" || fault.Record >= c.records.Len() {
		return place, message
	}
	key := c.columnKey(fault.Column)
	if column, isDeclared := c.records.Lookup(key); isDeclared && !column.Present() {
		return c.records.Review.Place, locale.T("census.missing_column", column.Label)
	}
	record := c.records.Place(fault.Record, key)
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
	compiled, err := model.Compile(b.in)
	if err == nil {
		err = model.Faults(compiled.Warnings())
	}
	b.cells.explain(err, b.List)
}

// salvage reports the mistakes within the formulas of a workbook some of whose cells were refused.
// Whatever else the model finds may only follow from those cells.
func salvage(data *book.Data) {
	quiet := *data
	quiet.List = &problem.List{}
	b := newBuilder(&quiet)
	b.buildInputs()
	b.in.Methods, b.in.LastAge = nil, 0
	for at := range b.in.Provisions {
		b.in.Provisions[at].Form = min(b.in.Provisions[at].Form, model.Cover)
	}
	for at := range b.in.Tables {
		table := &b.in.Tables[at]
		table.Rows = []model.Band{{}}
		for column := range table.Columns {
			table.Columns[column].Values = []float64{0}
		}
	}
	_, err := model.Compile(b.in)
	faults, _ := errors.AsType[model.Faults](err)
	namesLost := mayHaveLostNames(data)
	b.cells.explain(slices.DeleteFunc(faults, func(fault model.Fault) bool {
		return fault.Source == "" || fault.Warning || namesLost && fault.Cause == "unknown_name"
	}), data.List)
}

// mayHaveLostNames reports whether the census, or a sheet that gives names, could not be read whole.
func mayHaveLostNames(data *book.Data) bool {
	naming := []string{
		data.Place("valuation_date").Sheet, data.Table(definitionsKey).Place.Sheet, data.Table(balancesKey).Place.Sheet,
	}
	return data.Census == nil || slices.ContainsFunc(data.All(), func(found input.Problem) bool {
		return !found.Warning && found.Place.Sheet != "" && slices.Contains(naming, found.Place.Sheet)
	})
}
