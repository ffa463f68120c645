package deathbenefit

import (
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// The columns of Table 8.
const (
	accountColumn = 1 + iota
	liabilitiesColumn
	excessColumn
)

// The columns of Table 9.
const (
	participantsColumn = 1 + iota
	_
	premiumsColumn
	contributionsColumn
	termBenefitsColumn
	paidUpBenefitsColumn
	benefitsColumn
	interestColumn
	netCreditsColumn
)

// The columns of the table of membership.
const (
	entrantsColumn = 1 + iota
	deathsColumn
	lapsesColumn
	servingColumn
	pensionersColumn
	membersColumn
)

// addYear adds the row of the i-th year from the valuation, in blocks of five.
func addYear(t *exhibit.Table, i int, cells ...exhibit.Cell) {
	row := t.Add(exhibit.Body, cells...)
	t.Rows[row].Gap = row > 0 && i%5 == 1
}

// accountProjection is Table 8. Its row i follows row i−1 of Table 9.
func (o *outcome) accountProjection() exhibit.Exhibit {
	e := exhibit.New("table-8", word("table-8"))
	format, subtitle := o.unit()
	e.Subtitle, e.Notes = subtitle, []locale.Text{word("note.actual")}
	if o.DeficitYear != 0 {
		e.Notes = append(e.Notes, word("note.ratio_dash"))
	}
	e.Table = exhibit.NewTable(word("column.year"))
	for _, key := range []string{"column.account", "result.liabilities", "header.excess"} {
		e.Table.AddColumn(word("header.year_end"), word(key))
	}
	e.Table.AddColumn(word("header.ratio"))
	for i, y := range o.Years {
		account := exhibit.Number(y.Account, format).In(exhibit.Strong)
		if i > 0 {
			account = account.In(exhibit.Normal).With(exhibit.Add(exhibit.Ref(i-1, accountColumn), exhibit.Ref(i-1, netCreditsColumn).Of("table-9")))
		}
		excess := exhibit.Number(y.Excess(), format).With(exhibit.Subtract(exhibit.Ref(i, accountColumn), exhibit.Ref(i, liabilitiesColumn)))
		ratio := exhibit.Number(max(y.ExcessRatio(), 0), exhibit.Decimal(1))
		if y.Excess() > 0 && y.Year < o.last().Year {
			ratio = ratio.With(exhibit.Divide(exhibit.Ref(i, excessColumn), exhibit.Ref(i, benefitsColumn).Of("table-9")))
		}
		addYear(e.Table, i, exhibit.Whole(y.Year), account, exhibit.Number(y.Liabilities(), format), excess, ratio)
	}
	return e
}

// incomeAndExpenditure is Table 9.
func (o *outcome) incomeAndExpenditure() exhibit.Exhibit {
	e := exhibit.New("table-9", word("table-9"))
	format, subtitle := o.unit()
	e.Subtitle = subtitle
	if o.ExhaustionYear != 0 {
		special := o.specialContributions()
		e.Notes = []locale.Text{word("note.special", o.ExhaustionYear, exhibit.Money(special).Text(special))}
	}
	e.Notes = append(e.Notes, word("note.rounding"))
	contributions, benefits, government, total := word("header.contributions"), word("header.benefits"), word("header.government"), locale.T("exhibit.total")
	t := exhibit.NewTable(word("column.year"))
	t.AddColumn(contributions, word("header.participants"))
	t.AddColumn(contributions, government, word("header.term"))
	t.AddColumn(contributions, government, word("header.paid_up"))
	t.AddColumn(contributions, total)
	t.AddColumn(benefits, word("header.term"))
	t.AddColumn(benefits, word("header.paid_up"))
	t.AddColumn(benefits, total)
	t.AddColumn(word("result.interest"))
	t.AddColumn(word("result.net_credits"))
	amount := func(dollars float64) exhibit.Cell { return exhibit.Number(dollars, format) }
	for row, y := range o.Years[1:] {
		all := y.All()
		income := exhibit.Add(exhibit.Ref(row, contributionsColumn), exhibit.Ref(row, interestColumn))
		addYear(t, row+1, exhibit.Whole(y.Year), amount(all.Contributions), amount(y.GovernmentTerm+y.Special), amount(all.PaidUpPremiums),
			amount(y.Contributions()).With(exhibit.Sum(row, participantsColumn, row, premiumsColumn)),
			amount(all.TermBenefits), amount(all.PaidUpBenefits),
			amount(all.Benefits()).With(exhibit.Sum(row, termBenefitsColumn, row, paidUpBenefitsColumn)),
			amount(y.Interest), amount(y.NetCredits).With(exhibit.Subtract(income, exhibit.Ref(row, benefitsColumn))))
	}
	e.Table = t
	return e
}

// fewMembers is the size under which a year's expected deaths would round to little or nothing.
const fewMembers = 1000

// membership shows that everyone who joins or leaves is accounted for.
func (o *outcome) membership() exhibit.Exhibit {
	e := exhibit.New("membership", word("membership"))
	e.Table, e.Notes = exhibit.NewTable(word("column.year")), []locale.Text{word("note.rounding")}
	for _, key := range []string{"header.entrants", "header.deaths", "header.lapses"} {
		e.Table.AddColumn(word("header.in_year"), word(key))
	}
	for _, header := range []locale.Text{word("header.non_elective"), word("header.elective"), locale.T("exhibit.total")} {
		e.Table.AddColumn(word("header.members_at_end"), header)
	}
	format := people
	if o.opening().All().Members < fewMembers {
		format.Decimals = 2
	}
	count := func(members float64) exhibit.Cell { return exhibit.Number(members, format) }
	for i, y := range o.Years {
		addYear(e.Table, i, exhibit.Whole(y.Year), count(y.Movements.Entrants), count(y.Movements.Deaths), count(y.Movements.Lapses),
			count(y.Serving.Members), count(y.Pensioners.Members), count(y.All().Members).With(exhibit.Sum(i, servingColumn, i, pensionersColumn)))
	}
	return e
}
