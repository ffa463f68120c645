package veterans

import (
	"slices"

	"github.com/annexe-actuarial/annexe/model/life"
)

// uncertainLives weights each year's payment by the share of that year
// expected to be spent in the status. The two lives are independent.
type uncertainLives struct {
	in             *Inputs
	discounts      *discounting
	yearValues     []float64 // of the payment for each year, if certain
	client, spouse []float64 // chances of being alive at whole years
	// annuities holds the value of each status up to each whole year. It is empty for one that cannot occur.
	annuities [statuses][]float64
}

func (h *uncertainLives) follow(p *Person, survivors bool) {
	for s := range h.annuities {
		h.annuities[s] = h.annuities[s][:0]
	}
	h.client = h.in.Lifetimes[p.Sex].AppendSurvival(h.client[:0], p.Age)
	h.followClient()
	if p.Married {
		h.spouse = h.in.Lifetimes[p.SpouseSex].AppendSurvival(h.spouse[:0], p.SpouseAge)
		h.followSpouse()
	}
	if !survivors {
		for s := couple + 1; s < statuses; s++ {
			h.annuities[s] = h.annuities[s][:0]
		}
	}
}

func (h *uncertainLives) followClient() {
	years := len(h.client)
	untilAlive, untilYearAfter := h.series(alive, years), h.series(yearAfterDeath, years)
	aliveBefore, living, yearAfter := 1.0, 0.0, 0.0
	for year, value := range h.values(years) {
		client := shareOfYear(h.client, year)
		living += value * client
		yearAfter += value * (aliveBefore - client)
		untilAlive[year], untilYearAfter[year] = living, yearAfter
		aliveBefore = client
	}
}

func (h *uncertainLives) followSpouse() {
	years, reassessmentYear := len(h.spouse), h.in.Reassessment.Year
	var until [statuses][]float64
	for _, s := range [...]status{couple, surviving, bereaved, widowed, bereavedReassessed, widowedReassessed} {
		until[s] = h.series(s, years)
	}
	var together, newlyAlone, longAlone, newlyAloneReassessed, longAloneReassessed float64
	reassessed, aliveBefore := chance(h.client, reassessmentYear), 1.0
	for year, value := range h.values(years) {
		client, spouse := shareOfYear(h.client, year), value*shareOfYear(h.spouse, year)
		together += spouse * client
		newlyAlone += spouse * (aliveBefore - client)
		longAlone += spouse * (1 - aliveBefore)
		switch {
		case year == reassessmentYear:
			newlyAloneReassessed += spouse * (reassessed - client)
		case year > reassessmentYear:
			newlyAloneReassessed += spouse * (aliveBefore - client)
			longAloneReassessed += spouse * (reassessed - aliveBefore)
		}
		until[couple][year], until[surviving][year] = together, newlyAlone+longAlone
		until[bereaved][year], until[widowed][year] = newlyAlone, longAlone
		until[bereavedReassessed][year], until[widowedReassessed][year] = newlyAloneReassessed, longAloneReassessed
		aliveBefore = client
	}
}

// series makes room for a status, and returns where its values at the end of each year go.
func (h *uncertainLives) series(s status, years int) []float64 {
	h.annuities[s] = slices.Grow(h.annuities[s], years+1)[:years+1]
	h.annuities[s][0] = 0
	return h.annuities[s][1:]
}

func (h *uncertainLives) values(years int) []float64 {
	for year := len(h.yearValues); year < years; year++ {
		h.yearValues = append(h.yearValues, h.discounts.annuity(1)*h.discounts.deferral(float64(year)))
	}
	return h.yearValues[:years]
}

func shareOfYear(survival []float64, year int) float64 {
	return (chance(survival, year) + chance(survival, year+1)) / 2
}

func chance(survival []float64, year int) float64 {
	if year >= len(survival) {
		return 0
	}
	return survival[year]
}

func (h *uncertainLives) annuity(s status, from, to float64) float64 {
	return valueUntil(h.annuities[s], to) - valueUntil(h.annuities[s], from)
}

func valueUntil(annuities []float64, time float64) float64 {
	last := len(annuities) - 1
	switch {
	case last < 0:
		return 0
	case time >= float64(last):
		return annuities[last]
	}
	year := int(time)
	return life.Linear(annuities[year], annuities[year+1], time-float64(year))
}

func (h *uncertainLives) aliveAt(time float64) float64 {
	year := int(time)
	return life.Linear(chance(h.client, year), chance(h.client, year+1), time-float64(year))
}
