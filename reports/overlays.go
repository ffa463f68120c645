package reports

import (
	"context"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/engine"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/overlay"
	"github.com/annexe-actuarial/annexe/reports/internal/sections"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// overlays lays each scenario over the report. It runs no model again.
func (v valued) overlays(ctx context.Context, content *exhibit.Report) ([]exhibit.Overlay, error) {
	if len(v.others) == 0 {
		return nil, nil
	}
	base, err := v.exhibitsAlone(ctx, v.main)
	if err != nil {
		return nil, err
	}
	var overlays []exhibit.Overlay
	for _, other := range v.others {
		changed, err := v.exhibitsAlone(ctx, other)
		if err != nil {
			return nil, err
		}
		laid := exhibit.Overlay{Name: other.Name, Label: other.Label, Changes: changesOf(other), KeyFigures: v.movedFigures(other)}
		for _, shown := range content.Exhibits() {
			versions := overlay.Versions{Shown: shown}
			var known bool
			if versions.Base, known = base[shown.ID]; !known {
				continue // about the whole run, as the tie-out is
			}
			if versions.Scenario, known = changed[shown.ID]; !known {
				versions.Scenario = exhibit.Exhibit{Title: shown.Title}
			}
			if overlaid, differs := overlay.Lay(versions, other.Label); differs {
				laid.Exhibits = append(laid.Exhibits, overlaid)
			}
		}
		overlays = append(overlays, laid)
	}
	return overlays, nil
}

// exhibitsAlone returns, by id, what a run shows with no other run beside it.
func (v valued) exhibitsAlone(ctx context.Context, run engine.Case) (map[string]exhibit.Exhibit, error) {
	presented, err := run.Outcome.Present(ctx, valuation.Setting{Tables: true})
	if err != nil {
		return nil, err
	}
	exhibits := map[string]exhibit.Exhibit{}
	for _, section := range append(slices.Clone(presented.Sections), sections.Assumptions(run.Workbook)) {
		for _, e := range section.Exhibits {
			exhibits[e.ID] = e
		}
	}
	return exhibits, nil
}

func changesOf(scenario engine.Case) locale.Text {
	var changes []string
	for _, change := range scenario.Changes {
		changes = append(changes, change.String())
	}
	return locale.Verbatim(strings.Join(changes, "; "))
}

// movedFigures returns a scenario's headlines that differ from the base's. One of another date says so in its note.
func (v valued) movedFigures(scenario engine.Case) []exhibit.KeyFigure {
	var moved []exhibit.KeyFigure
	for at, figure := range v.main.KeyFigures() {
		key := scenario.KeyOf(v.main.Headlines[at].Name)
		if !scenario.Has(key) {
			continue
		}
		label, format := scenario.Describe(key)
		changed := exhibit.KeyFigure{Key: figure.Key, Value: scenario.Value(key), Format: format}
		if label != figure.Label {
			changed.Note = label
		}
		if label != figure.Label || format.Text(changed.Value) != figure.Format.Text(figure.Value) {
			moved = append(moved, changed)
		}
	}
	return moved
}
