package veterans

import "math"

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
	// annuity returns the value of 1 a year, indexed, paid in a status between two times.
	annuity(s status, from, to float64) float64
	// aliveAt returns the chance that the client is alive at a time.
	aliveAt(time float64) float64
}

// fixedLives is the report's method: each life ends at its expectancy (A.1),
// and marital status never changes while the veteran lives (A.2).
type fixedLives struct {
	in         *Inputs
	discounts  *discounting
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
	yearLater := moment{years + 1, h.discounts.yearLonger(death.annuity)}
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

func (h *fixedLives) at(time float64) moment { return moment{time, h.discounts.annuity(time)} }

func (h *fixedLives) annuity(s status, from, to float64) float64 {
	p := &h.periods[s]
	if from == 0 && to == forever {
		return p.to.annuity - p.from.annuity
	}
	return h.until(p, to) - h.until(p, from)
}

// until returns the annuity certain up to the moment of a period that is nearest to a time.
func (h *fixedLives) until(p *period, time float64) float64 {
	switch {
	case time <= p.from.time:
		return p.from.annuity
	case time >= p.to.time:
		return p.to.annuity
	}
	return h.recall(time)
}

func (h *fixedLives) recall(time float64) float64 {
	if year, whole := wholeYear(time); whole {
		return h.discounts.annuities[year]
	}
	if time != h.latest.time {
		h.latest = h.at(time)
	}
	return h.latest.annuity
}

func (h *fixedLives) aliveAt(time float64) float64 {
	if time < h.periods[alive].to.time {
		return 1
	}
	return 0
}
