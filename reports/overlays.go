package reports

import (
	"context"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/annexe-actuarial/annexe/reports/internal/engine"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/layout"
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
	base, err := v.presentAlone(ctx, v.main)
	if err != nil {
		return nil, err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	overlays := make([]exhibit.Overlay, len(v.others))
	for at, other := range v.others {
		group.Go(func() error {
			changed, err := v.presentAlone(ctx, other)
			overlays[at] = v.overlayOf(other, content, base, changed)
			return err
		})
	}
	return overlays, group.Wait()
}

func (v valued) overlayOf(scenario engine.Case, content *exhibit.Report, base, changed alone) exhibit.Overlay {
	laid := exhibit.Overlay{
		Name: scenario.Name, Label: scenario.Label, Changes: changesOf(scenario), KeyFigures: v.movedFigures(scenario),
	}
	for _, notice := range changed.notices {
		if !slices.Contains(base.notices, notice) {
			laid.Notices = append(laid.Notices, notice)
		}
	}
	for _, shown := range content.Exhibits() {
		versions := overlay.Versions{Shown: shown}
		var known bool
		if versions.Base, known = base.exhibits[shown.ID]; !known {
			continue // about the whole run, as the tie-out is
		}
		if versions.Scenario, known = changed.exhibits[shown.ID]; !known {
			versions.Scenario = exhibit.Exhibit{Title: shown.Title}
		}
		if overlaid, differs := overlay.Lay(versions, scenario.Label); differs {
			laid.Exhibits = append(laid.Exhibits, overlaid)
		}
	}
	return laid
}

// alone is what a run shows with no other run beside it.
type alone struct {
	exhibits map[string]exhibit.Exhibit // by id
	notices  []locale.Text
}

func (v valued) presentAlone(ctx context.Context, run engine.Case) (alone, error) {
	presented, err := run.Outcome.Present(ctx, valuation.Setting{Tables: true, NoFurtherRun: true})
	if err != nil {
		return alone{}, err
	}
	scope := v.scope(ctx)
	scope.Main = run.Catalogue
	own, _, err := layout.Own(scope, nil) // what a scenario cannot show is only missing from it
	if err != nil {
		return alone{}, err
	}
	exhibits := map[string]exhibit.Exhibit{}
	for _, section := range append(slices.Clone(presented.Sections), own, sections.Assumptions(run.Workbook)) {
		for _, e := range section.Exhibits {
			exhibits[e.ID] = e
		}
	}
	return alone{exhibits, presented.Notices}, nil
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
