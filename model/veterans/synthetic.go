package veterans

import (
	"slices"
	"strconv"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// People is a Census held in memory. Its ids are S1, S2 and so on.
type People []Person

// Len returns the number of records.
func (p People) Len() int { return len(p) }

// At returns the record at position i.
func (p People) At(i int) Person { return p[i] }

// ID returns the id of the record at position i.
func (p People) ID(i int) string { return "S" + strconv.Itoa(i+1) }

// Synthesize draws weighted records that match a population's averages, using
// the seed, disability classes and retirement age of in. It has no earnings
// and no dual clients. Ages need a positive spread and a range.
func Synthesize(population *Population, in *Inputs) People {
	if population.Records <= 0 || len(in.Reassessment.Classes) == 0 {
		return nil
	}
	start := func(stream uint64) synthesis {
		return synthesis{population, sampler{montecarlo.NewStream(in.Seed, stream)}, in.Reassessment.Classes, in.Income.RetirementAge}
	}
	awards := &population.Profiles[AwardHolders]
	people := slices.Concat(
		start(0).pensioners(),
		start(1).survivors(),
		start(2).clients(Current, population.CurrentClients, awards[MeanAge], awards[MeanDisability]),
		start(3).clients(New, population.YearlyIntake, population.NewAge, population.NewDisability),
	)
	return slices.DeleteFunc(people, func(p Person) bool { return p.Count == 0 })
}

type synthesis struct {
	*Population
	sampler
	classes       []float64
	retirementAge float64
}

// stratum draws records with the given means, the same count and no entitlement.
func (s synthesis) stratum(records int, like Person, means [Traits]float64, spread float64) []Person {
	ageAt := cutNormal(means[MeanAge], spread, s.YoungestAge, s.OldestAge)
	weights := maximumEntropy(s.classes, means[MeanDisability])
	age, female, married, parent := s.sequence(2), s.sequence(3), s.sequence(5), s.sequence(7)
	people := make([]Person, records)
	for i := range people {
		p := like
		p.Disability = s.classes[pick(weights, (float64(i)+0.5)/float64(records))]
		p.Age = hundredths(ageAt(age()))
		gap := -s.WifeAgeGap
		if female() < s.FemaleShare {
			p.Sex, gap = life.Female, s.WifeAgeGap
		}
		if married() < means[ShareMarried] {
			p.Married, p.SpouseSex, p.SpouseAge = true, p.Sex.Other(), hundredths(max(p.Age+gap, 0))
		}
		if parent() < s.ParentShare && p.Age < s.ParentAge {
			p.Children, p.ChildrenAge = s.Children, s.ChildrenAge
		}
		p.ReleaseAge = hundredths(min(means[MeanReleaseAge], p.Age))
		p.Service = hundredths(max(means[MeanService]-(means[MeanReleaseAge]-p.ReleaseAge), 0))
		people[i] = p
	}
	return people
}

// remainder returns the means of a whole once a share of it with other means is taken out.
func remainder(whole, part [Traits]float64, share float64) [Traits]float64 {
	if share < 1 {
		for trait := range whole {
			whole[trait] = (whole[trait] - share*part[trait]) / (1 - share)
		}
	}
	return whole
}

// pensioners puts those with an exceptional incapacity in the top class.
func (s synthesis) pensioners() []Person {
	all := s.Profiles[PensionHolders]
	incapacitated := all
	incapacitated[MeanDisability] = s.classes[len(s.classes)-1]
	like, records := Person{Cohort: Pensioner, Count: s.Pensioners / float64(s.Records)}, portion(all[ShareIncapacity], s.Records)
	people, grade := s.stratum(records, like, incapacitated, s.PensionerSpread), s.sequence(11)
	for i := range people {
		people[i].IncapacityGrade = pickGrade(s.IncapacityMix, grade())
	}
	people = append(people, s.stratum(s.Records-records, like, remainder(all, incapacitated, all[ShareIncapacity]), s.PensionerSpread)...)
	for _, p := range s.resembling(people, all[ShareMentalHealth], WithMentalHealth, 13) {
		p.MentalHealth = true
	}
	s.addAttendance(people, all[ShareAttendance])
	s.addHistory(people, all)
	return people
}

// survivors are the widows and widowers of veterans like today's pensioners.
func (s synthesis) survivors() []Person {
	const recordsPerSurvivor = 4 // they have a single benefit, so fewer records do
	records := max(s.Records/recordsPerSurvivor, 1)
	means := [Traits]float64{MeanAge: s.SurvivorAge, MeanDisability: s.Profiles[PensionHolders][MeanDisability]}
	people := s.stratum(records, Person{Cohort: Pensioner, Survivor: true, Count: s.Survivors / float64(records)}, means, s.PensionerSpread)
	for i := range people {
		p := &people[i]
		p.Sex, p.Children, p.ChildrenAge = p.Sex.Other(), 0, 0
	}
	return people
}

// clients has two strata: mental health, from Table B-2, and the remainder that Table B-1 implies.
func (s synthesis) clients(cohort Cohort, count, meanAge, meanDisability float64) []Person {
	all, mental := s.Profiles[AwardHolders], s.Profiles[WithMentalHealth]
	mental[MeanAge] += meanAge - all[MeanAge]
	mental[MeanDisability] += meanDisability - all[MeanDisability]
	all[MeanAge], all[MeanDisability] = meanAge, meanDisability
	like, records := Person{Cohort: cohort, Count: count / float64(s.Records)}, portion(all[ShareMentalHealth], s.Records)
	others := s.stratum(s.Records-records, like, remainder(all, mental, all[ShareMentalHealth]), s.OtherSpread)
	like.MentalHealth = true
	people := append(s.stratum(records, like, mental, s.MentalHealthSpread), others...)
	s.addEntitlements(people, all)
	s.addAttendance(people, s.AttendanceScale*s.Profiles[PensionHolders][ShareAttendance])
	s.addHistory(people, all)
	if cohort == Current {
		s.dateAwards(people)
	}
	return people
}

// addEntitlements gives income and career impact benefits to clients of working
// age, with odds that rise with disability. Each rarer one is nested in the others.
func (s synthesis) addEntitlements(people []Person, shares [Traits]float64) {
	ranked := rank(people, s.sequence(17), func(p *Person) float64 { return s.EntitlementSlope * p.Disability })
	for _, p := range first(ranked, s.CaregiverShare, s.Records) {
		p.Caregiver = true
	}
	ranked = slices.DeleteFunc(ranked, func(p *Person) bool { return p.Age >= s.retirementAge })
	for _, p := range first(ranked, s.IncomeBenefitShare, s.Records) {
		p.IncomeBenefit, p.Salary = true, s.Salary
		p.OffsetsBeforeRetirement = hundredths(s.OffsetsBeforeRetirement * s.Salary)
		p.OffsetsAfterRetirement = hundredths(s.OffsetsAfterRetirement * s.Salary)
	}
	grade := s.sequence(19)
	for _, p := range first(ranked, shares[ShareCareerImpact], s.Records) {
		p.CareerImpactGrade = pickGrade(s.CareerImpactMix, grade())
	}
	for _, p := range first(ranked, s.IncomeBenefitShare*s.DiminishedCapacityShare, s.Records) {
		p.DiminishedCapacity = true
	}
	for _, p := range first(ranked, shares[ShareSupplement], s.Records) {
		p.Supplement = p.CareerImpactGrade > 0 && p.DiminishedCapacity
	}
}

// addAttendance gives the allowance at random, as A.5 does.
func (s synthesis) addAttendance(people []Person, share float64) {
	point := s.sequence(23)
	for i := range people {
		if u := point(); u < share {
			people[i].AttendanceGrade = pickGrade(s.AttendanceMix, u/min(share, 1))
		}
	}
}

// addHistory marks service in Afghanistan and post-traumatic stress, for annex B alone.
func (s synthesis) addHistory(people []Person, shares [Traits]float64) {
	for _, p := range s.resembling(people, shares[ShareAfghanistan], ServedInAfghanistan, 29) {
		p.Afghanistan = true
	}
	point := s.sequence(31)
	for i := range people {
		p := &people[i]
		p.PostTraumaticStress = p.MentalHealth && point()*shares[ShareMentalHealth] < shares[SharePostTraumaticStress]
	}
}

// resembling picks a share of people who lean towards a group's mean age and
// disability, by a linear discriminant on each.
func (s synthesis) resembling(people []Person, share float64, group Group, prime float64) []*Person {
	slope := func(target float64, trait func(*Person) float64) float64 {
		var mean, square float64
		for i := range people {
			x := trait(&people[i])
			mean += x / float64(len(people))
			square += x * x / float64(len(people))
		}
		return (target - mean) / max((square-mean*mean)*(1-share), slack)
	}
	byAge := slope(s.Profiles[group][MeanAge], func(p *Person) float64 { return p.Age })
	byDisability := slope(s.Profiles[group][MeanDisability], func(p *Person) float64 { return p.Disability })
	ranked := rank(people, s.sequence(prime), func(p *Person) float64 { return byAge*p.Age + byDisability*p.Disability })
	return first(ranked, share, len(people))
}

// dateAwards spreads awards over the past as the number of holders grew (Figure A-1).
func (s synthesis) dateAwards(people []Person) {
	if len(s.Awards) < 2 {
		return
	}
	rises := make([]float64, len(s.Awards)-1)
	for i := range rises {
		rises[i] = s.Awards[i+1].Holders - s.Awards[i].Holders
	}
	period, within := s.sequence(37), s.sequence(41)
	for i := range people {
		from := pick(rises, period())
		years := life.Linear(s.Awards[from].YearsAgo, s.Awards[from+1].YearsAgo, within())
		people[i].YearsSinceAward = hundredths(max(min(years, people[i].Age-s.YoungestAge), 0))
	}
}
