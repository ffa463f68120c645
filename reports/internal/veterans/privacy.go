package veterans

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/reports/internal/privacy"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// threshold is nil for a synthetic cohort, which holds nobody.
func (b built) threshold() privacy.Threshold {
	const usual = 5
	if b.in.Synthetic {
		return 0
	}
	return privacy.Stated(b.workbook, usual)
}

func (o *outcome) privacyNote(key string) locale.Text { return say(key, float64(o.threshold())) }

// blanked returns values with NaN for those that are withheld.
func blanked(values []float64, hidden []bool) []float64 {
	values = slices.Clone(values)
	for i := range values {
		if hidden[i] {
			values[i] = math.NaN()
		}
	}
	return values
}

func classSizes(c *veterans.CohortResults) (people []float64) {
	for _, class := range c.ByClass {
		people = append(people, class.People)
	}
	return people
}

// withheldChanges marks the bands of gain and loss that may not be shown.
func (o *outcome) withheldChanges(cohort veterans.Cohort) []bool {
	var people []float64
	for _, band := range o.Cohorts[cohort].Changes {
		people = append(people, band.People)
	}
	return o.threshold().Withheld(people)
}

// showsLosers reports whether anything may be said of those who lose.
func (o *outcome) showsLosers(cohort veterans.Cohort) bool {
	hidden := o.withheldChanges(cohort)
	return !hidden[veterans.GreatLoss] && !hidden[veterans.Loss]
}

// clients is the number of those whom the profiles describe. Each holds an award or else a pension.
func (o *outcome) clients() float64 {
	return o.Profiles[veterans.AwardHolders].People + o.Profiles[veterans.PensionHolders].People
}

// withholdsGroup reports whether a group, or the other clients, are too few. If either kind of holder
// is, no subgroup is shown either: it could be taken from the other kind.
func (o *outcome) withholdsGroup(group veterans.Group) bool {
	t, people := o.threshold(), o.Profiles[group].People
	if group == veterans.AwardHolders || group == veterans.PensionHolders {
		return t.IsSmall(people)
	}
	return t.SinglesOut(people, o.clients()) || t.SinglesOut(o.Profiles[veterans.AwardHolders].People, o.clients())
}

// within gives, for a trait, a wider one that its holders mostly have too.
var within = map[veterans.Trait]veterans.Trait{
	veterans.SharePostTraumaticStress: veterans.ShareMentalHealth,
	veterans.ShareSupplement:          veterans.ShareCareerImpact,
}

// withholdsShare reports whether a trait singles anyone out in a group, or outside one.
// It is then withheld from every group, since their shares are tied to one another.
func (o *outcome) withholdsShare(trait veterans.Trait) bool {
	holders := func(group veterans.Group, trait veterans.Trait) float64 {
		if p := &o.Profiles[group]; p.People > 0 {
			return p.People * p.Traits[trait]
		}
		return 0
	}
	t, all := o.threshold(), holders(veterans.AwardHolders, trait)+holders(veterans.PensionHolders, trait)
	for group := range veterans.Group(veterans.Groups) {
		people, with := o.Profiles[group].People, holders(group, trait)
		if o.withholdsGroup(group) {
			continue
		}
		isSubgroup := group == veterans.WithMentalHealth || group == veterans.ServedInAfghanistan
		wider, isNested := within[trait]
		if t.SinglesOut(with, people) ||
			isSubgroup && t.SinglesOut(all-with, o.clients()-people) ||
			isNested && t.IsSmall(holders(group, wider)-with) {
			return true
		}
	}
	return false
}

// privacyNotices state the threshold for any census, and warn of what it cannot protect.
func (o *outcome) privacyNotices() []locale.Text {
	t := o.threshold()
	if t <= 1 {
		return nil
	}
	notices := []locale.Text{o.privacyNote("notice.suppressed")}
	if slices.ContainsFunc(o.Cohorts[:], func(c veterans.CohortResults) bool { return t.IsSmall(c.People) }) {
		notices = append(notices, o.privacyNote("notice.small_cohort"))
	}
	return notices
}
