package engine

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Reconciliation follows one result along a Path. NaN is a result that does not
// exist at that point; the next step where it does then takes the whole effect.
type Reconciliation struct {
	Key, OldKey string // they differ for a headline at a valuation date that moved
	Label       locale.Text
	Parts       catalogue.Label // of Label
	Format      exhibit.Format
	Old, New    float64
	Levels      []float64 // after each step
	Effects     []float64
}

// Reconcile follows the new workbook's headlines, then the results under more keys.
func (p *Path) Reconcile(more []string) ([]Reconciliation, error) {
	var all []Reconciliation
	for _, headline := range p.New.Headlines {
		all = append(all, p.follow(headline.Name))
	}
	for _, key := range more {
		if !p.Old.Has(p.Old.KeyOf(key)) {
			if err := p.New.Require(p.New.KeyOf(key)); err != nil {
				return nil, err
			}
		}
		// A key that is asked for means that very result, even if a headline of another date shares it.
		asked := p.follow(key)
		all = slices.DeleteFunc(all, func(r Reconciliation) bool { return r.Key == asked.Key && r.OldKey == asked.OldKey })
		for i, headline := range all {
			if headline.Key == asked.Key {
				all[i].Key = p.New.nameOf(headline.Key)
			}
		}
		all = append(all, asked)
	}
	return all, nil
}

func (r *Run) nameOf(key string) string {
	for _, headline := range r.Headlines {
		if headline.Key == key {
			return headline.Name
		}
	}
	return key
}

func (p *Path) follow(name string) Reconciliation {
	result := Reconciliation{Key: p.New.KeyOf(name), OldKey: p.Old.KeyOf(name)}
	result.Old, result.New = p.Old.Value(result.OldKey), p.New.Value(result.Key)
	// A key can keep its name and change its meaning, as when a policy's cap or a period moves.
	unchanged := result.Key == result.OldKey && p.Old.Label(result.OldKey) == p.New.Label(result.Key)
	_, result.Format = p.New.Describe(result.Key)
	switch {
	case !p.New.Has(result.Key):
		result.Parts = p.Old.Label(result.OldKey)
		_, result.Format = p.Old.Describe(result.OldKey)
	case unchanged:
		result.Parts = p.New.Label(result.Key)
	default:
		result.Parts = p.New.Label(name)
	}
	result.Label = result.Parts.Text()
	running := result.Old
	for _, step := range p.Steps {
		level := step.Value(step.KeyOf(name))
		result.Levels, result.Effects = append(result.Levels, level), append(result.Effects, level-running)
		if !math.IsNaN(level) {
			running = level
		}
	}
	return result
}
