package veterans

import (
	"slices"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// ofCohort words a sentence about the clients, in its variant for synthetic ones if they are.
func (b built) ofCohort(key string, arguments ...any) locale.Text {
	if b.in.Synthetic {
		key += ".synthetic"
	}
	return say(key, arguments...)
}

func (o *outcome) notices() []locale.Text {
	if o.in.Synthetic {
		return []locale.Text{say("notice.synthetic", float64(o.in.Census.Len()))}
	}
	return append([]locale.Text{say("notice.census")}, o.privacyNotices()...)
}

// restingOn returns a note that names those of some parameters and tables that have a basis, if any has.
func (b built) restingOn(basis input.Basis, parameters []string, tables ...string) []locale.Text {
	var names []locale.Text
	for _, p := range b.workbook.Parameters() {
		if p.Basis == basis && slices.Contains(parameters, p.Key) {
			name := say("quoted", p.Label)
			if p.Kind == input.Switch { // its label alone would read as a statement
				name = say("quoted_value", p.Label, p.Value.Show(p.Kind, p.Unit))
			}
			names = append(names, name)
		}
	}
	for _, key := range tables {
		if table := b.table(key); table.Basis == basis {
			names = append(names, say("quoted", table.Title))
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []locale.Text{say("note.basis."+string(basis), locale.Join("; ", names...))}
}

// rulesOf returns the parameters of the benefits that have a value.
func rulesOf(values ...veterans.Values) (keys []string) {
	for _, byBenefit := range values {
		for benefit, value := range byBenefit {
			if value != 0 {
				keys = append(keys, benefitParameters[benefit]...)
			}
		}
	}
	return keys
}

// fittedCosts names the fitted parameters that the costs rest on.
func (o *outcome) fittedCosts() []locale.Text {
	keys := slices.Concat(generalParameters, reassessmentParameters, rulesOf(o.Grandfathered),
		rulesOf(o.Cohorts[veterans.Current].Cost[:]...), rulesOf(o.Cohorts[veterans.New].Cost[:]...))
	if o.in.Synthetic {
		for _, p := range o.workbook.Parameters() {
			keys = append(keys, p.Key)
		}
	}
	return o.restingOn(input.Fitted, keys)
}
