package deathbenefit

import (
	"errors"
	"math"
	"slices"
)

// A serviceGrid holds a weight for each age, then each length of service.
type serviceGrid [][]float64

// A piece is the part of a band at one age and length of service.
type piece struct {
	age, service int
	count        float64
}

// addServingBands gives each age of a class its likely lengths of service, and
// makes salaries follow the salary scale across them.
func (e *enrolment) addServingBands(c class, profile []float64) error {
	var bands []Band
	allStateService := true
	for _, band := range e.Bands {
		if band.Status == Serving && band.Count > 0 && (class{band.Group, band.Sex}) == c {
			bands = append(bands, band)
			allStateService = allStateService && band.HasService
		}
	}
	if len(bands) == 0 {
		return nil
	}
	var grid serviceGrid
	if allStateService {
		grid = e.gridFromBands(bands, profile)
	} else if entryAge, known := e.meanEntryAge(c, profile); known {
		grid = e.steadyGrid(c, profile, e.gammaEntry(entryAge))
	} else {
		return errors.New("deathbenefit: bands of serving members need their service, a mean service or a mean entry age")
	}
	pieces := make([][]piece, len(bands))
	for i, band := range bands {
		if pieces[i] = e.split(band, grid); len(pieces[i]) == 0 {
			return errors.New("deathbenefit: a band has more service than its ages allow")
		}
	}
	steps := e.payByService(bands, pieces)
	for i, band := range bands {
		e.addServingBand(band, pieces[i], steepness(steps, band))
	}
	return nil
}

// addServingBand makes salaries follow the salary scale, raised to a power, and add up to the band's.
func (e *enrolment) addServingBand(band Band, pieces []piece, power float64) {
	rates := e.rates(class{band.Group, band.Sex})
	relative, pay := make([]float64, len(pieces)), 0.0
	for i, p := range pieces {
		relative[i] = math.Pow(rates.seniority(p.service), power)
		pay += p.count * relative[i]
	}
	for i, p := range pieces {
		salary := e.meanSalary(band) * band.Count * relative[i] / pay
		m := Member{Sex: band.Sex, Terms: band.Terms, Group: band.Group, Age: p.age, Service: p.service, Salary: salary, Count: p.count}
		e.add(m, e.Provisions.meanEntitlement(salary))
	}
}

// A payStep totals the members of one band of service, at all ages.
type payStep struct {
	from                     int
	count, salary, seniority float64
}

// payByService returns the steps in order of service.
func (b *basis) payByService(bands []Band, pieces [][]piece) (steps []payStep) {
	for i, band := range bands {
		if !band.HasService {
			continue
		}
		at, found := slices.BinarySearchFunc(steps, band.Service.From, func(s payStep, from int) int { return s.from - from })
		if !found {
			steps = slices.Insert(steps, at, payStep{from: band.Service.From})
		}
		steps[at].count += band.Count
		steps[at].salary += band.Count * b.meanSalary(band)
		for _, p := range pieces[i] {
			steps[at].seniority += p.count * b.rates(class{band.Group, band.Sex}).seniority(p.service)
		}
	}
	return steps
}

// steepness returns the power of the salary scale that explains the rise in pay
// from a band of service to the next. It is 1 where the census cannot tell.
func steepness(steps []payStep, band Band) float64 {
	const steepest = 2
	if !band.HasService || len(steps) < 2 {
		return 1
	}
	at := min(slices.IndexFunc(steps, func(s payStep) bool { return s.from == band.Service.From }), len(steps)-2)
	low, high := steps[at], steps[at+1]
	power := math.Log(high.salary/high.count/(low.salary/low.count)) / math.Log(high.seniority/high.count/(low.seniority/low.count))
	if math.IsNaN(power) {
		return 1
	}
	return min(max(power, 0), steepest)
}

// split shares out a band's count in proportion to the weights that it covers.
func (b *basis) split(band Band, grid serviceGrid) (pieces []piece) {
	total := 0.0
	ages := b.ages(band)
	for age := ages.From; age <= ages.To; age++ {
		for service, weight := range grid[age] {
			if !band.HasService || band.Service.From <= service && service <= band.Service.To {
				pieces = append(pieces, piece{age, service, weight})
				total += weight
			}
		}
	}
	for i := range pieces {
		pieces[i].count *= band.Count / total
	}
	return pieces
}

// meanEntryAge returns the stated one, or else the mean age less the mean service.
func (b *basis) meanEntryAge(c class, profile []float64) (age float64, known bool) {
	rates := b.rates(c)
	if rates.MeanEntryAge > 0 {
		return rates.MeanEntryAge, true
	}
	for completed, count := range profile {
		age += (float64(completed) + 0.5) * count / sum(profile)
	}
	return age - rates.MeanService, rates.MeanService > 0
}

// gammaEntry returns the weight of each age at entry, when it is the youngest
// one plus a gamma variable of shape 2.
func (b *basis) gammaEntry(meanEntryAge float64) []float64 {
	const narrowest = 0.25
	youngest := b.Census.YoungestEntryAge
	scale := max((meanEntryAge-float64(youngest))/2, narrowest)
	entry := make([]float64, b.LastAge+1)
	for age := range entry {
		late := float64(max(age-youngest, 0)) + 0.5
		entry[age] = late * math.Exp(-late/scale)
	}
	return entry
}

// steadyGrid shares each age among lengths of service as a steady intake would,
// thinned by the exit rates of the old terms.
func (b *basis) steadyGrid(c class, profile, entry []float64) serviceGrid {
	// The floor keeps every length of service possible, for a band that states it.
	const floor = 1e-12
	grid, oldest := b.emptyGrid(profile), len(profile)-1
	for profile[oldest] == 0 {
		oldest--
	}
	for entryAge := range oldest + 1 {
		staying := entry[entryAge]
		for cohort := (servingCohort{class: c, terms: OldTerms, age: entryAge}); cohort.age <= oldest; cohort.age, cohort.service = cohort.age+1, cohort.service+1 {
			if cohort.service < len(grid[cohort.age]) {
				grid[cohort.age][cohort.service] = staying + floor
			}
			staying *= b.servingRates(&cohort, b.ValuationYear+1).Stay
		}
	}
	for age, weights := range grid {
		for service, share := range shares(weights) {
			weights[service] = share * profile[age]
		}
	}
	return grid
}

// gridFromBands finds a smooth grid that agrees with bands of age and service.
// It fills them evenly, then in turn blurs the grid and restores their counts.
func (b *basis) gridFromBands(bands []Band, profile []float64) serviceGrid {
	const rounds = 20
	grid := b.emptyGrid(profile)
	for _, weights := range grid {
		for service := range weights {
			weights[service] = 1
		}
	}
	for range rounds {
		filled := b.emptyGrid(profile)
		for _, band := range bands {
			for _, p := range b.split(band, grid) {
				filled[p.age][p.service] += p.count
			}
		}
		grid = b.blur(filled, profile)
	}
	return grid
}

// emptyGrid has room for every length of service at the ages that have members.
func (b *basis) emptyGrid(profile []float64) serviceGrid {
	grid := make(serviceGrid, len(profile))
	for age, count := range profile {
		if count > 0 {
			grid[age] = make([]float64, max(age-b.Census.YoungestEntryAge, 0)+1)
		}
	}
	return grid
}

// blur averages each weight with its neighbours in service and in age at entry.
func (b *basis) blur(grid serviceGrid, profile []float64) serviceGrid {
	blurred := b.emptyGrid(profile)
	for age := range grid {
		for service := range grid[age] {
			total, neighbours := 0.0, 0.0
			for _, step := range [][2]int{{0, 0}, {-1, 0}, {1, 0}, {-1, -1}, {1, 1}} {
				if a, s := age+step[0], service+step[1]; a >= 0 && a < len(grid) && s >= 0 && s < len(grid[a]) {
					total += grid[a][s]
					neighbours++
				}
			}
			blurred[age][service] = total / neighbours
		}
	}
	return blurred
}
