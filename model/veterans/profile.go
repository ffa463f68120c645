package veterans

// A Group is a column of Tables B-1 and B-2. Groups hold veterans who are
// clients at the valuation date: neither survivors nor new clients.
type Group uint8

// The groups.
const (
	AwardHolders   Group = iota
	PensionHolders       // dual clients included
	WithMentalHealth
	ServedInAfghanistan

	// Groups is their number.
	Groups = 4
)

// A Trait is a row of Tables B-1 and B-2.
type Trait uint8

// The traits: four means, then shares of the group.
const (
	MeanDisability Trait = iota
	MeanAge
	MeanReleaseAge
	MeanService
	ShareMarried
	ShareCareerImpact
	ShareSupplement
	ShareIncapacity
	ShareSevere // career impact or exceptional incapacity allowance
	ShareAttendance
	ShareAfghanistan
	ShareMentalHealth
	SharePostTraumaticStress

	// Traits is their number.
	Traits = 13
)

// A Profile describes a group. A trait that none of its people has a value for is NaN.
type Profile struct {
	People float64
	Traits [Traits]float64

	withReleaseAge, withService float64 // people for whom they are known
}

// describe adds a person to the sums of the groups that hold them.
func (v *valuer) describe(profiles *[Groups]Profile) {
	p := v.person
	if p.Cohort == New || p.Survivor {
		return
	}
	pensioned := p.Cohort == Pensioner || p.PensionedDisability > 0
	pensionAct := &v.present[PensionAct].worth
	if pensioned {
		pensionAct = &v.present[grandfathered].worth
	}
	// A grade does not tell: it may be imputed, and pays nothing under the threshold (A.3).
	incapacity := pensionAct[SevereImpairment] > 0
	own := Profile{People: 1, withReleaseAge: one(p.ReleaseAge > 0), withService: one(p.hasService())}
	own.Traits = [Traits]float64{
		p.Disability, p.Age, p.ReleaseAge, p.Service, one(p.Married),
		one(p.CareerImpactGrade > 0), one(p.Supplement), one(incapacity),
		one(p.CareerImpactGrade > 0 || incapacity), one(p.AttendanceGrade > 0),
		one(p.Afghanistan), one(p.MentalHealth), one(p.PostTraumaticStress),
	}
	for group, member := range [Groups]bool{!pensioned, pensioned, p.MentalHealth, p.Afghanistan} {
		if member {
			profiles[group].add(&own, p.Count)
		}
	}
}

func (p *Profile) add(other *Profile, weight float64) {
	p.People += weight * other.People
	p.withReleaseAge += weight * other.withReleaseAge
	p.withService += weight * other.withService
	for trait, value := range &other.Traits {
		p.Traits[trait] += weight * value
	}
}

func (p *Profile) average() {
	for trait := range Trait(Traits) {
		switch trait {
		case MeanReleaseAge:
			p.Traits[trait] /= p.withReleaseAge
		case MeanService:
			p.Traits[trait] /= p.withService
		default:
			p.Traits[trait] /= p.People
		}
	}
}

func one(condition bool) float64 { return float64(bit(condition)) }
