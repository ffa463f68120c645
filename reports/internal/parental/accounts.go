package parental

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// The columns of a table of accounts.
const (
	rateColumn = iota + 1
	payrollColumn
	openingColumn
	contributionsColumn
	benefitsColumn
	administrationColumn
	returnColumn
	closingColumn
)

const weeksPerYear = 52

// accountTable rolls a fund forward in millions, or in thousands for a small plan.
func (o *outcome) accountTable(e exhibit.Exhibit, accounts []parental.Account) exhibit.Exhibit {
	fund := o.in.Fund
	money, unit := exhibit.Scaled(1e-6, 0), "million_dollars"
	switch {
	case fund.OpeningBenefits < 1e8:
		money, unit = exhibit.Scaled(1e-3, 0), "thousand_dollars"
	case fund.OpeningBenefits < 1e9:
		money.Decimals = 1
	}
	e.Subtitle = locale.T("exhibit.in." + unit)
	t := exhibit.NewTable(locale.T("column.year"))
	for _, key := range []string{"rate", "payroll", "opening", "contributions", "benefits", "administration", "return", "closing", "weeks"} {
		t.AddColumn(say("header." + key))
	}
	amount := func(dollars float64) exhibit.Cell { return exhibit.Number(dollars, money) }
	var totals [4]float64
	for row, a := range accounts {
		cell := func(column int) *exhibit.Formula { return exhibit.Ref(row, column) }
		opening := amount(a.Opening)
		if row > 0 {
			opening = opening.With(exhibit.Ref(row-1, closingColumn))
		}
		t.Add(exhibit.Body, exhibit.Whole(a.Year), exhibit.Number(a.Rate, rateFormat), amount(a.Payroll), opening,
			amount(a.Contributions).With(exhibit.Multiply(cell(rateColumn), cell(payrollColumn))),
			amount(a.Benefits), amount(a.Administration), amount(a.Return),
			amount(a.Closing).With(rolled(cell(openingColumn), cell)),
			exhibit.Number(weeksPerYear*a.Closing/a.Benefits, weeksFormat).
				With(exhibit.Divide(exhibit.Multiply(exhibit.Const(weeksPerYear), cell(closingColumn)), cell(benefitsColumn))))
		t.Rows[row].Gap = row > 0 && a.Year%5 == 0
		for i, dollars := range [...]float64{a.Contributions, a.Benefits, a.Administration, a.Return} {
			totals[i] += dollars
		}
	}
	cells := []exhibit.Cell{exhibit.Label(locale.T("exhibit.total")), {}, {}, {}}
	for i, total := range totals {
		cells = append(cells, amount(total).With(exhibit.Sum(0, contributionsColumn+i, len(accounts)-1, contributionsColumn+i)))
	}
	t.Add(exhibit.Total, cells...)
	e.Table = t
	onFlows, sentence := math.Sqrt(1+fund.NetReturn)-1, "note.return"
	if onFlows < 0 {
		sentence = "note.return_less"
	}
	e.Notes = []locale.Text{
		say("note.dollars", percentText(fund.WageGrowth)),
		say(sentence, returnFormat.Text((1+fund.NetReturn)*(1+fund.WageGrowth)-1), returnFormat.Text(math.Abs(onFlows))),
	}
	return e
}

// rolled is an opening fund plus a row's income, less its outgo.
func rolled(opening *exhibit.Formula, cell func(column int) *exhibit.Formula) *exhibit.Formula {
	return exhibit.Subtract(exhibit.Add(opening, cell(contributionsColumn), cell(returnColumn)), cell(benefitsColumn), cell(administrationColumn))
}

func (o *outcome) accounts() (exhibits []exhibit.Exhibit, checks []exhibit.Check) {
	const tolerance = 0.01 // of the unit shown
	for _, financing := range []parental.Financing{parental.Current, parental.Constant, parental.Variable, parental.Chosen} {
		key, accounts := financingKeys[financing], o.Funds[financing].Accounts
		under := say("under." + key)
		e := o.accountTable(exhibit.New("accounts-"+key, say("exhibit.accounts", under)), accounts)
		if financing == parental.Chosen {
			e.Notes = append(e.Notes, say("note.policy_accounts", policyTerms(o.Chosen.Policy)))
		}
		exhibits = append(exhibits, e)

		final := exhibit.Ref(len(accounts)-1, closingColumn).Of(e.ID)
		totals := func(column int) *exhibit.Formula { return exhibit.Ref(len(accounts), column).Of(e.ID) }
		checks = append(checks, exhibit.Check{Label: say("check.rolls", under), Left: rolled(exhibit.Ref(0, openingColumn).Of(e.ID), totals), Right: final, Tolerance: tolerance})
		if financing == parental.Constant || financing == parental.Variable {
			checks = append(checks, exhibit.Check{Label: say("check.empties", o.in.Horizon, under), Left: final, Right: exhibit.Const(0), Tolerance: tolerance})
		}
	}
	return exhibits, checks
}

// payers names those who contribute, in the order of payerShares.
var payers = [...]string{"employer", "employee", "self_employed"}

func (o *outcome) payerShares() [len(payers)]float64 {
	employer := o.parameter("employer_share").Number
	return [...]float64{employer, 1 - employer, o.parameter("self_employed_share").Number}
}

// fixedRateKeys starts with the current rate.
var fixedRateKeys = [...]string{"current", "constant", "variable.first", "variable.final"}

func (o *outcome) fixedRates() [len(fixedRateKeys)]float64 {
	return [...]float64{o.in.Funding.CurrentRate, o.Equilibrium.Constant, o.Equilibrium.VariableFirst, o.Equilibrium.VariableLast}
}

func (o *outcome) fixedRateLabel(position int) locale.Text {
	switch key := fixedRateKeys[position]; key {
	case "variable.first":
		held := period{o.in.Funding.PolicyYear, o.in.Funding.PolicyYear}
		if o.Results != nil {
			held.to = o.Equilibrium.HeldUntil
		}
		return say("result.in", say("result.rate.variable"), held.label())
	case "variable.final":
		return say("result.in", say("result.rate.variable"), o.in.Horizon)
	default:
		return say("result.rate." + key)
	}
}

const ratesID = "contribution-rates"

func (o *outcome) ratesByPayer() exhibit.Exhibit {
	e := titled(ratesID)
	t := exhibit.NewTable(say("header.rate"), say("header.combined"), say("payer.employer"), say("payer.employee"), say("payer.self_employed"), say("header.against"))
	rates, shares := o.fixedRates(), o.payerShares()
	shareRow := len(rates)
	for row, rate := range rates {
		cells := []exhibit.Cell{exhibit.Label(o.fixedRateLabel(row)), exhibit.Number(rate, rateFormat)}
		for payer, share := range shares {
			cells = append(cells, exhibit.Number(rate*share, rateFormat).With(exhibit.Multiply(exhibit.Ref(row, 1), exhibit.Ref(shareRow, 2+payer))))
		}
		if row > 0 && rates[0] > 0 {
			against := exhibit.Subtract(exhibit.Divide(exhibit.Ref(row, 1), exhibit.Ref(0, 1)), exhibit.Const(1))
			cells = append(cells, exhibit.Number(rate/rates[0]-1, shareFormat).With(against))
		}
		t.Add(exhibit.Body, cells...)
	}
	t.Add(exhibit.Subtotal, exhibit.Label(say("header.share")), exhibit.Cell{},
		exhibit.Number(shares[0], shareFormat), exhibit.Number(shares[1], shareFormat), exhibit.Number(shares[2], shareFormat))
	e.Table, e.Notes = t, []locale.Text{say("note.payers")}
	return e
}

func (o *outcome) payerChecks() []exhibit.Check {
	last := len(o.fixedRates()) - 1
	return []exhibit.Check{{Label: say("check.payers"), Left: exhibit.Sum(0, 2, last, 3).Of(ratesID), Right: exhibit.Sum(0, 1, last, 1).Of(ratesID), Tolerance: 1e-9}}
}

func (o *outcome) precision() exhibit.Exhibit {
	e := titled("precision")
	e.Table = exhibit.NewTable(say("header.result"), say("header.estimate"), say("header.standard_error"))
	for _, h := range o.headlines() {
		label, standardError := o.results.Label(h.key).Text(), h.error(o.StandardErrors)
		if o.neverMet(h) {
			standardError = math.NaN()
		}
		e.Table.Add(exhibit.Body, exhibit.Label(label), exhibit.Number(o.results.Value(h.key), h.format), exhibit.Number(standardError, finer(h.format)))
	}
	e.Notes = []locale.Text{say("note.precision", float64(o.in.Trials))}
	return e
}
