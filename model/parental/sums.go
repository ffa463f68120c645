package parental

import "github.com/annexe-actuarial/annexe/model/montecarlo"

// The quantities that get a band each year. Those of the funds follow, by financing.
const (
	fertilityFan = iota
	birthsFan
	participationFan
	utilisationFan
	retirementFan
	chosenRateFan
	firstFundFan
	fans = firstFundFan + int(financings)
)

// Two quantities have one value a trial. They are numbered after the yearly ones.
func (b *basis) completedQuantity() int { return fans * b.years }
func (b *basis) adoptionsQuantity() int { return fans*b.years + 1 }
func (b *basis) quantities() int        { return fans*b.years + 2 }

// tally hands the batch's values over for their bands.
func (b *batch) tally(tally *montecarlo.Tally) {
	all := append([]paths{
		fertilityFan: b.fertility, birthsFan: b.births, participationFan: b.participation,
		utilisationFan: b.utilisation, retirementFan: b.retirementAge, chosenRateFan: b.chosenRate,
	}, b.weeks[:]...)
	for fan, values := range all {
		for t := range values {
			tally.Add(fan*b.years+t, values[t][:b.size])
		}
	}
	tally.Add(b.completedQuantity(), b.completeFertility())
	adoptions := b.balances[:b.size]
	for i := range adoptions {
		adoptions[i] = b.meanAdoptions(i)
	}
	tally.Add(b.adoptionsQuantity(), adoptions)
}

// meanAdoptions is a trial's yearly mean after the start year.
func (b *batch) meanAdoptions(i int) float64 {
	return b.Adoptions.Low + (b.Adoptions.High-b.Adoptions.Low)*float64(b.highYears[i])/float64(b.years-1)
}

// Sums adds up, over some trials, what needs a mean but no band. Slices are by t.
type sums struct {
	moderate meanPath
	// Under the chosen policy: rate × payroll, and the fund in dollars at opening wages.
	contributions, fund []float64
	chosen              []policySums
	policies            [][]policySums
	highYears           []int // trials, by their number of high years
	spreads             spreads
}

func (b *basis) newSums() *sums {
	s := &sums{
		moderate: b.newMeanPath(), contributions: make([]float64, b.years), fund: make([]float64, b.years),
		chosen: make([]policySums, b.years), highYears: make([]int, b.years),
	}
	for range b.Funding.Policies {
		s.policies = append(s.policies, make([]policySums, b.years))
	}
	return s
}

func (s *sums) add(b *batch, slopes *sensitivity) {
	s.moderate.addTrials(&b.moderate, b.size)
	s.spreads.addTrials(b, slopes)
	for _, years := range b.highYears[:b.size] {
		s.highYears[years]++
	}
	for t := b.opening; t < b.years; t++ {
		s.chosen[t].add(b.chosenSums[t])
		payroll, weeks, benefits := b.high.payroll[t], b.weeks[Chosen][t], b.high.benefits[t]
		var contributions, fund float64
		for i, rate := range b.chosenRate[t][:b.size] {
			contributions += rate * payroll[i]
			fund += weeks[i] * benefits[i]
		}
		s.contributions[t] += contributions
		s.fund[t] += fund / weeksPerYear
	}
}

func (s *sums) merge(other *sums) {
	s.moderate.addShare(other.moderate, 1)
	for t := range s.fund {
		s.contributions[t] += other.contributions[t]
		s.fund[t] += other.fund[t]
		s.highYears[t] += other.highYears[t]
		s.chosen[t].add(other.chosen[t])
		for p := range s.policies {
			s.policies[p][t].add(other.policies[p][t])
		}
	}
	for i, spread := range other.spreads {
		s.spreads[i].sum += spread.sum
		s.spreads[i].squares += spread.squares
	}
}
