package exhibittest

import (
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// WithProse puts first in a report a section with every kind of paragraph and span.
// It inserts the report's first exhibit, and cites the last.
func WithProse(report *exhibit.Report) *exhibit.Report {
	all := report.Exhibits()
	inserted, cited := all[0], all[len(all)-1]
	report.Sections[0].Exhibits = report.Sections[0].Exhibits[1:]
	paragraphs := func(language locale.Language) []exhibit.Paragraph {
		say := func(english, french string) string { return locale.Text{EN: english, FR: french}.In(language) }
		line := func(english, french string) []exhibit.Span { return []exhibit.Span{{Text: say(english, french)}} }
		return []exhibit.Paragraph{
			{Spans: []exhibit.Span{
				{Text: say("The account has ", "Le compte a ")},
				{Text: say("an excess", "un excédent"), Bold: true},
				{Text: say(", on a ", ", selon une base de ")},
				{Text: say("going-concern basis", "continuité"), Italic: true},
				{Text: say(": see ", ". Voir ")},
				{Text: cited.Caption().In(language), Cites: cited.ID},
				{Text: "."},
			}},
			{Kind: exhibit.Inserted, Exhibit: inserted.ID},
			{Kind: exhibit.Subheading, Spans: line("Methods", "Méthodes")},
			{Kind: exhibit.Bullet, Spans: line("Members age a year at a time.", "Les participants vieillissent d’un an.")},
			{Kind: exhibit.Bullet, Spans: line(Markup, Markup)},
			{Kind: exhibit.Numbered, Number: 1, Spans: line("Count the deaths.", "Compter les décès.")},
			{Kind: exhibit.Numbered, Number: 2, Spans: line("Credit the interest.", "Créditer l’intérêt.")},
		}
	}
	section := exhibit.Section{
		ID:       "text-summary",
		Title:    locale.Text{EN: "Summary", FR: "Sommaire"},
		Exhibits: []exhibit.Exhibit{inserted},
		Prose:    exhibit.Prose{EN: paragraphs(locale.English), FR: paragraphs(locale.French)},
	}
	report.Sections = append([]exhibit.Section{section}, report.Sections...)
	return report
}
