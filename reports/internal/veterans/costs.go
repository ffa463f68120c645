package veterans

import (
	"context"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

const (
	costTableID = "table-3-1"
	costRow     = 2 // of the total in that table
)

// regimeTable returns a table with a column for each regime.
func regimeTable(corner locale.Text) *exhibit.Table {
	return exhibit.NewTable(append([]locale.Text{corner}, regimeNames()...)...)
}

// addRegimeRow appends a value for each regime, with its formula by column if there is one.
func addRegimeRow(table *exhibit.Table, style exhibit.RowStyle, label locale.Text, format exhibit.Format,
	value func(veterans.Regime) float64, formula func(column int) *exhibit.Formula,
) int {
	cells := []exhibit.Cell{exhibit.Label(label)}
	for _, amount := range perRegime(value) {
		cell := exhibit.Number(amount, format)
		if formula != nil {
			cell = cell.With(formula(len(cells)))
		}
		cells = append(cells, cell)
	}
	return table.Add(style, cells...)
}

func (o *outcome) costAxis() exhibit.Axis { return moneyAxis(o.largestCost()) }

func inUnit(axis exhibit.Axis) locale.Text { return say("in_unit", axis.Title) }

func (o *outcome) newClients() locale.Text {
	first := o.valuationDate().Year()
	if o.in.Intakes < 2 {
		return cohortName(veterans.New)
	}
	return say("cohort.new.years", first, first+o.in.Intakes-1)
}

func (o *outcome) costTable() exhibit.Exhibit {
	e, axis := o.clientExhibit(costTableID), o.costAxis()
	e.Subtitle, e.Table = inUnit(axis), regimeTable(say("header.clients"))
	addRegimeRow(e.Table, exhibit.Body, cohortName(veterans.Current), axis.Format, func(r veterans.Regime) float64 { return o.Cost(veterans.Current, r) }, nil)
	addRegimeRow(e.Table, exhibit.Body, o.newClients(), axis.Format, func(r veterans.Regime) float64 { return o.Cost(veterans.New, r) }, nil)
	addRegimeRow(e.Table, exhibit.Total, locale.T("exhibit.total"), axis.Format, o.totalCost,
		func(column int) *exhibit.Formula { return exhibit.Sum(0, column, costRow-1, column) })
	e.Notes = []locale.Text{locale.Join(" ", say("note.after_tax"), say("note.rounding"))}
	if o.Grandfathered.Total() > 0 {
		e.Notes = append(e.Notes, say("note.with_grandfathered", o.results.Shown("cost.grandfathered")))
	}
	if o.Cohorts[veterans.New].People > 0 {
		e.Notes = append(e.Notes, say("note.intakes", o.results.Shown("people.new"), o.in.Intakes))
	}
	e.Notes = append(e.Notes, o.fittedCosts()...)
	return e
}

// stackedByRegime starts a chart with a pile of bars for each regime.
func stackedByRegime(y exhibit.Axis) exhibit.Panel {
	return exhibit.Panel{Layout: exhibit.Stacked, Categories: regimeNames(), X: exhibit.Axis{Title: say("header.regime")}, Y: y}
}

func bars(name locale.Text, value func(veterans.Regime) float64) exhibit.Series {
	return exhibit.Series{Name: name, Mark: exhibit.Bars, Values: perRegime(value)}
}

func (o *outcome) costByClient() exhibit.Exhibit {
	e, panel := o.clientExhibit("figure-3-1"), stackedByRegime(valueAxis(o.largestCost()))
	panel.Series = []exhibit.Series{
		bars(cohortName(veterans.Pensioner), func(veterans.Regime) float64 { return o.Grandfathered.Total() }),
		bars(cohortName(veterans.Current), func(r veterans.Regime) float64 { return o.Cohorts[veterans.Current].Cost[r].Total() }),
		bars(o.newClients(), func(r veterans.Regime) float64 { return o.Cost(veterans.New, r) }),
	}
	e.Panels, e.Notes = []exhibit.Panel{panel}, []locale.Text{say("note.dual_clients")}
	return e
}

func (o *outcome) costByCategory() exhibit.Exhibit {
	e := o.clientExhibit("figure-3-2")
	if o.Cohorts[veterans.Current].People+o.Cohorts[veterans.New].People == 0 {
		e.Notes = []locale.Text{say("note.only_pensioners")}
		return e
	}
	panel := stackedByRegime(exhibit.Axis{Title: say("axis.share_of_cost"), Format: percentage})
	for category := range veterans.Insurance {
		panel.Series = append(panel.Series, bars(categoryName(category), func(r veterans.Regime) float64 {
			costs := o.comparedCosts(r)
			return ratio(costs.In(category), costs.Total())
		}))
	}
	e.Panels, e.Notes = []exhibit.Panel{panel}, []locale.Text{say("note.without_grandfathered")}
	return e
}

// costByBenefit sums the same costs as Table 3-1 another way, which gives a check.
func (o *outcome) costByBenefit() (exhibit.Exhibit, []exhibit.Check) {
	e, axis := o.clientExhibit("cost-by-benefit"), o.costAxis()
	format := axis.Format
	format.Decimals++
	table := regimeTable(say("header.benefit"))
	for benefit := range veterans.DisabilityInsurance {
		if benefit == 0 || benefit.Category() != (benefit-1).Category() {
			table.Add(exhibit.Heading, exhibit.Label(categoryName(benefit.Category())))
		}
		if benefit != veterans.ProtectedValue || o.in.Compensation.ProtectWholeValue {
			row := addRegimeRow(table, exhibit.Body, benefitName(benefit), format, func(r veterans.Regime) float64 { return o.comparedCosts(r)[benefit] }, nil)
			table.Rows[row].Indent = 1
		}
	}
	last := len(table.Rows) - 1
	subtotal := addRegimeRow(table, exhibit.Subtotal, say("row.compared"), format, func(r veterans.Regime) float64 { return o.comparedCosts(r).Total() },
		func(column int) *exhibit.Formula { return exhibit.Sum(0, column, last, column) })
	addRegimeRow(table, exhibit.Body, cohortName(veterans.Pensioner), format, func(veterans.Regime) float64 { return o.Grandfathered.Total() }, nil)
	total := addRegimeRow(table, exhibit.Total, locale.T("exhibit.total"), format, o.totalCost,
		func(column int) *exhibit.Formula { return exhibit.Sum(subtotal, column, subtotal+1, column) })
	e.Subtitle, e.Table, e.Notes = inUnit(axis), table, []locale.Text{locale.Join(" ", say("note.after_tax"), say("note.rounding"))}
	var checks []exhibit.Check
	for i, regime := range regimes {
		checks = append(checks, exhibit.Check{
			Label: say("check.benefits", regimeName(regime)), Tolerance: format.Shown(1),
			Left: exhibit.Ref(total, i+1).Of(e.ID), Right: exhibit.Ref(costRow, i+1).Of(costTableID),
		})
	}
	return e, checks
}

func otherMethod(method veterans.LifeMethod) veterans.LifeMethod {
	if method == veterans.Survival {
		return veterans.Expectancy
	}
	return veterans.Survival
}

// lifeMethods values everyone again by the other method, unless no table will be printed.
func (o *outcome) lifeMethods(ctx context.Context, printed bool) (exhibit.Exhibit, error) {
	e, axis := o.clientExhibit("life-methods"), o.costAxis()
	e.Subtitle, e.Table = inUnit(axis), regimeTable(say("header.method"))
	if !printed {
		return e, nil
	}
	other := *o.in
	other.LifeMethod = otherMethod(o.in.LifeMethod)
	results, err := veterans.Run(ctx, &other, nil)
	if err != nil {
		return e, err
	}
	var costs [2]func(veterans.Regime) float64
	costs[o.in.LifeMethod], costs[other.LifeMethod] = o.totalCost, (&outcome{Results: results}).totalCost
	for method, key := range []string{"row.expectancy", "row.survival"} {
		addRegimeRow(e.Table, exhibit.Body, say(key), axis.Format, costs[method], nil)
	}
	difference := func(r veterans.Regime) float64 { return costs[veterans.Survival](r) - costs[veterans.Expectancy](r) }
	addRegimeRow(e.Table, exhibit.Subtotal, say("row.difference"), axis.Format, difference,
		func(column int) *exhibit.Formula {
			return exhibit.Subtract(exhibit.Ref(1, column), exhibit.Ref(0, column))
		})
	addRegimeRow(e.Table, exhibit.Body, say("row.relative_difference"), percentage,
		func(r veterans.Regime) float64 { return ratio(difference(r), costs[veterans.Expectancy](r)) },
		func(column int) *exhibit.Formula {
			return exhibit.Divide(exhibit.Ref(2, column), exhibit.Ref(0, column))
		})
	e.Notes = []locale.Text{say("note.life_methods"), say("note.method_used", o.parameter("life_method").Value.Text)}
	return e, nil
}

func (o *outcome) sensitivity() exhibit.Exhibit {
	e, current := o.clientExhibit("figure-c-1"), &o.Cohorts[veterans.Current]
	if current.People == 0 {
		e.Notes = []locale.Text{say("note.nobody", say("clients.current"))}
		return e
	}
	scaled := func(i int) exhibit.Series {
		return bars(say("series.rises_scaled", o.in.Reassessment.Sensitivities[i]), func(r veterans.Regime) float64 { return current.Sensitivity[i][r] })
	}
	e.Panels = []exhibit.Panel{{
		Categories: []locale.Text{benefitName(veterans.DisabilityPension), benefitName(veterans.DisabilityAward), benefitName(veterans.PainAndSuffering)},
		X:          exhibit.Axis{Title: say("header.benefit")},
		Y:          valueAxis(current.Sensitivity[1][veterans.PensionAct]),
		Series: []exhibit.Series{
			scaled(0), bars(say("series.rises_assumed"), func(r veterans.Regime) float64 { return current.Cost[r].In(veterans.Disability) }), scaled(1),
		},
	}}
	e.Notes = []locale.Text{say("note.sensitivity")}
	return e
}

func (o *outcome) grid() exhibit.Exhibit {
	year := o.in.Reassessment.Year
	e := valuation.Restate("table-c-1", say("exhibit.table-c-1", year), o.table("reassessment"))
	for i := 1; i < len(e.Table.Columns); i++ {
		e.Table.Columns[i].Groups = []locale.Text{say("header.class_after", year)}
	}
	e.Notes = append(e.Notes, say("note.grid", locale.Date(o.parameter("early_client_date").Value.Time()), o.in.Reassessment.EarlyShare*100))
	if scale := o.in.Reassessment.Scale; scale != 1 {
		e.Notes = append(e.Notes, say("note.grid_scale", scale))
	}
	return e
}
