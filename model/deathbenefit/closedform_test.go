package deathbenefit_test

import (
	"math"
	"testing"

	model "github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/model/life"
)

const exact = 1e-12

func TestAServingMembersClaimIsTheRateOfDeathTimesTheBenefit(t *testing.T) {
	in := barePlan(0.1, 0.05, model.Member{Age: 50, Salary: 100000, Count: 1})
	first := project(t, in).Years[1]
	near(t, "benefits", first.Serving.Benefits(), 20000, exact)
	near(t, "deaths", first.Movements.Deaths, 0.1, exact)
}

func TestRetiringWithTheSameCoverLeavesTheYearsClaimsAsTheyWere(t *testing.T) {
	in := barePlan(0.1, 0.05, model.Member{Age: 50, Salary: 100000, Count: 1})
	rates := &in.Groups[0].Rates[life.Male]
	rates.RetirementByAge, rates.RetirementElection = level(0.4), level(1)
	first := project(t, in).Years[1]
	near(t, "benefits", first.All().Benefits(), 20000, exact)
	near(t, "those of pensioners", first.Pensioners.Benefits(), 0.4*0.05*200000, exact)
	near(t, "deaths", first.Movements.Deaths, 0.1, exact)
}

func TestTalliesHoldTheLeastBenefit(t *testing.T) {
	serving := model.Member{Age: 40, Salary: 76000, Count: 50}
	in := barePlan(0.01, 0.05, serving, model.Member{Status: model.Deferred, Age: 40, Salary: 76000, Count: 1})
	in.Provisions.BenefitMultiple, in.Provisions.PaidUpAmount = 0.01, 7093
	results := project(t, in)
	near(t, "serving members' benefits", results.Census[0].Benefit, 50*7093, exact)
	near(t, "their claims", results.Years[1].Serving.Benefits(), 0.01*50*7093, exact)
	near(t, "a deferred annuitant's, which has no floor", results.Census[1].Benefit, 760, exact)
	explained, _ := model.Explain(in, serving)
	near(t, "the benefit explained", explained.Benefit, 7093, exact)
}

// assurance is that of a life who dies at a level rate for some years, and surely in the next.
func assurance(q, yield float64, years int) float64 {
	r := (1 - q) / (1 + yield)
	left := math.Pow(r, float64(years))
	return (q*(1-left)/(1-r) + left) / math.Sqrt(1+yield)
}

func TestLifelongCoverIsValuedBeyondTheHorizonLessItsReserve(t *testing.T) {
	const q, yield = 0.04, 0.05
	in := barePlan(q, yield,
		model.Member{Status: model.Retired, Age: 70, Salary: 50000, Count: 3},
		model.Member{Status: model.Retired, Age: 60, Salary: 50000, Count: 1})
	in.Provisions.PaidUpAmount = 5000
	want := 3*95000*assurance(q, yield, 40) + 100000*assurance(q, yield, 50)
	near(t, "cover not reserved", project(t, in).Unreserved.Benefits, want, exact)

	in.Members = model.MemberList{{Status: model.Retired, Age: 70, Count: 3}}
	if left := project(t, in).Unreserved; left != (model.PresentValues{}) {
		t.Errorf("paid-up cover leaves %v unreserved", left)
	}
}

func TestTheYoungestMembersCoverIsValuedWithImprovementToTheEnd(t *testing.T) {
	in := barePlan(0.02, 0.01, model.Member{Status: model.Retired, Age: 20, Salary: 50000, Count: 1})
	in.Groups[0].Rates[life.Male].Improvement = life.NewImprovement([]int{2020}, []life.Curve{level(0.01)})
	in.Horizon = 1
	short := project(t, in)
	in.Horizon = 100
	near(t, "cover not reserved", short.Unreserved.Benefits, project(t, in).InForce.Benefits, exact)
}

func TestCoverKeptAfterServiceIsADeferredAssurance(t *testing.T) {
	const q, yield, electing, yearsToGo = 0.04, 0.03, 0.8, 7
	in := barePlan(q, yield, model.Member{Age: 60 - yearsToGo, Salary: 50000, Count: 1})
	in.Provisions.ExitAge = 60
	in.Groups[0].Rates[life.Male].RetirementElection = level(electing)
	want := math.Pow((1-q)/(1+yield), yearsToGo) * electing * 100000 * assurance(q, yield, 50)
	results := project(t, in)
	near(t, "cover after service", results.AfterService.Benefits, want, exact)
	near(t, "pensioners' cover", results.Unreserved.Benefits, 0, 0)
}

func TestInterestIsOnTheOpeningBalanceAndHalfTheCashFlow(t *testing.T) {
	in := barePlan(0.1, 0, model.Member{Status: model.Retired, Age: 50, Salary: 50000, Count: 10})
	in.Account, in.Provisions.GovernmentShare = 1e6, 0.25
	in.Assumptions.Yield = life.NewCurve(2021, []float64{0.04, 0.07})
	years := project(t, in).Years
	// One of the ten dies. The other 9.5 life-years pay $150 each, and the sponsor a quarter of the claim.
	const flow = 1425 + 25000 - 100000
	const closing = 1e6 + flow + 0.04*(1e6+flow/2.0)
	near(t, "first interest", years[1].Interest, 0.04*(1e6+flow/2.0), exact)
	near(t, "first balance", years[1].Account, closing, exact)
	near(t, "net credits", years[1].NetCredits, closing-1e6, exact)
	near(t, "second interest", years[2].Interest, 0.07*(closing+0.9*flow/2), exact)
}

// agedSixtyFour has one member whose $100,000 falls by a tenth, and is $5,000 paid up, at the next birthday.
func agedSixtyFour(status model.Status) model.Inputs {
	in := barePlan(0.2, 0.05, model.Member{Status: status, Age: 64, Salary: 50000, Count: 1})
	p := &in.Provisions
	p.ReductionAge, p.ReductionStep = 65, 0.1
	p.PaidUpAmount, p.PaidUpPremium[life.Male] = 5000, level(0.06)
	return in
}

func TestPremiumsAndContributionsArePaidForThoseAliveInMidYear(t *testing.T) {
	for _, status := range []model.Status{model.Serving, model.Retired} {
		flows := project(t, agedSixtyFour(status)).Years[1].All()
		near(t, "premiums", flows.PaidUpPremiums, 0.9*300, exact)
		near(t, "contributions", flows.Contributions, 0.9*0.003*(50000+45000-2500)/2, exact)
		near(t, "term benefits", flows.TermBenefits, 0.2*(100000+85000)/2, exact)
		near(t, "paid-up benefits", flows.PaidUpBenefits, 0.2*5000/2, exact)
	}
}

func TestAtTheNearestBirthdayCoverChangesAtTheEndOfTheYear(t *testing.T) {
	for _, status := range []model.Status{model.Serving, model.Retired} {
		in := agedSixtyFour(status)
		in.Census.NearestBirthday = true
		years := project(t, in).Years
		near(t, "premiums", years[1].All().PaidUpPremiums, 0.8*300, exact)
		near(t, "first term benefits", years[1].All().TermBenefits, 0.2*100000, exact)
		near(t, "first paid-up benefits", years[1].All().PaidUpBenefits, 0, 0)
		near(t, "second term benefits", years[2].All().TermBenefits, 0.8*0.2*85000, exact)
	}
}
