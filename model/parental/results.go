package parental

import (
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// A Financing is one way of setting the contribution rate.
type Financing int

// The financings whose funds are projected in full.
const (
	Current         Financing = iota // the current rate
	CurrentModerate                  // the same, with only births and adoptions random
	Constant                         // the constant equilibrium rate
	Variable                         // the variable equilibrium rate
	Chosen                           // the chosen policy
	financings
)

// A Fan holds the band of a quantity in each year from First to the horizon.
type Fan struct {
	First int
	Bands []montecarlo.Band
}

// At returns the band of a year, or of the nearest one projected.
func (f Fan) At(year int) montecarlo.Band {
	return f.Bands[min(max(year-f.First, 0), len(f.Bands)-1)]
}

// Results is what the trials give. Curves are by calendar year unless they say otherwise.
type Results struct {
	Fertility       Fan // total fertility rate
	Births          Fan
	Participation   Fan
	Utilisation     Fan
	RetirementAge   Fan
	RetirementYears Fan // age at death less retirement age

	// CompletedFertility follows the women who reach the last fertile age at the horizon.
	CompletedFertility montecarlo.Band
	// Adoptions is the band of each trial's yearly mean after the start year.
	Adoptions montecarlo.Band
	// HighYears[n] is the share of trials with n years of high adoptions after the start year.
	HighYears []float64
	// Regimes is for Adoptions.Switch, and OtherRegimes for Adoptions.OtherSwitches.
	Regimes      Regimes
	OtherRegimes []Regimes
	Employment   Employment

	Equilibrium Equilibrium
	Funds       [financings]FundProjection
	ChosenRate  Fan
	Chosen      PolicyResults
	Policies    []PolicyResults // in the order of Funding.Policies

	StandardErrors StandardErrors
}

// Employment holds employment rates by age, both sexes together.
type Employment struct {
	Start life.Curve
	// At the horizon, for the mean, low and high retirement ages.
	Mean, Low, High life.Curve
}

// Equilibrium holds the rates that empty the mean fund at the horizon.
type Equilibrium struct {
	Constant      float64
	VariableFirst float64 // held from the policy year to HeldUntil
	VariableLast  float64 // from LevelFrom to the horizon
	HeldUntil     int
	LevelFrom     int
}

// A FundProjection is the fund under one financing, from the opening year.
type FundProjection struct {
	// Weeks is the fund in weeks of benefits. Under fixed rates its mean is
	// the mean fund over mean benefits; under a policy, the mean of the trials.
	Weeks Fan
	// Accounts holds the means of each year after the opening year.
	Accounts []Account
}

// An Account is one year of the fund, in dollars of that year.
type Account struct {
	Year           int
	Rate           float64 // contributions over payroll
	Payroll        float64
	Opening        float64
	Contributions  float64
	Benefits       float64
	Administration float64
	Return         float64 // earned on the fund, or paid on its debt
	Closing        float64
}

// PolicyResults describes one policy. Probabilities are shares of trial-years.
type PolicyResults struct {
	Policy
	BorrowingEarly float64 // fund below 0
	BorrowingLate  float64
	LargeChange    float64 // over both periods
	MeanChange     float64 // relative size of a yearly change, over both periods
	LateRate       float64 // mean
	LateDeviation  float64 // standard deviation of the rate, pooling trials and late years
	MeanRate       life.Curve
}

// StandardErrors holds the Monte Carlo standard errors of the headline results.
type StandardErrors struct {
	Constant, VariableFirst, VariableLast float64
	FinalWeeks                            float64 // mean fund at the horizon, at the current rate
	BorrowingEarly, BorrowingLate         float64 // under the chosen policy
}
