package parental

import "github.com/annexe-actuarial/annexe/model/life"

// Limits that keep a run within the memory of a laptop.
const (
	MaxTrials   = 2_000_000
	MaxYears    = 100 // from the start year to the horizon
	MaxPolicies = 500
)

// Inputs is all that a projection needs. Rates and probabilities are
// fractions. Pairs are indexed by life.Sex.
type Inputs struct {
	Trials     int
	Seed       uint64
	Confidence float64 // share of trials inside a band

	StartYear int // of the population, and of the start of every random walk
	Horizon   int // last year projected

	Population Population
	Fertility  Fertility
	Adoptions  Adoptions
	Uptake     Uptake
	Labour     Labour
	Fund       Fund
	Funding    Funding
}

// Mortality gives the probability of dying within a year, by age and calendar year.
type Mortality interface {
	At(age, year int) float64
}

// Population describes the people covered, by single age from 0.
type Population struct {
	People          [2]life.Curve // in the start year; the last age is open-ended
	Mortality       [2]Mortality
	NetMigration    [2]life.Curve // each year, by age on arrival; none outside its ages
	MigrationScale  float64
	Uplift          float64 // multiplies the starting population from UpliftFrom to UpliftTo
	UpliftFrom      int
	UpliftTo        int
	BoysShare       float64 // of births
	NewbornSurvival float64 // share of a year's births counted at age 0
}

// Fertility is the expected path of age-specific rates and the walk around it.
type Fertility struct {
	Schedule     life.Curve // by mother's age; scaled to the total rates below
	Start        float64    // children per woman in the start year
	Ultimate     float64
	UltimateYear int
	Volatility   float64 // yearly step of every age's rate, in births per woman
}

// Adoptions alternate between a low and a high regime.
type Adoptions struct {
	Low, High   float64 // adoptions a year
	Switch      float64 // yearly probability of changing regime
	StartsHigh  float64 // probability of the high regime in the start year
	RegimeYears int     // span over which the durations of regimes are measured
	// OtherSwitches are probabilities whose durations are shown for comparison.
	OtherSwitches []float64
}

// Uptake is how far parents use the plan. Volatilities are yearly steps.
type Uptake struct {
	Participation           float64 // share of births and adoptions that lead to benefits
	ParticipationVolatility float64
	Utilisation             float64 // share of the available weeks that are taken
	UtilisationVolatility   float64
}

// Labour gives the payroll, over the ages of Employment. Only its shape
// matters: Fund sets its level.
type Labour struct {
	Employment           [2]life.Curve // share of people employed, in the start year
	Earnings             [2]life.Curve // insurable, per person employed
	RetirementAge        [2]float64    // mean, in the start year and at the horizon
	RetirementVolatility float64       // yearly step, in years
	ShiftFromAge         int           // a later retirement moves employment above this age
	AgeAtDeath           [2]float64    // of retirees, in the start year and at the horizon
}

// Fund holds the opening accounts and the path of costs.
type Fund struct {
	OpeningYear     int     // the fund is known at the end of this year
	Opening         float64 // dollars
	OpeningBenefits float64 // dollars paid in the opening year
	Administration  float64 // share of outgo
	CostRate        float64 // mean outgo over mean payroll in the year after the opening year
	CostDrift       float64 // yearly change in the cost of a claim, relative to wages
	DriftEndYear    int
	BenefitChange   float64 // relative change in the cost of a claim, from Funding.PolicyYear
	NetReturn       float64 // return on the fund, or cost of its debt, relative to wages
	WageGrowth      float64 // used only to state amounts in each year's dollars
}

// Funding holds the contribution rates and the policies that adjust them.
type Funding struct {
	OpeningRate  float64 // paid until the year before PolicyYear; policies start from it
	PolicyYear   int     // first year of the current rate, the equilibrium rates and the policies
	CurrentRate  float64
	GlideEndYear int // the variable equilibrium rate falls until this year

	StepPerWeek  float64 // relative change in the rate for each week of shortfall
	LargeChange  float64 // a relative change above this is large
	EarlyEndYear int     // the early period runs from PolicyYear to this year
	LateEndYear  int     // the late period runs from the next to this one
	Chosen       Policy  // the policy whose bands are kept
	Policies     []Policy
}

// A Policy moves the contribution rate each year to bring the fund to a target.
type Policy struct {
	TargetWeeks       float64
	AmortisationYears float64
	Cap               float64 // largest relative change of the rate in a year
}
