package plan

import (
	"cmp"
	"math"
	"slices"
	"strings"

	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func (p *page) provisions() []exhibit.Exhibit {
	return []exhibit.Exhibit{p.provisionTable(), p.restated("balances"), p.restated("definitions")}
}

// restated prints a sheet of formulas as the workbook has it.
func (o *outcome) restated(key string) exhibit.Exhibit {
	sheet := o.workbook.Table(key)
	if sheet.Rows() == 0 {
		return exhibit.Exhibit{}
	}
	return valuation.Restate(key, say("exhibit."+key), sheet)
}

// provisionTable gathers the many columns of the sheet, most of them sparse, into four that fit a page.
func (o *outcome) provisionTable() exhibit.Exhibit {
	e, sheet := titled("provisions"), o.workbook.Table("provisions")
	e.Origin, e.Source = exhibit.Input, valuation.Provenance(sheet)
	e.Table = exhibit.NewTable(say("axis.provision"), say("header.when"), say("column.amount"), say("header.paid_as"))
	for kind, key := range kindKeys {
		provisions := o.provisionsOf(model.Kind(kind)).Points
		if len(provisions) > 0 && len(provisions) < len(o.in.Provisions) {
			e.Table.Add(exhibit.Heading, exhibit.Label(say("kind."+key)))
		}
		for _, provision := range provisions {
			typed := func(column string) locale.Text { return cellOf(sheet, column, provision.Index).Text }
			term := func(column string) locale.Text {
				if typed(column).IsZero() {
					return locale.Text{}
				}
				return say("term."+column, typed(column))
			}
			var frequency locale.Text
			if times := o.in.Provisions[provision.Index].Frequency; times > 1 {
				frequency = say("term.frequency", times)
			}
			form := asHeader(typed("form"))
			if declared := o.in.Provisions[provision.Index]; slices.Equal(declared.On, []string{model.Active}) &&
				declared.Form == model.LumpSum {
				form = say("term.yearly")
			}
			paid := locale.Join(". ", locale.Join(", ", form, frequency),
				term("payment"), term("guarantee"), term("mortality"), term("best_of"))
			e.Table.Add(exhibit.Body, exhibit.Label(provision.Label), exhibit.Label(locale.Join(", ", typed("on"), term("if"))),
				exhibit.Label(typed("amount")), exhibit.Label(paid))
		}
	}
	return e
}

func (p *page) basis() []exhibit.Exhibit {
	exhibits := []exhibit.Exhibit{p.conventions(), p.restated("decrements")}
	for _, table := range p.in.Tables {
		exhibits = append(exhibits, p.sampled(table))
	}
	return exhibits
}

// conventions states those that bear on the plan, whether the workbook chose them or left the usual ones.
func (o *outcome) conventions() exhibit.Exhibit {
	e := titled("conventions")
	e.Origin, e.Table = exhibit.Input, exhibit.NewTable(say("header.item"), say("header.convention"))
	add := func(applies bool, key string, convention locale.Text) {
		if applies {
			e.Table.Add(exhibit.Body, exhibit.Label(say("convention."+key)), exhibit.Label(convention))
		}
	}
	either := func(applies bool, key string, other bool) {
		choice := ".usual"
		if other {
			choice = ".other"
		}
		add(applies, key, say("convention."+key+choice))
	}
	some := func(is func(model.Provision) bool) bool { return slices.ContainsFunc(o.in.Provisions, is) }
	for _, name := range []string{"discount_rate", "salary_increase", "mortality", "survivor_mortality", "spouse_age"} {
		if given := o.given(name); !given.IsZero() {
			e.Table.Add(exhibit.Body, exhibit.Label(say("parameter."+name)), exhibit.Label(given))
		}
	}
	add(true, "age", locale.Join(" ", o.ageNote(), say("convention.age.end", cmp.Or(o.in.LastAge, usualLastAge))))
	either(len(o.in.Decrements) > 1, "exits", o.in.IndependentRates)
	either(some(func(p model.Provision) bool { return p.Form == model.Annuity || p.Form == model.SurvivorAnnuity }),
		"payments", o.in.InArrears)
	either(some(func(p model.Provision) bool { return p.Frequency > 1 }), "instalments", o.in.Woolhouse)
	either(o.hasPay(), "pay", o.in.LastYearSalaries)
	either(o.hasPay(), "salaries", o.in.MidYearSalaries)
	return e
}

// given says how the workbook gives one of the assumptions that the model reads by name, if it does.
func (o *outcome) given(name string) locale.Text {
	if at := slices.IndexFunc(o.in.Definitions, func(d model.Definition) bool { return english(d.Name) == name }); at >= 0 {
		return locale.Verbatim(strings.TrimLeft(o.in.Definitions[at].Formula.Text, "'= "))
	}
	if at := slices.IndexFunc(o.in.Parameters, func(p model.Parameter) bool { return english(p.Name) == name }); at >= 0 {
		if name == "spouse_age" || name == "sponsor_contribution" {
			return locale.Number(o.in.Parameters[at].Number, locale.AsNeeded)
		}
		return locale.T("format.percent", 100*o.in.Parameters[at].Number)
	}
	for _, table := range o.workbook.Tables() {
		if english(table.Key) == name {
			return say("convention.table", table.Title)
		}
	}
	return locale.Text{}
}

// sampled prints one of the user's tables, at enough of its rows and columns to judge it by.
func (o *outcome) sampled(declared model.Table) exhibit.Exhibit {
	whole := o.workbook.Table(declared.Name)
	if whole == nil || whole.Rows() == 0 {
		return exhibit.Exhibit{}
	}
	sample, rows := *whole, sampleRows(whole.Columns[0].Values)
	sample.Columns = nil
	for _, column := range sampleColumns(whole.Columns) {
		thinned := *column
		thinned.Values = nil
		for _, row := range rows {
			thinned.Values = append(thinned.Values, column.Values[row])
		}
		sample.Columns = append(sample.Columns, &thinned)
	}
	e := valuation.Restate("rates-"+strings.ReplaceAll(declared.Name, "_", "-"), whole.Title, &sample)
	e.Notes = []locale.Text{say("note.read_as", declared.Name)}
	if len(rows) < whole.Rows() {
		e.Notes = append(e.Notes, say("note.sample_rows", len(rows), whole.Rows()))
	}
	if len(sample.Columns) < len(whole.Columns) {
		e.Notes = append(e.Notes, say("note.sample_columns", len(sample.Columns)-1, len(whole.Columns)-1))
	}
	switch declared.Between {
	case model.Linear:
		e.Notes = append(e.Notes, say("note.linear"))
	case model.Geometric:
		e.Notes = append(e.Notes, say("note.geometric"))
	case model.Refused:
	}
	return e
}

// sampleRows keeps a short table whole, and of a long one its ends and the rows that hold a round number.
func sampleRows(keys []input.Value) (rows []int) {
	const mostRows = 24
	for step := 1.0; len(rows) == 0 || len(rows) > mostRows; step = max(5, 2*step) {
		rows = nil
		for row, key := range keys {
			isRound := math.Ceil(key.Number/step)*step <= max(key.Upper, key.Number)
			if isRound || row == 0 || row == len(keys)-1 {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// sampleColumns keeps a table with a second axis to the width of a page, at evenly spaced points of that axis.
func sampleColumns(columns []*input.Column) []*input.Column {
	const mostColumns = 10
	var points []float64
	for _, column := range columns[1:] {
		if column.HasNumber {
			points = append(points, column.Number)
		}
	}
	across := len(points)
	points = slices.Compact(slices.Sorted(slices.Values(points)))
	if across <= mostColumns || len(points) <= 2 {
		return columns
	}
	shown := valuation.Spaced(points, max(2, mostColumns*len(points)/across))
	return slices.DeleteFunc(slices.Clone(columns),
		func(c *input.Column) bool { return c.Series && c.HasNumber && !slices.Contains(shown, c.Number) })
}
