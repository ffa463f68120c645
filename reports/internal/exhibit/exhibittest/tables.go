package exhibittest

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

const (
	firstYear = 2031
	years     = 25
)

func millions(dollars float64) exhibit.Cell { return exhibit.Number(dollars, exhibit.Scaled(1e-6, 1)) }

func balanceSheet() exhibit.Exhibit {
	table := exhibit.NewTable(locale.Text{}, locale.Verbatim("2030"), locale.Verbatim("2027"))
	line := func(name exhibit.Cell, now, before float64) {
		table.Rows[table.Add(exhibit.Body, name, millions(now), millions(before))].Indent = 1
	}
	total := func(style exhibit.RowStyle, name exhibit.Cell, now, before float64, formula func(column int) *exhibit.Formula) {
		table.Add(style, name, millions(now).With(formula(1)), millions(before).With(formula(2)))
	}
	table.Add(exhibit.Heading, label("Assets", "Actif"))
	line(label("Balance of the account", "Solde du compte"), 200e6, 190.25e6)
	line(label("Contributions receivable", "Cotisations à recevoir"), 1.234567e6, 0)
	total(exhibit.Subtotal, label("Total assets", "Actif total"), 201.234567e6, 190.25e6, func(c int) *exhibit.Formula { return exhibit.Sum(1, c, 2, c) })
	table.Rows[table.Add(exhibit.Heading, label("Liabilities", "Passif"))].Gap = true
	line(label("Paid-up death benefits", "Prestations de décès libérées"), 100e6, 195e6)
	line(label("Claims incurred but not reported", "Sinistres survenus mais non déclarés"), 11.294567e6, 7.5e6)
	total(exhibit.Subtotal, label("Total liabilities", "Passif total"), 111.294567e6, 202.5e6, func(c int) *exhibit.Formula { return exhibit.Sum(5, c, 6, c) })
	total(exhibit.Total, label("Actuarial excess (deficit)", "Excédent (déficit) actuariel"), 89.94e6, -12.25e6,
		func(c int) *exhibit.Formula { return exhibit.Subtract(exhibit.Ref(3, c), exhibit.Ref(7, c)) })
	e := exhibit.New("table-1", text("Balance sheet", "Bilan"))
	e.Subtitle, e.Table = locale.T("exhibit.in.million_dollars"), table
	e.Notes = []locale.Text{text("Totals may not add up because of rounding.", "Les nombres étant arrondis, leur somme peut différer du total.")}
	e.Source = text("Source: made up for tests.", "Source\u00a0: inventé pour les essais.")
	return e
}

func projection() exhibit.Exhibit {
	flows, income := text("Cash flows", "Flux de trésorerie"), text("Income", "Revenus")
	table := exhibit.NewTable(text("Plan year", "Année du régime"), text("Opening balance", "Solde d’ouverture"))
	table.AddColumn(flows, income, text("Contributions", "Cotisations"))
	table.AddColumn(flows, income, text("Interest", "Intérêts"))
	table.AddColumn(flows, text("Benefits", "Prestations"))
	table.AddColumn(text("Closing balance", "Solde de clôture"))
	table.AddColumn(text("Growth of the account over the year", "Croissance du compte au cours de l’année"))
	opening, brought := 200e6, exhibit.Ref(1, 1).Of("table-1")
	for row := range years {
		contributions, interest, benefits := 17e6+0.31e6*float64(row), opening*0.041, -29e6-0.4e6*float64(row)
		closing := opening + contributions + interest + benefits
		growth := exhibit.Growth(exhibit.Ref(row, 5), exhibit.Ref(row, 1))
		table.Add(exhibit.Body, exhibit.Whole(firstYear+row), millions(opening).With(brought), millions(contributions), millions(interest), millions(benefits),
			millions(closing).With(exhibit.Add(exhibit.Ref(row, 1), exhibit.Sum(row, 2, row, 4))), exhibit.Number(closing/opening-1, exhibit.Percent(1)).With(growth))
		table.Rows[row].Gap = row > 0 && row%5 == 0
		opening, brought = closing, exhibit.Ref(row, 5)
	}
	table.Rows[0].Cells[0].Tone = exhibit.Strong
	e := exhibit.New("table-2", text("Projection of the account", "Projection du compte"))
	e.Subtitle, e.Table = locale.T("exhibit.in.million_dollars"), table
	return e
}

func formats() exhibit.Exhibit {
	table := exhibit.NewTable(text("Unit", "Unité"), text("Gain", "Gain"), text("Loss", "Perte"), text("Nil", "Néant"), text("Unknown", "Inconnu"))
	line := func(name exhibit.Cell, value float64, format exhibit.Format) {
		table.Add(exhibit.Body, name, exhibit.Number(value, format), exhibit.Number(-value, format), exhibit.Number(0, format), exhibit.Number(math.NaN(), format))
	}
	line(label("Dollars", "Dollars"), 1234567.891, exhibit.Dollars(0))
	line(label("Millions", "Millions"), 2.5e9, exhibit.Millions(1))
	line(label("Billions", "Milliards"), 2.5e9, exhibit.Billions(1))
	line(label("Cents", "Cents"), 12.14, exhibit.Cents(1))
	line(label("Percentage", "Pourcentage"), 0.065, exhibit.Percent(2))
	line(label("Rounds to nil", "Arrondi à zéro"), 0.004, exhibit.Decimal(1))
	line(label("Full precision", "Pleine précision"), 0.7999999999999999, exhibit.Decimal(5))
	line(label("Rank", "Rang"), 1200, exhibit.Plain)
	table.Rows[1].Cells[1].Formula = exhibit.Multiply(exhibit.Ref(2, 1), exhibit.Const(1000))
	e := exhibit.New("units", text("Amounts in every unit", "Montants dans chaque unité"))
	e.Table = table
	return e
}

// rates is both longer and wider than a page.
func rates() exhibit.Exhibit {
	table := exhibit.NewTable(locale.T("column.age"))
	for _, group := range []locale.Text{text("Officers", "Officiers"), text("Other ranks", "Autres grades"), text("Pensioners", "Pensionnés")} {
		for _, sex := range []string{"choice.male", "choice.female"} {
			table.AddColumn(group, locale.T(sex), locale.Verbatim("2031"))
			table.AddColumn(group, locale.T(sex), locale.Verbatim("2055"))
		}
	}
	for age := 20; age <= 100; age++ {
		cells := []exhibit.Cell{exhibit.Whole(age)}
		for column := range len(table.Columns) - 1 {
			cells = append(cells, exhibit.Number(math.Exp(0.085*float64(age-110))/(1+0.1*float64(column)), exhibit.Scaled(1000, 2)))
		}
		table.Add(exhibit.Body, cells...)
	}
	e := exhibit.New("table-a-3", text("Assumed rates of mortality", "Taux de mortalité présumés"))
	e.Subtitle, e.Origin, e.Table = locale.T("exhibit.in.per_thousand"), exhibit.Input, table
	return e
}

func tieOut() exhibit.Exhibit {
	table := exhibit.NewTable(text("Result", "Résultat"), text("Published", "Publié"), text("Computed", "Calculé"), text("Status", "État"), text("Note", "Note"))
	table.Add(exhibit.Heading, label("Figures that the basis was not fitted to, in the order of the published report", "Chiffres qui n’ont pas servi à calibrer la base, dans l’ordre du rapport publié"))
	table.Add(exhibit.Body, label("Actuarial excess", "Excédent actuariel"), exhibit.Number(90e6, exhibit.Millions(1)), exhibit.Number(89.94e6, exhibit.Millions(1)),
		label("Within tolerance", "Dans la tolérance").In(exhibit.Good))
	table.Add(exhibit.Body, label("Present value of the benefits of members who elect to keep their cover after they retire", "Valeur actualisée des prestations des participants qui choisissent de conserver leur protection après la retraite"),
		exhibit.Number(41e6, exhibit.Millions(1)), exhibit.Number(47.3e6, exhibit.Millions(1)).In(exhibit.Strong), label("Outside tolerance", "Hors tolérance").In(exhibit.Bad),
		label("Not reproduced: the published report gives these members in bands of five years, and says neither how they are spread within a band nor how many of them have already reduced their cover.",
			"Non reproduit\u00a0: le rapport publié présente ces participants par tranches de cinq ans, sans préciser leur répartition dans une tranche ni combien d’entre eux ont déjà réduit leur protection."))
	e := exhibit.New("tie-out", text("Tie-out to the published report", "Rapprochement avec le rapport publié"))
	e.Table = table
	return e
}

func missing(id string) exhibit.Exhibit {
	e := exhibit.New(id, text("Past experience", "Résultats passés"))
	e.Notes = []locale.Text{locale.T("exhibit.not_given", text("History", "Historique"))}
	return e
}
