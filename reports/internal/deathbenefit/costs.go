package deathbenefit

import (
	"math"
	"slices"
	"strconv"

	model "github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/layout"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// ratesAndCosts compares what the law asks with what the cover costs (section IV).
func (o *outcome) ratesAndCosts() exhibit.Exhibit {
	const participants, government, total, cost, margin = 1, 2, 3, 4, 5 // rows
	e := exhibit.New("rates-and-costs", word("rates-and-costs"))
	p := &o.in.Provisions
	t := exhibit.NewTable(word("column.year"))
	t.Add(exhibit.Heading, label("row.term_rates"))
	addIndented(t, label("column.participants"))
	addIndented(t, label("row.government"))
	t.Add(exhibit.Subtotal, label("row.total_rate"))
	addIndented(t, label("result.monthly_cost.all"))
	t.Add(exhibit.Total, label("row.margin"))
	t.Rows[t.Add(exhibit.Heading, label("row.paid_up_rates", p.PaidUpAge, exhibit.Dollars(0).Text(p.PaidUpAmount)))].Gap = true
	for _, key := range []string{"row.cost_male", "row.law_male", "row.cost_female", "row.law_female"} {
		addIndented(t, label(key))
	}
	for _, y := range slices.Compact([]model.Year{o.first(), o.last()}) {
		c, all := len(t.Columns), y.All()
		cents := func(amount float64) exhibit.Cell { return exhibit.Number(all.Monthly(amount), exhibit.Decimal(2)) }
		cells := []exhibit.Cell{{}, cents(all.Contributions), cents(y.GovernmentTerm),
			cents(all.Contributions + y.GovernmentTerm).With(exhibit.Sum(participants, c, government, c)), cents(all.TermBenefits),
			cents(all.Contributions + y.GovernmentTerm - all.TermBenefits).With(exhibit.Subtract(exhibit.Ref(total, c), exhibit.Ref(cost, c))), {}}
		for sex, premium := range y.SinglePremium {
			legislated := p.PaidUpAmount * p.PaidUpPremium[sex].At(p.PaidUpAge)
			cells = append(cells, exhibit.Number(premium, exhibit.Decimal(0)), exhibit.Number(legislated, exhibit.Decimal(0)))
		}
		addColumn(t, yearText(y.Year), cells...)
		if !hasCost(y) {
			e.Notes = []locale.Text{word("note.blank_cost")}
		}
	}
	if p.PaidUpAmount == 0 {
		t.Rows = t.Rows[:margin+1]
	}
	e.Table = t
	return e
}

func hasCost(y model.Year) bool { return y.All().TermInsurance > 0 }

func yearText(year int) locale.Text { return locale.Verbatim(strconv.Itoa(year)) }

// costFigure is Figure 2.
func (o *outcome) costFigure(b *layout.Builder, prior *previous) exhibit.Exhibit {
	e := exhibit.New("figure-2", word("monthly_cost"))
	if !slices.ContainsFunc(o.Years, hasCost) {
		e.Notes = []locale.Text{word("note.no_cost")}
		return e
	}
	e.Subtitle = word("in_cents")
	before := exhibit.Series{Name: word("series.cost", prior.date), Mark: exhibit.Points}
	if prior.computed != nil {
		before.Mark = exhibit.Dashed
	}
	shown := false
	for _, y := range o.Years[1:] {
		cost, known := prior.costs[y.Year]
		if !known {
			cost = math.NaN()
		}
		before.Values, shown = append(before.Values, cost), shown || known
	}
	panel := b.Panel(layout.Chart{
		Along: o.projected(), Y: exhibit.Axis{Title: word("header.cents"), Format: exhibit.Decimal(1)},
		Lines: []layout.Line{{Series: "monthly_cost.all.[year]", Label: word("series.cost", o.date())}},
	})
	if shown {
		panel.Series, e.Notes = append(panel.Series, before), []locale.Text{prior.note()}
	}
	e.Panels = []exhibit.Panel{panel}
	return e
}

// monthlyCosts is Table 3: the first and last years, and round ones between.
func (o *outcome) monthlyCosts(b *layout.Builder) exhibit.Exhibit {
	const mostSteps = 8
	e := exhibit.New("table-3", word("monthly_cost"))
	if !slices.ContainsFunc(o.Years, hasCost) {
		e.Notes = []locale.Text{word("note.no_cost")}
		return e
	}
	e.Subtitle = word("in_cents")
	step := 5
	for o.in.Horizon > step*mostSteps {
		step *= 2
	}
	years := o.projected().Where(func(year catalogue.Point) bool {
		return year.Index == o.first().Year || year.Index == o.last().Year || year.Index%step == 0
	})
	e.Table = b.Table(e.ID, layout.Table{
		Along: years, Across: true, Corner: word("header.participants"), Format: exhibit.Decimal(1),
		Lines: []layout.Line{
			column("monthly_cost.non_elective.[year]", "header.non_elective"),
			column("monthly_cost.elective.[year]", "header.elective"),
			{Series: "monthly_cost.all.[year]", Label: locale.T("choice.all"), Style: exhibit.Total},
		},
	})
	if layout.HasGaps(e.Table) {
		e.Notes = []locale.Text{word("note.blank_cost")}
	}
	return e
}
