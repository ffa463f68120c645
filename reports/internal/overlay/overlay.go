// Package overlay lays a scenario's exhibits over the base's. It pairs only what bears the
// same labels: anything else is shown beside the base, whole.
package overlay

import (
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Versions are one exhibit three times over.
type Versions struct {
	// Shown is as the report prints it, with any numbers from other runs, such as a prior valuation.
	Shown exhibit.Exhibit
	// Base and Scenario are each from one run alone, so that they differ only by the scenario.
	Base, Scenario exhibit.Exhibit
}

// Lay returns the exhibit under a scenario, or false if the scenario leaves it as it is.
func Lay(v Versions, scenario locale.Text) (exhibit.Overlaid, bool) {
	laid := exhibit.Overlaid{Exhibit: v.Shown}
	if !v.standsAlone() {
		laid.Unknown, laid.Remarks = true, []locale.Text{locale.T("overlay.unknown")}
		return laid, true
	}
	reworded := v.reworded()
	switch {
	case sameTable(v.Base.Table, v.Scenario.Table) && samePanels(v.Base.Panels, v.Scenario.Panels):
		laid.Remarks = reworded
		return laid, len(reworded) > 0
	case tablesPair(v.Base.Table, v.Scenario.Table):
		laid.Table = layTable(v.Shown.Table, v.Base.Table, v.Scenario.Table)
	case panelsPair(v.Base.Panels, v.Scenario.Panels):
		laid.Panels = layPanels(v.Shown.Panels, v.Base.Panels, v.Scenario.Panels)
	default:
		beside := v.Scenario
		beside.ID, beside.Number = v.Shown.ID+"--scenario", v.Shown.Number
		beside.Title = locale.T("overlay.beside", beside.Title, scenario)
		laid.Beside = &beside
		return laid, true
	}
	laid.Remarks = append([]locale.Text{locale.T("overlay.scenario_is", scenario)}, reworded...)
	return laid, true
}

// standsAlone reports whether one run is enough to give the exhibit the rows or panels that are shown.
func (v Versions) standsAlone() bool {
	if v.Shown.Table == nil || v.Base.Table == nil {
		return v.Shown.Table == v.Base.Table && len(v.Shown.Panels) == len(v.Base.Panels)
	}
	return slices.Equal(rowLabels(v.Shown.Table), rowLabels(v.Base.Table))
}

// reworded returns the scenario's titles and notes that are not the base's, since they may hold numbers.
func (v Versions) reworded() []locale.Text {
	var remarks []locale.Text
	ofBase := wordsOf(v.Base)
	for _, words := range wordsOf(v.Scenario) {
		if !words.IsZero() && !slices.Contains(ofBase, words) {
			remarks = append(remarks, locale.T("overlay.reworded", words))
		}
	}
	return remarks
}

func wordsOf(e exhibit.Exhibit) []locale.Text {
	words := []locale.Text{e.Title, e.Subtitle}
	for _, panel := range e.Panels {
		words = append(words, panel.Title)
	}
	return append(words, e.Notes...)
}
