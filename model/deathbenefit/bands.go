package deathbenefit

import (
	"errors"
	"math"
)

// addBands spreads a grouped census over single ages and years of service,
// keeping the count and the amount of every band.
func (e *enrolment) addBands() error {
	profiles := e.ageProfiles()
	for _, band := range e.Bands {
		if band.Status == Serving && band.Count > 0 {
			if err := e.addServingBand(band, profiles[kindOf(band)]); err != nil {
				return err
			}
		}
	}
	// Pensioners come second, as those of no stated group are split like the serving.
	for _, band := range e.Bands {
		if band.Status != Serving && band.Count > 0 {
			if err := e.addPensionerBand(band, profiles[kindOf(band)]); err != nil {
				return err
			}
		}
	}
	return nil
}

// meanSalary returns that of a band, taking the mean rounding off a benefit.
func (b *basis) meanSalary(band Band) float64 {
	if band.Salary > 0 || band.Benefit == 0 {
		return band.Salary / band.Count
	}
	return max(band.Benefit/band.Count-b.Provisions.Rounding/2, 0) / b.Census.BenefitMultiple
}

// ages returns the ages that a band can hold. An open or wide band of serving
// members stops at the ages of entry and exit, unless it lies wholly beyond them.
func (b *basis) ages(band Band) Span {
	ages := Span{band.Ages.From, min(band.Ages.To, b.LastAge)}
	if band.Status == Serving {
		if ages.To >= b.Census.YoungestEntryAge {
			ages.From = max(ages.From, b.Census.YoungestEntryAge)
		}
		if ages.From < b.Provisions.ExitAge {
			ages.To = min(ages.To, b.Provisions.ExitAge-1)
		}
	}
	return ages
}

func (e *enrolment) addPensionerBand(band Band, profile []float64) error {
	counts, salaries := make([]float64, len(e.Groups)), make([]float64, len(e.Groups))
	if band.Group != AllGroups || len(e.Groups) == 1 {
		counts[max(band.Group, 0)], salaries[max(band.Group, 0)] = 1, 1
	} else if counts, salaries = e.groupShares(band.Sex); salaries == nil {
		return errors.New("deathbenefit: pensioners of no stated group need serving members of their sex")
	}
	ages := e.ages(band)
	total := sum(profile[ages.From : ages.To+1])
	for group, share := range counts {
		for age := ages.From; age <= ages.To && share > 0; age++ {
			m := Member{Status: band.Status, Sex: band.Sex, Group: group, Age: age,
				Salary: e.meanSalary(band) * salaries[group] / share, Count: band.Count * share * profile[age] / total}
			e.add(m, e.Provisions.meanEntitlement(m.Salary))
		}
	}
	return nil
}

// addServingBand gives each age its likely lengths of service, and makes
// salaries follow the salary scale across them.
func (e *enrolment) addServingBand(band Band, profile []float64) error {
	c := class{band.Group, band.Sex}
	entryAge, known := e.meanEntryAge(c)
	if !known {
		return errors.New("deathbenefit: a band of serving members needs its service or a mean entry age")
	}
	var members []Member
	count, pay := 0.0, 0.0
	ages := e.ages(band)
	for age := ages.From; age <= ages.To; age++ {
		for service, share := range e.serviceShares(c, age, entryAge) {
			if band.HasService && (service < band.Service.From || service > band.Service.To) {
				continue
			}
			m := Member{Sex: band.Sex, Terms: band.Terms, Group: band.Group, Age: age, Service: service,
				Salary: e.rates(c).seniority(service), Count: profile[age] * share}
			members = append(members, m)
			count, pay = count+m.Count, pay+m.Count*m.Salary
		}
	}
	if count == 0 {
		return errors.New("deathbenefit: a band has more service than its ages allow")
	}
	for _, m := range members {
		m.Salary *= e.meanSalary(band) * count / pay
		m.Count *= band.Count / count
		e.add(m, e.Provisions.meanEntitlement(m.Salary))
	}
	return nil
}

// meanEntryAge returns the stated one, or else the mean age less the mean
// service of the bands that give both.
func (b *basis) meanEntryAge(c class) (age float64, known bool) {
	if stated := b.rates(c).MeanEntryAge; stated > 0 {
		return stated, true
	}
	count, total := 0.0, 0.0
	for _, band := range b.Bands {
		if band.Status == Serving && band.HasService && (class{band.Group, band.Sex}) == c {
			ages := b.ages(band)
			longest := max(min(band.Service.To, ages.To-b.Census.YoungestEntryAge), band.Service.From)
			count += band.Count
			total += band.Count * float64(ages.From+ages.To-band.Service.From-longest) / 2
		}
	}
	return total / count, count > 0
}

// serviceShares returns the share of each length of service at an age, in a
// plan with a steady intake that leaves at the rates of the old terms. Entry
// age is the youngest one plus a gamma variable of shape 2.
func (b *basis) serviceShares(c class, age int, meanEntryAge float64) []float64 {
	// The floor keeps every length of service possible, for a band that states it.
	const floor, narrowest = 1e-12, 0.25
	youngest := b.Census.YoungestEntryAge
	scale := max((meanEntryAge-float64(youngest))/2, narrowest)
	weights := make([]float64, max(age-youngest, 0)+1)
	for service := range weights {
		late := float64(max(age-service-youngest, 0)) + 0.5
		weight := late * math.Exp(-late/scale)
		for cohort := (servingCohort{class: c, terms: OldTerms, age: age - service}); cohort.service < service; {
			weight *= b.servingRates(&cohort, b.ValuationYear+1).Stay
			cohort.age++
			cohort.service++
		}
		weights[service] = weight + floor
	}
	return shares(weights)
}
