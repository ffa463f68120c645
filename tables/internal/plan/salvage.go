package plan

import (
	"errors"
	"slices"

	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
)

// A salvager finds the other mistakes of a workbook some of whose cells were refused, and so are blank.
// It keeps quiet about whatever may only follow from those cells.
type salvager struct {
	*builder
	refused []input.Place
}

func salvage(data *book.Data) {
	quiet := *data
	quiet.List = &problem.List{}
	if quiet.Census != nil {
		quiet.Census = quiet.Census.For(quiet.List)
	}
	s := salvager{builder: newBuilder(&quiet)}
	for _, found := range data.All() {
		if !found.Warning {
			s.refused = append(s.refused, found.Place)
		}
	}
	s.buildInputs()
	s.cells.explain(s.faultsOfFormulas(), data.List)
	s.cells.explain(s.faultsOfValuing(), data.List)
}

// isRefused reports whether the sheet of a place has an error.
func (s salvager) isRefused(place input.Place) bool {
	return slices.ContainsFunc(s.refused, func(refused input.Place) bool {
		return refused.File == place.File && refused.Sheet == place.Sheet
	})
}

// faultsOfFormulas compiles the plan, with stand-ins for what would stop the model at once.
func (s salvager) faultsOfFormulas() model.Faults {
	in := *s.in
	in.Methods, in.LastAge = nil, 0
	in.Provisions, in.Tables = slices.Clone(in.Provisions), slices.Clone(in.Tables)
	for at := range in.Provisions {
		in.Provisions[at].Form = min(in.Provisions[at].Form, model.Cover)
	}
	for at := range in.Tables {
		table := &in.Tables[at]
		table.Rows, table.Columns = []model.Band{{}}, slices.Clone(table.Columns)
		for column := range table.Columns {
			table.Columns[column].Values = []float64{0}
		}
	}
	_, err := model.Compile(&in)
	faults, _ := errors.AsType[model.Faults](err)
	namesLost, eventsLost := s.mayHaveLostNames(), s.mayHaveLostEvents()
	return slices.DeleteFunc(faults, func(fault model.Fault) bool {
		switch fault.Cause {
		case "unknown_name":
			return namesLost
		case "status_unpaid":
			return eventsLost
		}
		return fault.Source == "" || fault.Warning
	})
}

// mayHaveLostNames reports whether the census, or a sheet that gives names, could not be read at all.
func (s salvager) mayHaveLostNames() bool {
	for _, key := range []string{definitionsKey, balancesKey} {
		if table := s.Table(key); table.Rows() == 0 && table.Place.Sheet != "" && s.isRefused(table.Place) {
			return true
		}
	}
	return s.Census == nil || s.Place("valuation_date").Row == 0
}

// mayHaveLostEvents reports whether a provision's On may be missing.
func (s salvager) mayHaveLostEvents() bool {
	lacksOn := func(provision model.Provision) bool { return len(provision.On) == 0 }
	return len(s.in.Provisions) == 0 || slices.ContainsFunc(s.in.Provisions, lacksOn)
}

// faultsOfValuing values what no refused cell touches, if those cells are in the census or in the user's tables.
func (s salvager) faultsOfValuing() model.Faults {
	if s.Census == nil || s.Errors() > 0 || s.mayHaveLostNames() || s.isRefused(s.Place("valuation_date")) {
		return nil
	}
	for _, key := range []string{provisionsKey, decrementsKey, definitionsKey, balancesKey} {
		if s.isRefused(s.Table(key).Place) {
			return nil
		}
	}
	in := *s.in
	in.Tables = slices.DeleteFunc(slices.Clone(in.Tables), func(table model.Table) bool {
		return s.isRefused(s.Table(table.Name).Place)
	})
	return slices.DeleteFunc(faultsOfTheRest(in), func(fault model.Fault) bool {
		if fault.Column == "" {
			return false
		}
		blank := s.Census.Place(fault.Record, s.cells.columnKey(fault.Column))
		return slices.Contains(s.refused, blank)
	})
}
