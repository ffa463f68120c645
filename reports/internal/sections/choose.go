package sections

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/refusal"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// disclosures stay in every report, after the exhibits that were chosen.
var disclosures = []string{"assumed-and-fitted", "warnings", "run-record"}

// Unknown returns a warning for each choice of an exhibit that the sections lack. It is
// no error, since some exhibits exist only with scenarios, a census or a prior valuation.
func Unknown(choices []tables.ExhibitChoice, all []exhibit.Section) []input.Problem {
	ids := slices.Clone(disclosures)
	for _, listed := range (&exhibit.Report{Sections: all}).Exhibits() {
		ids = append(ids, listed.ID)
	}
	var warnings []input.Problem
	for _, choice := range choices {
		if !slices.Contains(ids, choice.ID) {
			warnings = append(warnings, input.Problem{Place: choice.Place, Message: refusal.Unknown("refusal.exhibit", choice.ID, ids), Warning: true})
		}
	}
	return warnings
}

// Choose applies the Exhibits sheet: the report keeps the exhibits that it lists, in its
// order, with its numbers, titles and notes. An empty sheet changes nothing.
func Choose(report *exhibit.Report, choices []tables.ExhibitChoice) {
	if len(choices) == 0 {
		return
	}
	choices = slices.Clone(choices)
	for _, id := range disclosures {
		choices = append(choices, tables.ExhibitChoice{ID: id})
	}
	all, previous := report.Sections, -1
	report.Sections = nil
	placed, opened := map[string]bool{}, map[int]int{}
	for _, choice := range choices {
		home, chosen := find(all, choice.ID)
		if home < 0 || placed[choice.ID] {
			continue
		}
		placed[choice.ID] = true
		if home != previous {
			opened[home]++
			report.Sections, previous = append(report.Sections, reopen(all[home], opened[home])), home
		}
		chosen.Number, chosen.Title = cmp.Or(numbered(chosen, choice.Number), chosen.Number), cmp.Or(choice.Title, chosen.Title)
		if !choice.Note.IsZero() {
			chosen.Notes = append(slices.Clone(chosen.Notes), choice.Note)
		}
		section := &report.Sections[len(report.Sections)-1]
		section.Exhibits = append(section.Exhibits, chosen)
	}
	report.Checks = slices.DeleteFunc(slices.Clone(report.Checks), func(check exhibit.Check) bool {
		return !reaches(check.Left, placed) || !reaches(check.Right, placed)
	})
}

func find(all []exhibit.Section, id string) (int, exhibit.Exhibit) {
	for home, section := range all {
		if at := slices.IndexFunc(section.Exhibits, func(e exhibit.Exhibit) bool { return e.ID == id }); at >= 0 {
			return home, section.Exhibits[at]
		}
	}
	return -1, exhibit.Exhibit{}
}

// reopen returns a section's heading for the nth time that the order comes to it.
func reopen(section exhibit.Section, nth int) exhibit.Section {
	if nth == 1 {
		return exhibit.Section{ID: section.ID, Title: section.Title, Intro: section.Intro}
	}
	return exhibit.Section{ID: section.ID + "-part-" + strconv.Itoa(nth), Title: locale.T("section.continued", section.Title)}
}

// numbered makes "Table 3" of a bare "3" or "B-2", and keeps "Exhibit 3" as it is.
func numbered(chosen exhibit.Exhibit, number locale.Text) locale.Text {
	const longestPrefix = 3
	letters := 0
	for _, r := range locale.Fold(number.EN) {
		if r >= 'a' && r <= 'z' {
			letters++
		}
	}
	switch {
	case number.IsZero() || letters > longestPrefix:
		return number
	case chosen.IsFigure():
		return locale.T("exhibit.figure", number)
	default:
		return locale.T("exhibit.table", number)
	}
}

// reaches reports whether every exhibit that a formula refers to is in the report.
func reaches(formula *exhibit.Formula, placed map[string]bool) bool {
	if formula == nil {
		return true
	}
	if formula.Exhibit != "" && !placed[formula.Exhibit] {
		return false
	}
	return !slices.ContainsFunc(formula.Operands, func(operand *exhibit.Formula) bool { return !reaches(operand, placed) })
}
