package engine

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// largestRerun is the most records or trials for which a change is worth one more run.
const largestRerun = 100_000

// runSizes are the parameters that set how long a run takes.
var runSizes = []string{"trials", "synthetic_records"}

// IdleChanges warns of each change without which every result is the same. Others are
// the scenarios that were run beside main, which is then the base.
func IdleChanges(ctx context.Context, model valuation.Model, main Case, others []Case) ([]input.Problem, error) {
	warnings := main.idleChanges(ctx, model, 0)
	first := len(main.Workbook.Changes()) // the index of a scenario's own changes
	for _, other := range others {
		switch {
		case other.Name == Unfitted:
		case sameResults(other.Run, main.Run):
			warnings = append(warnings, other.noEffect(first, other.Changes...))
		case len(other.Changes) > 1:
			warnings = append(warnings, other.idleChanges(ctx, model, first)...)
		}
	}
	return warnings, ctx.Err()
}

// idleChanges runs the case again without each of its changes in turn, from the index first.
func (c Case) idleChanges(ctx context.Context, model valuation.Model, first int) (warnings []input.Problem) {
	changes := c.Workbook.Changes()
	if c.Name == Unfitted { // it resets every fitted value, whether or not these members use it
		changes = changes[:len(changes)-len(c.Changes)]
	}
	if sizeOf(c.Workbook) > largestRerun {
		return nil
	}
	for at := first; at < len(changes); at++ {
		key := strings.ToLower(changes[at].Key)
		sameKey := func(later tables.Change) bool { return strings.EqualFold(later.Key, key) }
		if slices.Contains(runSizes, key) || slices.ContainsFunc(changes[at+1:], sameKey) {
			continue
		}
		// A change without which the workbook cannot be valued has an effect.
		without, err := c.Workbook.Without(at)
		if err != nil {
			continue
		}
		if c.isSameAs(ctx, model, without) {
			warnings = append(warnings, c.noEffect(at, changes[at]))
		}
	}
	return warnings
}

// isSameAs first makes the model's cheaper run, if it has one, since most changes show there.
func (c Case) isSameAs(ctx context.Context, model valuation.Model, other *tables.Workbook) bool {
	if model.RunFor != nil {
		run, err := One(ctx, model.For(), other, nil)
		if err != nil {
			return false
		}
		for key, value := range run.Values {
			if !isSame(value, c.Values[key]) {
				return false
			}
		}
	}
	run, err := One(ctx, model, other, nil)
	return err == nil && sameResults(run, c.Run)
}

func (c Case) noEffect(at int, changes ...tables.Change) input.Problem {
	var written []string
	for _, change := range changes {
		written = append(written, change.String())
	}
	message := locale.T("change.no_effect", strings.Join(written, ", "), c.Name)
	return input.Problem{Place: c.Workbook.PlaceOfChange(at), Message: message, Warning: true}
}

func sizeOf(workbook *tables.Workbook) (size int) {
	if review := workbook.Review(); review != nil {
		return review.Used
	}
	for _, key := range runSizes {
		parameter, _ := workbook.Parameter(key)
		size = max(size, parameter.Value.Int())
	}
	return size
}

func sameResults(a, b *Run) bool {
	return maps.EqualFunc(a.Values, b.Values, isSame)
}

func isSame(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }
