package plan

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/annexe-actuarial/annexe/model/formula"
)

// The names under which the last valuation's formulas go on reading its own date, once they are moved to the new one.
const (
	valuationDate = "valuation_date"
	priorDate     = "prior_valuation_date"
	priorTime     = "time_since_prior_valuation"
)

// bases values the new census on the inputs of the last valuation, or on some of each.
type bases struct {
	old, current *side
	after        *Plan
	years        int
	assumed      map[string]bool // the names that are assumptions; all others are provisions
}

// A side is the inputs of one valuation, with what its names stand for.
type side struct {
	*Inputs
	named map[string]namedInput
	isOld bool
}

// A namedInput is a parameter, a definition, a table or a balance. With none of them, it is a census column.
type namedInput struct {
	parameter  *Parameter
	definition *Definition
	table      *Table
	balance    *Balance
}

// canonical gives an assumption its English name.
func canonical(name string) string {
	if known, found := builtin(name, Assumption); found {
		return known.Name
	}
	return name
}

func newSide(in *Inputs, isOld bool) *side {
	s := &side{Inputs: in, named: map[string]namedInput{}, isOld: isOld}
	for _, own := range in.Census.Columns {
		s.named[canonical(own.Name)] = namedInput{}
	}
	for i := range in.Parameters {
		s.named[canonical(in.Parameters[i].Name)] = namedInput{parameter: &in.Parameters[i]}
	}
	for i := range in.Definitions {
		s.named[canonical(in.Definitions[i].Name)] = namedInput{definition: &in.Definitions[i]}
	}
	for i := range in.Tables {
		s.named[canonical(in.Tables[i].Name)] = namedInput{table: &in.Tables[i]}
	}
	for i := range in.Balances {
		s.named[in.Balances[i].Name] = namedInput{balance: &in.Balances[i]}
	}
	return s
}

func namesIn(formulas ...Formula) (names []string) {
	for _, written := range formulas {
		if parsed, err := formula.Parse(written.Text, written.French); err == nil {
			for _, name := range parsed.Names() {
				table, _ := cutSeries(name)
				names = append(names, canonical(table))
			}
		}
	}
	return names
}

func (n namedInput) reads() (names []string) {
	switch {
	case n.definition != nil:
		return namesIn(n.definition.Formula)
	case n.balance != nil:
		return namesIn(n.balance.Opening, n.balance.Added, n.balance.Interest)
	case n.table != nil:
		names = append(names, canonical(n.table.By))
		for _, own := range n.table.Columns {
			names = append(names, canonical(own.Across))
		}
	}
	return names
}

// valuationAssumptions are those that the model reads for a valuation.
var valuationAssumptions = []string{discountRate, salaryIncrease, mortality, spouseAge, survivorMortality}

func newBases(before, after *Plan, years int) *bases {
	b := &bases{old: newSide(before.inputs, true), current: newSide(after.inputs, false), after: after, years: years}
	b.assumed = map[string]bool{}
	listed := after.inputs.Period
	for _, s := range []*side{b.old, b.current} {
		names := slices.Concat(valuationAssumptions, listed.Assumptions)
		for _, known := range s.Decrements {
			names = append(names, namesIn(known.Rate)...)
		}
		for _, known := range s.Provisions {
			names = append(names, namesIn(known.Mortality)...)
		}
		eachOnce(names, func(name string) []string {
			if slices.Contains(listed.Provisions, name) || s.named[name].balance != nil {
				return nil
			}
			b.assumed[name] = true
			return s.named[name].reads()
		})
	}
	return b
}

// eachOnce visits some names, then those that each visit returns.
func eachOnce(names []string, visit func(name string) []string) {
	seen := map[string]bool{}
	for i := 0; i < len(names); i++ {
		if name := names[i]; !seen[name] {
			seen[name] = true
			names = append(names, visit(name)...)
		}
	}
}

// unchanged returns the new census on the last valuation's provisions and assumptions.
// A status that had no provision then takes those that it has now.
func (b *bases) unchanged(doubts *Doubts) *Inputs {
	in := b.skeleton()
	paid := []string{Active, Entrant}
	for _, known := range b.old.Provisions {
		in.Provisions, paid = append(in.Provisions, b.movedProvision(known)), append(paid, known.On...)
	}
	for _, known := range b.current.Provisions {
		known.On = slices.DeleteFunc(slices.Clone(known.On), func(on string) bool {
			return slices.Contains(paid, on) || b.after.status(on) == nil
		})
		if len(known.On) > 0 {
			known.Name += " (new)"
			in.Provisions = append(in.Provisions, known)
		}
	}
	b.supply(in, func(string) bool { return true })
	b.reviewTime(doubts)
	return in
}

// amended returns the new census on the new provisions and the last valuation's assumptions.
func (b *bases) amended() *Inputs {
	in := b.skeleton()
	for _, known := range b.current.Decrements {
		if !slices.ContainsFunc(in.Decrements, known.isSame) {
			known.Rate = Formula{Text: "0"}
			in.Decrements = append(in.Decrements, known)
		}
	}
	for _, known := range b.current.Provisions {
		for _, was := range b.old.Provisions {
			if was.Name == known.Name && was.Form == known.Form && known.Form != LumpSum {
				known.Mortality = b.moved(was.Mortality)
			}
		}
		in.Provisions = append(in.Provisions, known)
	}
	b.supply(in, func(name string) bool { return b.assumed[name] })
	return in
}

func (d Decrement) isSame(other Decrement) bool {
	return d.Name == other.Name || isDeath(d.Name) && isDeath(other.Name)
}

// lostDecrement returns one that paid something and is no more. Its rates and its provisions went together.
func (b *bases) lostDecrement() string {
	for _, was := range b.old.Decrements {
		pays := func(known Provision) bool { return slices.Contains(known.On, was.Name) }
		if !slices.ContainsFunc(b.current.Decrements, was.isSame) && slices.ContainsFunc(b.old.Provisions, pays) {
			return was.Name
		}
	}
	return ""
}

// skeleton returns the new date and census, with the last valuation's settings and decrements.
func (b *bases) skeleton() *Inputs {
	in := &Inputs{Settings: b.old.Settings, Census: b.current.Census}
	in.ValuationDate, in.LastYearSalaries = b.current.ValuationDate, b.current.LastYearSalaries
	in.Methods = in.Methods[:min(len(in.Methods), 1)]
	in.Census.Unread, in.Census.Columns = nil, slices.Clone(in.Census.Columns)
	for _, known := range b.old.Decrements {
		known.Rate = b.moved(known.Rate)
		in.Decrements = append(in.Decrements, known)
	}
	in.Definitions = []Definition{{Name: priorTime, Formula: Formula{Text: "time+" + strconv.Itoa(b.years)}}}
	if date := b.old.named[valuationDate].parameter; date != nil {
		in.Parameters = []Parameter{{Name: priorDate, Number: date.Number}}
	}
	return in
}

// supply gives some inputs every name that they read, from the side that is wanted or else from the other.
func (b *bases) supply(in *Inputs, wantsOld func(name string) bool) {
	eachOnce(slices.Concat(valuationAssumptions, namesIn(in.formulas()...)), func(name string) []string {
		sides := []*side{b.current, b.old}
		if wantsOld(name) && name != valuationDate {
			sides = []*side{b.old, b.current}
		}
		if name == survivorMortality {
			sides = sides[:1] // its absence has a meaning
		}
		isColumn := func(own CensusColumn) bool { return canonical(own.Name) == name }
		for _, s := range sides {
			named, has := s.named[name]
			if has && named != (namedInput{}) {
				in.Census.Columns = slices.DeleteFunc(in.Census.Columns, isColumn)
				b.take(in, named, s.isOld)
				return named.reads()
			}
			if has && slices.ContainsFunc(in.Census.Columns, isColumn) {
				break
			}
		}
		return nil
	})
}

func (b *bases) take(in *Inputs, named namedInput, isOld bool) {
	moved := func(written Formula) Formula {
		if isOld {
			return b.moved(written)
		}
		return written
	}
	switch {
	case named.parameter != nil:
		in.Parameters = append(in.Parameters, *named.parameter)
	case named.definition != nil:
		in.Definitions = append(in.Definitions, Definition{Name: named.definition.Name, Formula: moved(named.definition.Formula)})
	case named.balance != nil:
		was := named.balance
		in.Balances = append(in.Balances, Balance{
			Name: was.Name, Opening: moved(was.Opening), Added: moved(was.Added), Interest: moved(was.Interest),
		})
	case isOld:
		in.Tables = append(in.Tables, b.movedTable(*named.table))
	default:
		in.Tables = append(in.Tables, *named.table)
	}
}

// changedNames lists the parameters, definitions and tables that both valuations have, and that differ.
func (b *bases) changedNames() (provisions, assumptions []string) {
	var read []string
	for _, s := range []*side{b.old, b.current} {
		read = append(read, namesIn(s.formulas()...)...)
	}
	for _, name := range slices.Sorted(maps.Keys(b.current.named)) {
		was, existed := b.old.named[name]
		switch {
		case !existed || name == valuationDate || was.content() == b.current.named[name].content():
		case b.assumed[name]:
			assumptions = append(assumptions, name)
		case slices.Contains(read, name):
			provisions = append(provisions, name)
		}
	}
	return provisions, assumptions
}

// content writes out what an input holds, without its place.
func (n namedInput) content() string {
	switch {
	case n.parameter != nil:
		return fmt.Sprint(n.parameter.Number, n.parameter.Text)
	case n.definition != nil:
		return n.definition.Formula.Text
	case n.table != nil:
		table := *n.table
		table.Origin, table.Columns = 0, slices.Clone(table.Columns)
		for i := range table.Columns {
			table.Columns[i].Origin = 0
		}
		return fmt.Sprint(table)
	}
	return ""
}
