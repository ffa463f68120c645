// Package exhibittest makes up reports that exercise every feature of an exhibit, for the renderers' tests.
package exhibittest

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Sample returns a made-up report with every kind of table, formula, layout and mark.
func Sample(language locale.Language) *exhibit.Report {
	return &exhibit.Report{
		Language:   language,
		Title:      text("Actuarial report on the Sample Plan", "Rapport actuariel sur le régime d’exemple"),
		Subtitle:   text("As at 31 March 2030", "Au 31 mars 2030"),
		PreparedBy: text("Actuarial Services", "Services d’actuariat"),
		Purpose:    text("To show every kind of table and figure that a report can hold.", "Montrer tous les genres de tableaux et de figures qu’un rapport peut contenir."),
		Limits:     text("Every number is made up, and none describes a real plan.", "Tous les nombres sont inventés et aucun ne décrit un régime réel."),
		Generator:  "Annexe 0.0.0",
		Notices:    []locale.Text{text("The members are synthetic.", "Les participants sont fictifs.")},
		Findings: []locale.Text{
			text("The account holds $200.0 M at the valuation date.", "Le compte s’élève à 200,0\u00a0M$ à la date d’évaluation."),
			text("Benefits exceed contributions in every year of the projection, so that the account falls steadily, although it is not exhausted within the horizon.",
				"Les prestations dépassent les cotisations chaque année de la projection, de sorte que le compte diminue constamment, sans toutefois s’épuiser sur l’horizon."),
		},
		KeyFigures: []exhibit.KeyFigure{
			{Key: "excess", Label: text("Actuarial excess", "Excédent actuariel"), Value: 89.94e6, Format: exhibit.Millions(1)},
			{Key: "cost", Label: text("Monthly cost per $1,000", "Coût mensuel par 1\u00a0000\u00a0$"), Value: 12.14, Format: exhibit.Cents(1)},
			{Key: "return", Label: text("Mean real return", "Rendement réel moyen"), Value: -0.0125, Format: exhibit.Percent(2), Note: text("standard error 0.01%", "erreur type de 0,01\u00a0%")},
			{Key: "exhausted", Label: text("Year of exhaustion", "Année d’épuisement"), Value: math.NaN(), Format: exhibit.Plain},
		},
		Sections: []exhibit.Section{
			{ID: "results", Title: text("Results", "Résultats"), Intro: text("The account, today and over time.", "Le compte, aujourd’hui et au fil du temps."),
				Exhibits: []exhibit.Exhibit{balanceSheet(), projection(), formats()}},
			{ID: "figures", Title: text("Figures", "Figures"), Exhibits: figures()},
			{ID: "basis", Title: text("Assumptions and tie-out", "Hypothèses et rapprochement"), Exhibits: []exhibit.Exhibit{rates(), tieOut(), missing("table-9"), missing("figure-9")}},
		},
		Checks: []exhibit.Check{
			{Label: text("The projection opens with the balance sheet’s account", "La projection part du compte inscrit au bilan"),
				Left: exhibit.Ref(0, 1).Of("table-2"), Right: exhibit.Ref(1, 1).Of("table-1"), Tolerance: 1e-6},
			{Label: text("The flows explain the change in the account", "Les flux expliquent la variation du compte"),
				Left:  exhibit.Subtract(exhibit.Ref(years-1, 5).Of("table-2"), exhibit.Ref(0, 1).Of("table-2")),
				Right: exhibit.Sum(0, 2, years-1, 4).Of("table-2"), Tolerance: 1e-6},
		},
	}
}

func text(english, french string) locale.Text { return locale.Text{EN: english, FR: french} }

func label(english, french string) exhibit.Cell { return exhibit.Label(text(english, french)) }
