package veterans

import (
	"cmp"
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A threshold is the fewest people that a report may describe.
type threshold float64

// threshold is nil for a synthetic cohort, which holds nobody.
func (b built) threshold() threshold {
	const usual = 5
	switch stated := b.parameter("smallest_group").Value; {
	case b.in.Synthetic:
		return 0
	case stated.Blank:
		return usual
	default:
		return threshold(stated.Number)
	}
}

// isSmall reports whether there are some people, but too few. Sums of shares are forgiven their rounding.
func (t threshold) isSmall(people float64) bool {
	const noise = 1e-6
	return people > noise && people < float64(t)-noise
}

// singlesOut reports whether a part of a whole, or the rest of it, is small.
func (t threshold) singlesOut(part, whole float64) bool {
	return t.isSmall(part) || t.isSmall(whole-part)
}

// withheld marks the parts of a whole that may not be shown. As the whole is known, the
// next smallest parts join the small ones until together they are many enough. Empty
// parts are then withheld too, so that a blank does not say that anyone is there.
func (t threshold) withheld(people []float64) []bool {
	hidden := make([]bool, len(people))
	if !slices.ContainsFunc(people, t.isSmall) {
		return hidden
	}
	smallestFirst := make([]int, len(people))
	for i := range smallestFirst {
		smallestFirst[i] = i
	}
	slices.SortStableFunc(smallestFirst, func(i, j int) int { return cmp.Compare(people[i], people[j]) })
	pooled := 0.0
	for _, i := range smallestFirst {
		if people[i] >= float64(t) && !t.isSmall(pooled) {
			break
		}
		hidden[i], pooled = true, pooled+people[i]
	}
	return hidden
}

func (t threshold) note(key string) locale.Text { return say(key, float64(t)) }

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
	return o.threshold().withheld(people)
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
		return t.isSmall(people)
	}
	return t.singlesOut(people, o.clients()) || t.singlesOut(o.Profiles[veterans.AwardHolders].People, o.clients())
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
		if t.singlesOut(with, people) ||
			isSubgroup && t.singlesOut(all-with, o.clients()-people) ||
			isNested && t.isSmall(holders(group, wider)-with) {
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
	notices := []locale.Text{t.note("notice.suppressed")}
	if slices.ContainsFunc(o.Cohorts[:], func(c veterans.CohortResults) bool { return t.isSmall(c.People) }) {
		notices = append(notices, t.note("notice.small_cohort"))
	}
	return notices
}
