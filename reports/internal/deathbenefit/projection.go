package deathbenefit

import (
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/layout"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// column declares a series under its headers, the outermost first.
func (o *outcome) column(series string, headers ...string) layout.Line {
	line := layout.Line{Series: series}
	for _, header := range headers {
		line.Groups = append(line.Groups, o.term(header))
	}
	last := len(headers) - 1
	line.Groups, line.Label = line.Groups[:last], line.Groups[last]
	return line
}

// accountProjection is Table 8.
func (o *outcome) accountProjection(b *layout.Builder) exhibit.Exhibit {
	e := exhibit.New("table-8", word("table-8"))
	format, subtitle := o.unit()
	e.Subtitle, e.Notes = subtitle, []locale.Text{word("note.actual")}
	if o.DeficitYear != 0 {
		e.Notes = append(e.Notes, word("note.ratio_dash"))
	}
	e.Table = b.Table(e.ID, layout.Table{Along: o.years(), BlockStart: o.first().Year, Format: format, Lines: []layout.Line{
		o.column("account.[year]", "header.year_end", "column.account"),
		o.column("liabilities.[year]", "header.year_end", "result.liabilities"),
		o.column("excess.[year]", "header.year_end", "header.excess"),
		{Series: "MAX(excess_ratio.[year], 0)", Label: word("header.ratio"), Format: exhibit.Decimal(1)},
	}})
	e.Table.Rows[0].Cells[1].Tone = exhibit.Strong // the only actual balance
	return e
}

// incomeAndExpenditure is Table 9.
func (o *outcome) incomeAndExpenditure(b *layout.Builder) exhibit.Exhibit {
	e := exhibit.New("table-9", word("table-9"))
	format, subtitle := o.unit()
	e.Subtitle = subtitle
	if o.ExhaustionYear != 0 {
		special := o.specialContributions()
		e.Notes = []locale.Text{o.term("note.special", o.ExhaustionYear, exhibit.Money(special).Text(special))}
	}
	e.Notes = append(e.Notes, word("note.rounding"))
	lines := []layout.Line{
		o.column("contributions.participants.[year]", "header.contributions", "header.participants"),
		o.column("contributions.term_and_special.[year]", "header.contributions", "header.government", "header.term"),
		o.column("contributions.government_paid_up.[year]", "header.contributions", "header.government", "header.paid_up"),
		o.column("contributions.total.[year]", "header.contributions", "header.total"),
		o.column("benefits.term.[year]", "header.benefits", "header.term"),
		o.column("benefits.paid_up.[year]", "header.benefits", "header.paid_up"),
		o.column("benefits.total.[year]", "header.benefits", "header.total"),
		{Series: "interest.[year]"},
		{Series: "net_credits.[year]"},
	}
	lines = o.unlessNil(lines, "contributions.participants", "contributions.term_and_special",
		"contributions.government_paid_up", "benefits.paid_up")
	e.Table = b.Table(e.ID, layout.Table{Along: o.projected(), BlockStart: o.first().Year, Format: format, Lines: lines})
	return e
}

// fewMembers is the size under which a year's expected deaths would round to little or nothing.
const fewMembers = 1000

// membership shows that everyone who joins or leaves is accounted for.
func (o *outcome) membership(b *layout.Builder) exhibit.Exhibit {
	e, format := exhibit.New("membership", word("membership")), people
	if o.opening().All().Members < fewMembers {
		format.Decimals = 2
	}
	e.Notes = []locale.Text{word("note.rounding")}
	lines := []layout.Line{
		o.column("entrants.[year]", "header.in_year", "header.entrants"),
		o.column("deaths.[year]", "header.in_year", "header.deaths"),
		o.column("lapses.[year]", "header.in_year", "header.lapses"),
		o.column("members.serving.[year]", "header.members_at_end", "header.non_elective"),
		o.column("members.pensioners.[year]", "header.members_at_end", "header.elective"),
		o.column("members.total.[year]", "header.members_at_end", "header.total"),
	}
	lines = o.unlessNil(lines, "entrants", "members.serving", "members.pensioners")
	e.Table = b.Table(e.ID, layout.Table{Along: o.years(), BlockStart: o.first().Year, Format: format, Lines: lines})
	return e
}
