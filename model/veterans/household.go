package veterans

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/life"
)

// A status is who must be alive, or dead, for a payment to be made.
type status uint8

const (
	alive              status = iota // the client
	couple                           // the client, still married
	yearAfterDeath                   // the year after the client's death
	bereaved                         // that year, the spouse being alive
	widowed                          // the spouse, after that year
	bereavedReassessed               // bereaved, by a client who lived to be reassessed
	widowedReassessed                // widowed, likewise
	surviving                        // the spouse, from the client's death
	statuses
)

var forever = math.Inf(1)

// A household values payments that depend on the lives of a client and a spouse.
type household interface {
	// follow turns to another person, with the spouse if survivors count.
	follow(p *Person, survivors bool)
	// annuity returns the value of 1 a year, indexed, paid in a status until a time.
	annuity(s status, until float64) float64
	// aliveAt returns the chance that the client is alive at a time.
	aliveAt(time float64) float64
}

// fixedLives is the report's method: each life ends at its expectancy (A.1),
// and marital status never changes while the veteran lives (A.2).
type fixedLives struct {
	in         *Inputs
	certain    life.GrowingAnnuity
	expectancy float64 // replaces the life table if positive
	periods    [statuses]period
	latest     moment // the last time asked about, which is usually asked about again
}

// A period is the time spent in a status.
type period struct{ from, to moment }

// A moment is a time with the annuity certain up to it, which is costly enough to keep.
type moment struct{ time, annuity float64 }

func (h *fixedLives) follow(p *Person, survivors bool) {
	years := h.expectancy
	if years <= 0 {
		years = h.in.Lifetimes[p.Sex].Expectancy(p.Age)
	}
	death := h.at(years)
	h.periods = [statuses]period{alive: {to: death}, couple: {to: death}}
	if !survivors || !p.Married && p.Children == 0 {
		return
	}
	yearLater := h.at(years + 1)
	h.periods[yearAfterDeath] = period{death, yearLater}
	if !p.Married {
		return
	}
	spouseYears := h.in.Lifetimes[p.SpouseSex].Expectancy(p.SpouseAge)
	if spouseYears <= years {
		return
	}
	spouseDeath := h.at(spouseYears)
	if spouseYears < yearLater.time {
		yearLater = spouseDeath
	}
	h.periods[surviving] = period{death, spouseDeath}
	h.periods[bereaved] = period{death, yearLater}
	h.periods[widowed] = period{yearLater, spouseDeath}
	if years > float64(h.in.Reassessment.Year) {
		h.periods[bereavedReassessed] = h.periods[bereaved]
		h.periods[widowedReassessed] = h.periods[widowed]
	}
}

func (h *fixedLives) at(time float64) moment { return moment{time, h.certain.Value(time)} }

func (h *fixedLives) annuity(s status, until float64) float64 {
	p := &h.periods[s]
	switch {
	case until <= p.from.time:
		return 0
	case until >= p.to.time:
		return p.to.annuity - p.from.annuity
	case until != h.latest.time:
		h.latest = h.at(until)
	}
	return h.latest.annuity - p.from.annuity
}

func (h *fixedLives) aliveAt(time float64) float64 {
	if time < h.periods[alive].to.time {
		return 1
	}
	return 0
}

// uncertainLives weights each year's payment by the share of that year
// expected to be spent in the status. The two lives are independent.
type uncertainLives struct {
	in             *Inputs
	certain        life.GrowingAnnuity
	yearValues     []float64 // of the payment for each year, if certain
	client, spouse []float64 // chances of being alive at whole years
	annuities      [][statuses]float64
}

func (h *uncertainLives) follow(p *Person, survivors bool) {
	h.client = h.in.Lifetimes[p.Sex].AppendSurvival(h.client[:0], p.Age)
	h.spouse = h.spouse[:0]
	if p.Married {
		h.spouse = h.in.Lifetimes[p.SpouseSex].AppendSurvival(h.spouse, p.SpouseAge)
	}
	years := max(len(h.client), len(h.spouse))
	for year := len(h.yearValues); year < years; year++ {
		h.yearValues = append(h.yearValues, h.certain.Value(1)*h.certain.Deferral(float64(year)))
	}
	var sums [statuses]float64
	h.annuities = append(h.annuities[:0], sums)
	reassessed, aliveBefore := chance(h.client, h.in.Reassessment.Year), 1.0
	for year, value := range h.yearValues[:years] {
		client := (chance(h.client, year) + chance(h.client, year+1)) / 2
		spouse := value * (chance(h.spouse, year) + chance(h.spouse, year+1)) / 2
		sums[alive] += value * client
		sums[couple] += spouse * client
		if survivors {
			sums[yearAfterDeath] += value * (aliveBefore - client)
			sums[surviving] += spouse * (1 - client)
			sums[bereaved] += spouse * (aliveBefore - client)
			sums[widowed] += spouse * (1 - aliveBefore)
			if year >= h.in.Reassessment.Year {
				sums[bereavedReassessed] += spouse * (min(aliveBefore, reassessed) - client)
				sums[widowedReassessed] += spouse * max(reassessed-aliveBefore, 0)
			}
		}
		h.annuities = append(h.annuities, sums)
		aliveBefore = client
	}
}

func chance(survival []float64, year int) float64 {
	if year >= len(survival) {
		return 0
	}
	return survival[year]
}

func (h *uncertainLives) annuity(s status, until float64) float64 {
	last := len(h.annuities) - 1
	if until >= float64(last) {
		return h.annuities[last][s]
	}
	year := int(until)
	return life.Linear(h.annuities[year][s], h.annuities[year+1][s], until-float64(year))
}

func (h *uncertainLives) aliveAt(time float64) float64 {
	year := int(time)
	return life.Linear(chance(h.client, year), chance(h.client, year+1), time-float64(year))
}
