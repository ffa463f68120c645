package veterans

// Results are the outcome of a valuation. Costs are present values after tax.
type Results struct {
	Cohorts [Cohorts]CohortResults
	// Grandfathered is the cost of pensioners, of their survivors and of dual
	// clients' pensions, which is the same under every regime.
	Grandfathered Values
	// BreakEvenYears is the life expectancy beyond which monthly compensation
	// is worth more than the lump sum (Box 3-2), or +Inf if it never is.
	BreakEvenYears float64
	Examples       [][Regimes]Values
	Profiles       [Groups]Profile
	// AwardsByYear counts current clients whose award dates from the last year
	// before the valuation, from the year before that, and so on (Figure A-1).
	AwardsByYear []float64
}

// CohortResults describe one cohort, leaving out what is grandfathered. For
// new clients, people are those of one intake and costs those of all intakes.
type CohortResults struct {
	Records int
	People  float64
	Cost    [Regimes]Values
	// Sensitivity is the cost of disability benefits at each of Reassessment.Sensitivities.
	Sensitivity [2][Regimes]float64
	ByClass     []ClassResults // by Reassessment.Classes
	// TakingMonthly counts those who take monthly compensation at entry.
	TakingMonthly float64
	// BestUnderPensionAct counts those whose expected value is highest under that Act.
	BestUnderPensionAct float64
	// Changes sorts people by what Pension for Life gives them over the
	// Well-being Act, each outcome of reassessment counting for its probability.
	Changes [Changes]ChangeResults
	// TailLoss is the mean loss of the Inputs.TailShare who lose most; those
	// among them who lose nothing count for zero.
	TailLoss float64
}

// ClassResults describe the people of one disability class (Figures 3-3 and 3-4).
type ClassResults struct {
	People float64
	Value  [Regimes]float64 // their total at entry, before reassessment (note 13)
}

// A Change is a band of gain or loss.
type Change uint8

// The bands: a change of a dollar or less is none, and one beyond Inputs.GreatLoss is great.
const (
	GreatLoss Change = iota
	Loss
	NoChange
	Gain
	GreatGain

	// Changes is their number.
	Changes = 5
)

// ChangeResults describe the people in one band.
type ChangeResults struct {
	People float64
	Amount float64 // their total gain at entry, negative for a loss
}

// Cost returns what a regime costs for a cohort. That of current clients
// includes the grandfathered, as in Table 3-1.
func (r *Results) Cost(cohort Cohort, regime Regime) float64 {
	cost := r.Cohorts[cohort].Cost[regime].Total()
	if cohort != New {
		cost += r.Grandfathered.Total()
	}
	return cost
}
