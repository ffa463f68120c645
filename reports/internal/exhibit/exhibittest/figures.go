package exhibittest

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var (
	yearAxis  = exhibit.Axis{Title: text("Plan year", "Année du régime"), Format: exhibit.Plain}
	moneyAxis = exhibit.Axis{Title: text("$ millions", "Millions de dollars"), Format: exhibit.Scaled(1e-6, 1)}
	rateAxis  = exhibit.Axis{Title: text("Rate (%)", "Taux (%)"), Format: exhibit.Percent(2)}
)

func figures() []exhibit.Exhibit {
	figure := func(id string, title locale.Text, panels ...exhibit.Panel) exhibit.Exhibit {
		e := exhibit.New(id, title)
		e.Panels = panels
		return e
	}
	all := []exhibit.Exhibit{
		figure("figure-1", text("Cash flows and yield", "Flux de trésorerie et rendement"), combination()),
		figure("figure-2", text("Range of the real return", "Étendue du rendement réel"), fan()),
		figure("figure-3", text("Sources and spread of the result", "Sources et dispersion du résultat"), stacked(), histogram(), scatter()),
		figure("tornado", text("Effect of each scenario", "Effet de chaque scénario"), tornado()),
		figure("waterfall", text("Change in the excess", "Variation de l’excédent"), waterfall()),
	}
	all[0].Subtitle = text("By plan year", "Par année du régime")
	all[0].Notes = []locale.Text{text("The yield is not known for every year.", "Le rendement n’est pas connu pour chaque année.")}
	all[0].Source = text("Source: made up for tests.", "Source\u00a0: inventé pour les essais.")
	return all
}

// trend returns values that go up by equal steps.
func trend(count int, first, step float64) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = first + step*float64(i)
	}
	return values
}

func combination() exhibit.Panel {
	yield := trend(12, 0.062, -0.0015)
	yield[4], yield[6] = math.NaN(), math.NaN() // leaves one value alone between two gaps
	return exhibit.Panel{Categories: exhibit.Sequence(firstYear, firstYear+11), X: yearAxis, Y: moneyAxis, Y2: rateAxis, Series: []exhibit.Series{
		{Name: text("Contributions", "Cotisations"), Mark: exhibit.Bars, Values: trend(12, 17e6, 0.3e6)},
		{Name: text("Benefits", "Prestations"), Mark: exhibit.Bars, Values: trend(12, 22e6, 0.6e6)},
		{Name: text("Benefits, prior report", "Prestations, rapport précédent"), Mark: exhibit.Dashed, Values: trend(12, 24e6, 0.7e6), Colour: 8},
		{Name: text("Yield", "Rendement"), Mark: exhibit.Line, Values: yield, Secondary: true},
	}}
}

func fan() exhibit.Panel {
	const span = 60
	actual := trend(span, math.NaN(), 0)
	actual[0], actual[1], actual[2] = 0.021, 0.012, 0.026
	return exhibit.Panel{Categories: exhibit.Sequence(firstYear, firstYear+span-1), X: yearAxis, Y: rateAxis, Series: []exhibit.Series{
		{Name: text("5th to 95th percentile", "Du 5e au 95e centile"), Mark: exhibit.Band, Values: trend(span, 0.01, -0.001), Upper: trend(span, 0.03, 0.0005), Colour: 1},
		{Name: text("25th to 75th percentile", "Du 25e au 75e centile"), Mark: exhibit.Band, Values: trend(span, 0.016, -0.0006), Upper: trend(span, 0.024, 0.0001), Colour: 1},
		{Name: text("Median", "Médiane"), Mark: exhibit.Line, Values: trend(span, 0.02, -0.00025), Colour: 1},
		{Name: text("Actual", "Réel"), Mark: exhibit.Points, Values: actual, Colour: 2},
	}}
}

func stacked() exhibit.Panel {
	return exhibit.Panel{Title: text("Sources", "Sources"), Layout: exhibit.Stacked, Categories: exhibit.Sequence(firstYear, firstYear+7), X: yearAxis, Y: moneyAxis, Series: []exhibit.Series{
		{Name: text("Contributions", "Cotisations"), Mark: exhibit.Bars, Values: trend(8, 17e6, 0.3e6)},
		{Name: text("Interest", "Intérêts"), Mark: exhibit.Bars, Values: trend(8, 8e6, -1.5e6)},
		{Name: text("Benefits", "Prestations"), Mark: exhibit.Bars, Values: trend(8, -20e6, -1e6)},
		{Name: text("Net flow", "Flux net"), Mark: exhibit.Line, Values: trend(8, 5e6, -2.2e6), Colour: 7},
	}}
}

func histogram() exhibit.Panel {
	panel := exhibit.Panel{Title: text("Spread", "Dispersion"), Layout: exhibit.Histogram,
		X: exhibit.Axis{Title: text("Excess", "Excédent")}, Y: exhibit.Axis{Title: text("Share of trials (%)", "Part des essais (%)"), Format: exhibit.Percent(1)}}
	shares := []float64{0.01, 0.04, 0.11, 0.2, 0.27, 0.21, 0.1, 0.045, 0.015}
	for _, middle := range trend(len(shares), -30e6, 30e6) {
		panel.Categories = append(panel.Categories, exhibit.Millions(0).Text(middle))
	}
	panel.Series = []exhibit.Series{{Name: text("Trials", "Essais"), Mark: exhibit.Bars, Values: shares}}
	return panel
}

func scatter() exhibit.Panel {
	return exhibit.Panel{Title: text("Risk and cost", "Risque et coût"), Layout: exhibit.Scatter,
		X: exhibit.Axis{Title: text("Chance of a deficit (%)", "Probabilité de déficit (%)"), Format: exhibit.Percent(1)},
		Y: exhibit.Axis{Title: moneyAxis.Title, Format: moneyAxis.Format, FromZero: true}, Series: []exhibit.Series{
			{Name: text("Policies", "Politiques"), Mark: exhibit.Points, X: []float64{0.05, 0.12, 0.3}, Values: []float64{31e6, 24e6, 21e6},
				Labels: []locale.Text{text("Prudent", "Prudente"), text("Current", "Actuelle"), text("Lean", "Minimale")}},
			{Name: text("Frontier", "Frontière"), Mark: exhibit.Line, X: []float64{0.02, 0.1, 0.2, 0.35}, Values: []float64{33e6, 23e6, 20e6, 19e6}},
		}}
}

func tornado() exhibit.Panel {
	return exhibit.Panel{Layout: exhibit.Horizontal, X: exhibit.Axis{Title: text("Scenario", "Scénario")}, Y: moneyAxis,
		Categories: []locale.Text{
			text("Interest on new money one point higher or lower in every year", "Intérêt sur l’argent frais d’un point de plus ou de moins chaque année"),
			text("Mortality", "Mortalité"), text("Salaries", "Salaires"),
		},
		Series: []exhibit.Series{
			{Name: text("Higher", "Hausse"), Mark: exhibit.Bars, Values: []float64{18e6, -9e6, 2e6}},
			{Name: text("Lower", "Baisse"), Mark: exhibit.Bars, Values: []float64{-23e6, 8e6, math.NaN()}},
		}}
}

func waterfall() exhibit.Panel {
	return exhibit.Panel{Layout: exhibit.Waterfall, X: exhibit.Axis{Title: text("Step", "Étape")}, Y: moneyAxis,
		Categories: []locale.Text{
			text("Prior report", "Rapport précédent"), text("Valuation date and members", "Date d’évaluation et participants"), text("Provisions", "Dispositions"),
			text("Mortality", "Mortalité"), text("Interest", "Intérêt"), text("This report", "Présent rapport"),
		},
		Series: []exhibit.Series{{Name: text("Actuarial excess", "Excédent actuariel"), Mark: exhibit.Bars,
			Values: []float64{-12.25e6, -10e6, 60e6, -15e6, 67.19e6, 89.94e6}, Totals: []bool{true, false, false, false, false, true}}}}
}
