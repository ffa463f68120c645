package samplelife

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/model/formula"
	"github.com/annexe-actuarial/annexe/model/life"
	model "github.com/annexe-actuarial/annexe/model/plan"
	ws "github.com/annexe-actuarial/annexe/reports/internal/worksheet"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An instant is a step, and the part of it gone by.
type instant struct {
	step ws.Index
	part float64
}

// A moment is what the names of a plan's formulas mean somewhere in the sheets.
type moment struct {
	*builder
	place
	history *history
	// Pay and balances are read at the exit, and service when payments begin. Now is the year of payment, once they have.
	exit, served, now instant

	ageGap           *ws.Expr // from the member's age to that of the life at hand
	spouse           bool
	amount, duration *ws.Expr
	scaleYear        *int // the year for which an improvement scale is read
	hold             hold
	blind            bool // pay and balances are not yet known

	definitions map[string]*ws.Expr
}

// A hold keeps credited service and balances, and perhaps pay, as they were at the start of a step.
type hold struct {
	method model.Method // empty for no hold
	step   int
}

// A place is where a moment's formulas get their columns.
type place struct {
	sheet, paidSheet *ws.Sheet // for what depends on the year in service, and on the year of payment
	rows, paidRows   *ws.Span
	lag              int // from the year in service to the first of payment
	group            locale.Text
	paidGroup        locale.Text
}

func (b *builder) inCalendar() *moment {
	at := &moment{builder: b, place: place{paidSheet: b.calendar, paidRows: &b.lifetime}, now: instant{step: inPayment}}
	return at.with(func(*moment) {})
}

// with returns a changed copy.
func (at *moment) with(change func(*moment)) *moment {
	changed := *at
	changed.definitions = map[string]*ws.Expr{}
	change(&changed)
	return &changed
}

// name gives a formula a cell, a column or a grid, according to what it depends on, and reads it from there.
func (at *moment) name(label, note locale.Text, e *ws.Expr) *ws.Expr {
	if _, isConstant := e.Constant(); isConstant || e.IsReference() {
		return e
	}
	if known := at.find(e.Axes, e, func(*ws.Quantity) bool { return true }); known != nil {
		return known.Here()
	}
	return at.put(label, note, e.Axes, e).Here()
}

// show is name for a formula that must stand under its own label, along some axes.
func (at *moment) show(label, note locale.Text, axes ws.Axes, e *ws.Expr) *ws.Quantity {
	same := func(q *ws.Quantity) bool { return q.Label == label }
	if known := at.find(axes, e, same); known != nil {
		return known
	}
	return at.put(label, note, axes, e)
}

func (at *moment) put(label, note locale.Text, axes ws.Axes, e *ws.Expr) *ws.Quantity {
	sheet, empty := at.shape(label, axes)
	empty.Note = note
	added := sheet.Put(empty, e)
	at.named[e.Key] = append(at.named[e.Key], added)
	return added
}

func (at *moment) find(axes ws.Axes, e *ws.Expr, suits func(*ws.Quantity) bool) *ws.Quantity {
	for _, known := range at.named[e.Key] {
		if known.Axes == axes && at.fits(known) && suits(known) {
			return known
		}
	}
	return nil
}

// fits reports whether a quantity has all the cells that the moment may read.
func (at *moment) fits(q *ws.Quantity) bool {
	switch q.Axes {
	case 0:
		return true
	case ws.Outer:
		return q.Rows.Covers(*at.rows)
	case ws.Inner:
		return q.Rows == at.paidRows || at.paidRows != &at.lifetime && q.Rows.Covers(*at.paidRows)
	}
	return q.Rows.Covers(*at.paidRows) && q.Columns.Covers(*at.rows) && q.Lag == at.lag
}

func (at *moment) groupOf(axes ws.Axes) locale.Text {
	if axes&ws.Inner != 0 {
		return at.paidGroup
	}
	if axes == 0 && at.serves() {
		return locale.Text{}
	}
	return at.group
}

// shape returns a quantity that has no formula yet, and the sheet for it.
func (at *moment) shape(label locale.Text, axes ws.Axes) (*ws.Sheet, ws.Quantity) {
	q := ws.Quantity{Label: label, Group: at.groupOf(axes), Axes: axes}
	switch axes {
	case 0:
		return at.constants, q
	case ws.Outer:
		q.Rows = at.rows
		return at.sheet, q
	case ws.Inner:
		q.Rows = at.paidRows
		return at.paidSheet, q
	}
	at.grids++
	q.Rows, q.Columns, q.Lag = at.paidRows, *at.rows, at.lag
	sheet := at.addSheet(paymentsSection, say("sheet.grid", at.grids), locale.Join(" – ", q.Group, label), at.lead()...)
	sheet.Exhibit.Subtitle = say("subtitle.grid")
	if at.lag > 0 {
		sheet.Exhibit.Subtitle = say("subtitle.grid.next")
	}
	return sheet, q
}

// recursive returns a quantity whose formulas read its own cells. Equal keys share one.
func (at *moment) recursive(key string, label locale.Text, axes ws.Axes, define func(*ws.Quantity)) *ws.Quantity {
	for _, known := range at.named[key] {
		if known.Axes == axes && at.fits(known) {
			return known
		}
	}
	sheet, empty := at.shape(label, axes)
	added := sheet.Add(empty)
	at.named[key] = append(at.named[key], added)
	define(added)
	return added
}

// typed returns a formula of the workbook, for a note.
func typed(written model.Formula) locale.Text {
	if text := strings.TrimLeft(written.Text, "'= "); text != "" {
		return locale.Verbatim("= " + text)
	}
	return locale.Text{}
}

// value translates a formula of the workbook. An empty one stands for some usual value.
func (at *moment) value(written model.Formula, usual *ws.Expr) *ws.Expr {
	if tree := at.Life.Trees[written]; tree != nil {
		return at.translate(tree)
	}
	return usual
}

func (at *moment) translate(e *formula.Expr) *ws.Expr { return ws.Translate(e, at.meaning) }

// read returns what a name stands for.
func (at *moment) read(name string) *ws.Expr {
	return at.meaning(&formula.Expr{Kind: formula.Reference, Name: name})
}

func (at *moment) meaning(e *formula.Expr) *ws.Expr {
	switch named := at.resolve(e); {
	case named.table != nil:
		return at.lookUp(named.table, e)
	case named.builtin == averageSalary:
		return at.averagePay(e)
	case named.builtin == improved:
		return at.improved(e)
	case named.builtin == annuity:
		return at.annuity(e)
	case named.builtin != "":
		return at.variable(named.builtin)
	case named.definition != nil:
		return at.definition(named.definition)
	case named.balance != nil:
		return at.balance(named.balance)
	case named.parameter != nil:
		return at.parameter(named.parameter)
	case named.column != nil:
		return at.censusColumn(named.column)
	}
	return at.refuse()
}

func (at *moment) definition(defined *model.Definition) *ws.Expr {
	if at.definitions[defined.Name] == nil {
		label, e := locale.Verbatim(defined.Name), at.value(defined.Formula, ws.Missing)
		// Even one that only repeats a cell stands under its own name, unless that would take a whole grid.
		if _, isConstant := e.Constant(); isConstant || e.IsReference() && e.Axes != ws.Outer|ws.Inner {
			e = at.show(label, typed(defined.Formula), e.Axes, e).Here()
		}
		at.definitions[defined.Name] = at.name(label, typed(defined.Formula), e)
	}
	return at.definitions[defined.Name]
}

func (b *builder) parameter(given *model.Parameter) *ws.Expr {
	value := ws.Number(given.Number)
	if given.IsText {
		value = ws.Text(given.Text)
	}
	return b.input(given.Name, b.ParameterLabel(given.Name), value, given.IsText).Here()
}

func (b *builder) censusColumn(column *model.CensusColumn) *ws.Expr {
	value := ws.Number(b.own(column.Numbers))
	if text := b.textOf(column); text != "" {
		value = ws.Text(text)
	}
	return b.input(column.Name, say("input.census"), value, column.Numbers == nil).Here()
}

func (b *builder) textOf(column *model.CensusColumn) string {
	if column.Numbers != nil {
		return ""
	}
	return column.Texts.Levels[column.Texts.Codes[b.Record]]
}

// sexOf returns the sex of the member or of the spouse, as formulas spell it.
func (b *builder) sexOf(spouse bool) string {
	if (b.Inputs.Census.Sex[b.Record] == life.Male) != spouse {
		return "male"
	}
	return "female"
}

func (at *moment) variable(name string) *ws.Expr {
	switch name {
	case "time":
		if at.scaleYear != nil {
			return ws.Number(float64(*at.scaleYear-at.Life.FirstYear) + at.now.part)
		}
		return ws.Sum(at.time.Row(at.now.step), ws.Number(at.now.part))
	case "year":
		if at.scaleYear != nil {
			return ws.Whole(*at.scaleYear)
		}
		return at.year.Row(at.now.step)
	case "age":
		return at.ageNow()
	case "service":
		return at.serviceAt(at.served)
	case "credited_service":
		if at.hold.method != "" {
			return at.serviceAt(instant{step: ws.Fixed(at.hold.step)})
		}
		return at.serviceAt(at.served)
	case "entry_age":
		return ws.F("age-service", at.age.Row(at.served.step), at.serviceAt(instant{step: at.served.step}))
	case "sex":
		sex := at.input("sex", say("input.census"), ws.Text(at.sexOf(false)), true).Here()
		if at.spouse {
			return at.name(say("column.spouse_sex"), locale.Text{}, ws.F(`IF(sex="male", "female", "male")`, sex))
		}
		return sex
	case "status":
		return at.fixedText("status", at.Status)
	case "salary":
		return at.salaryIn(at.payInstant().step)
	case "amount":
		return at.amount
	case "duration":
		return at.duration
	}
	return at.refuse()
}

// fixedText returns the cell of a text by which the sheets were laid out, and so must not change.
func (b *builder) fixedText(name, text string) *ws.Expr {
	cell := b.input(name, say("input.census"), ws.Text(text), true).Here()
	unchanged := ws.F("cell=text", cell, ws.Text(text))
	if !slices.ContainsFunc(b.fixed, func(e *ws.Expr) bool { return e.Key == unchanged.Key }) {
		b.fixed = append(b.fixed, unchanged)
	}
	return cell
}

func (at *moment) ageNow() *ws.Expr {
	age := ws.Sum(at.age.Row(at.now.step), ws.Number(at.now.part))
	if at.spouse {
		return at.name(say("column.spouse_age"), locale.Text{}, ws.Sum(age, at.ageGap))
	}
	return age
}

// payInstant is when pay is read.
func (at *moment) payInstant() instant {
	if at.hold.method == model.UnitCredit {
		return instant{step: ws.Fixed(at.hold.step)}
	}
	return at.exit
}
