package parental

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

func project(t testing.TB, in Inputs) *Results {
	t.Helper()
	results, err := Project(t.Context(), in, nil)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// agree allows for rounding error alone.
func agree(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*max(math.Abs(want), 0.1)) {
		t.Fatalf("%s is %.12g, want %.12g", what, got, want)
	}
}

func agreeWithFan(t *testing.T, what string, in Inputs, fan Fan, path func(trial int) []float64) {
	t.Helper()
	var paths [][]float64
	for trial := range in.Trials {
		paths = append(paths, path(trial))
	}
	for year := fan.First; year <= in.Horizon; year++ {
		var values []float64
		for _, path := range paths {
			values = append(values, path[year-in.StartYear])
		}
		band := fan.At(year)
		agree(t, what+", lowest", band.Min, slices.Min(values))
		agree(t, what+", highest", band.Max, slices.Max(values))
		agree(t, what+", lower bound", band.Low, montecarlo.Percentile(values, 0.05))
		agree(t, what+", upper bound", band.High, montecarlo.Percentile(values, 0.95))
	}
}

func TestEveryBandAgreesWithThePlainMethod(t *testing.T) {
	in := smallPlan()
	r, s := project(t, in), studyPlainly(in)
	agreeWithFan(t, "fertility", in, r.Fertility, func(i int) []float64 { return s.trials[i].fertility })
	agreeWithFan(t, "births", in, r.Births, func(i int) []float64 { return s.trials[i].births })
	completed := 0.0
	for _, trial := range s.trials {
		completed += trial.completed / float64(in.Trials)
	}
	agree(t, "completed fertility", r.CompletedFertility.Mean, completed)

	variable := func(year int, _, _ float64) float64 { return r.Funds[Variable].Accounts[year-in.StartYear-1].Rate }
	for financing, rate := range map[Financing]func(int, float64, float64) float64{
		Current: fixed(0.013), CurrentModerate: fixed(0.013), Constant: fixed(r.Equilibrium.Constant), Variable: variable, Chosen: s.under(in.Funding.Chosen),
	} {
		trials := s.trials
		if financing == CurrentModerate {
			trials = s.moderate
		}
		agreeWithFan(t, "fund", in, r.Funds[financing].Weeks, func(i int) []float64 { _, weeks := s.fund(trials[i], rate); return weeks })
		var fund, benefits float64
		for _, trial := range trials {
			_, weeks := s.fund(trial, rate)
			fund, benefits = fund+weeks[30]*trial.claims[30]/52, benefits+trial.claims[30]
		}
		account := r.Funds[financing].Accounts[29]
		agree(t, "mean fund over mean benefits", account.Closing/account.Benefits, fund/benefits)
	}
	agreeWithFan(t, "rate", in, r.ChosenRate, func(i int) []float64 { rates, _ := s.fund(s.trials[i], s.under(in.Funding.Chosen)); return rates })
}

func TestPolicyStatisticsAgreeWithThePlainMethod(t *testing.T) {
	in := smallPlan()
	r, s := project(t, in), studyPlainly(in)
	for _, got := range append(r.Policies, r.Chosen) {
		var early, late, large, changes, lateRates []float64
		for _, trial := range s.trials {
			rates, weeks := s.fund(trial, s.under(got.Policy))
			for year := 2028; year <= 2080; year++ {
				at := year - in.StartYear
				change, debt := math.Abs(rates[at]/rates[at-1]-1), float64(oneIf(weeks[at] < 0))
				changes, large = append(changes, change), append(large, float64(oneIf(change > 0.04+1e-12)))
				if year <= 2040 {
					early = append(early, debt)
				} else {
					late, lateRates = append(late, debt), append(lateRates, rates[at])
				}
			}
		}
		agree(t, "early borrowing", got.BorrowingEarly, stat.Mean(early, nil))
		agree(t, "late borrowing", got.BorrowingLate, stat.Mean(late, nil))
		agree(t, "large changes", got.LargeChange, stat.Mean(large, nil))
		agree(t, "mean change", got.MeanChange, stat.Mean(changes, nil))
		agree(t, "late rate", got.LateRate, stat.Mean(lateRates, nil))
		agree(t, "late deviation", got.LateDeviation, stat.PopStdDev(lateRates, nil))
	}
}

func TestWithoutVolatilityTheBandsCollapseOntoOneProjection(t *testing.T) {
	in := smallPlan()
	in.Fertility.Volatility, in.Labour.RetirementVolatility, in.Adoptions.High = 0, 0, in.Adoptions.Low
	in.Uptake.ParticipationVolatility, in.Uptake.UtilisationVolatility = 0, 0
	in.Trials = 1
	s := studyPlainly(in)
	_, current := s.fund(s.trials[0], fixed(in.Funding.CurrentRate))
	rates, chosen := s.fund(s.trials[0], s.under(in.Funding.Chosen))

	in.Trials = 4500
	r := project(t, in)
	for fan, want := range map[*Fan][]float64{
		&r.Births: s.trials[0].births, &r.Funds[Current].Weeks: current, &r.Funds[CurrentModerate].Weeks: current, &r.Funds[Chosen].Weeks: chosen, &r.ChosenRate: rates,
	} {
		for year := fan.First; year <= in.Horizon; year++ {
			band := fan.At(year)
			for _, got := range []float64{band.Mean, band.Low, band.High, band.Min, band.Max} {
				agree(t, "a collapsed band", got, want[year-in.StartYear])
			}
		}
	}
	agree(t, "standard error", r.StandardErrors.FinalWeeks, 0)
}

func TestResultsAreIdenticalOnAnyNumberOfCores(t *testing.T) {
	in := smallPlan()
	in.Trials = 4321
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := project(t, in)
	runtime.GOMAXPROCS(7)
	if !reflect.DeepEqual(one, project(t, in)) {
		t.Error("one core and seven give different results")
	}
}

func TestEquilibriumRatesEmptyTheMeanFund(t *testing.T) {
	in := smallPlan()
	in.Fertility.Ultimate, in.Fund.Opening = 1.2, 0 // costs peak early
	r := project(t, in)
	e := r.Equilibrium
	if !(e.VariableFirst > e.Constant && e.Constant > e.VariableLast) {
		t.Fatalf("the variable rate should start above the constant one and end below it: %+v", e)
	}
	variable := r.Funds[Variable]
	agree(t, "the fund at its low point", variable.Weeks.At(e.HeldUntil).Mean, 0)
	agree(t, "the final fund", variable.Weeks.At(in.Horizon).Mean, 0)
	for _, a := range variable.Accounts[2:] {
		share := min(max(float64(a.Year-e.HeldUntil)/float64(2070-e.HeldUntil), 0), 1)
		agree(t, "the variable rate", a.Rate, life.Linear(e.VariableFirst, e.VariableLast, share))
		if a.Year <= e.HeldUntil && a.Closing < 0 {
			t.Errorf("the mean fund is negative in %d", a.Year)
		}
	}
	in.Funding.CurrentRate = e.Constant
	agree(t, "the final fund at the constant rate", project(t, in).Funds[Current].Weeks.At(in.Horizon).Mean, 0)
}

func TestTheVariableRateNeverLeavesTheMeanFundNegative(t *testing.T) {
	staged := 0
	for _, ultimate := range []float64{1.2, 1.5, 1.8} {
		for _, glideEnd := range []int{2020, 2035, 2050, 2070, 2100} {
			in := smallPlan()
			in.Trials, in.Fertility.Ultimate, in.Fund.Opening, in.Funding.GlideEndYear = 20, ultimate, -3e7, glideEnd
			r := project(t, in)
			e, accounts := r.Equilibrium, r.Funds[Variable].Accounts[2:]
			for i, a := range accounts {
				if a.Closing < 0 || i > 0 && a.Rate > accounts[i-1].Rate {
					t.Fatalf("fertility %g, glide to %d: the fund is %g in %d, at a rate of %g", ultimate, glideEnd, a.Closing, a.Year, a.Rate)
				}
				if a.Year >= e.LevelFrom {
					agree(t, "the level rate", a.Rate, e.VariableLast)
				}
				staged += oneIf(a.Closing == 0 && a.Year > e.HeldUntil && a.Year < in.Horizon)
			}
			agree(t, "the final fund", accounts[len(accounts)-1].Closing, 0)
		}
	}
	if staged == 0 {
		t.Error("no case needs the rate to fall in stages")
	}
}

func TestAChangeInBenefitsMovesBenefitsAndLeavesThePayroll(t *testing.T) {
	for _, policyYear := range []int{2026, 2028} { // the first is the year of the cost rate
		in := smallPlan()
		in.Trials, in.Funding.PolicyYear = 20, policyYear
		before := project(t, in).Funds[Current].Accounts
		in.Fund.BenefitChange = 0.1
		for i, a := range project(t, in).Funds[Current].Accounts {
			agree(t, "benefits", a.Benefits, before[i].Benefits*(1+0.1*float64(oneIf(a.Year >= policyYear))))
			agree(t, "payroll", a.Payroll, before[i].Payroll)
		}
	}
}

func TestAChangeCappedAtTheThresholdIsNotLarge(t *testing.T) {
	in := smallPlan()
	in.Funding.Chosen = Policy{TargetWeeks: 20, AmortisationYears: 1, Cap: math.Nextafter(in.Funding.LargeChange, 1)}
	agree(t, "large changes", project(t, in).Chosen.LargeChange, 0)
}

func TestAccountsRollForward(t *testing.T) {
	in := smallPlan()
	for _, fund := range project(t, in).Funds {
		for _, a := range fund.Accounts {
			agree(t, "income", a.Opening+a.Contributions+a.Return, a.Closing+a.Benefits+a.Administration)
		}
	}
	first := project(t, in).Funds[Current].Accounts[0]
	agree(t, "the cost rate", (first.Benefits+first.Administration)/first.Payroll, in.Fund.CostRate)
}

func TestStandardErrorsMatchTheSpreadBetweenSeeds(t *testing.T) {
	in := smallPlan()
	in.Horizon, in.Funding.LateEndYear, in.Funding.GlideEndYear, in.Funding.Policies = 2050, 2050, 2045, nil
	in.Fertility.Ultimate, in.Fund.Opening, in.Funding.Chosen.TargetWeeks = 1.2, 0, 3
	var estimates, errors [6][]float64
	const seeds = 150
	for in.Seed = 0; in.Seed < seeds; in.Seed++ {
		r := project(t, in)
		e, se := r.Equilibrium, r.StandardErrors
		for i, pair := range [][2]float64{
			{e.Constant, se.Constant}, {e.VariableFirst, se.VariableFirst}, {e.VariableLast, se.VariableLast},
			{r.Funds[Current].Weeks.At(2050).Mean, se.FinalWeeks}, {r.Chosen.BorrowingEarly, se.BorrowingEarly}, {r.Chosen.BorrowingLate, se.BorrowingLate},
		} {
			estimates[i], errors[i] = append(estimates[i], pair[0]), append(errors[i], pair[1])
		}
	}
	for i := range estimates {
		// A deviation measured on n seeds is itself uncertain by 1/√(2n).
		if ratio := stat.Mean(errors[i], nil) / stat.StdDev(estimates[i], nil); !(math.Abs(ratio-1) < 4/math.Sqrt(2*seeds)) {
			t.Errorf("headline %d: the standard error is %.2f times the spread between seeds", i, ratio)
		}
	}
}

func TestRegimesLastAsTheorySays(t *testing.T) {
	in := smallPlan()
	in.Trials = 4000
	r := project(t, in)
	if want := 40 / (1 + 39*0.15); math.Abs(r.Regimes.Mean-want) > 0.12 {
		t.Errorf("regimes last %g years, want %g", r.Regimes.Mean, want)
	}
	agree(t, "a regime that never ends", r.OtherRegimes[0].ByLength[40], 1)
	agree(t, "regimes that end each year", r.OtherRegimes[1].Mean, 1)
}

func TestAReplayedTrialIsTheOneInTheResults(t *testing.T) {
	in := smallPlan()
	in.Trials = 201 // so that the 5th percentile is a trial
	final := func(trial *Trial) float64 { return trial.Years[60].Weeks[Chosen] }
	replayed, err := Replay(t.Context(), in, 0.05, final)
	if err != nil {
		t.Fatal(err)
	}
	agree(t, "the trial's fund", final(&replayed.Trial), project(t, in).Funds[Chosen].Weeks.At(2085).Low)
	agree(t, "the percentile", replayed.Percentile, replayed.Value)

	s := studyPlainly(in)
	plain := s.trials[replayed.Number-1]
	agree(t, "its births", replayed.Years[40].Births, plain.births[40])
	_, weeks := s.fund(plain, fixed(replayed.Equilibrium))
	agree(t, "its fund at its own equilibrium rate", weeks[60], 0)
	for _, accounts := range replayed.Accounts {
		for _, a := range accounts {
			agree(t, "income", a.Opening+a.Contributions+a.Return, a.Closing+a.Benefits+a.Administration)
		}
	}
}

func TestATrialIsTheSameWhateverTheNumberOfTrials(t *testing.T) {
	births := func(trials int) float64 {
		in := smallPlan()
		in.Trials = trials
		replayed, err := Replay(t.Context(), in, 1, func(trial *Trial) float64 { return float64(oneIf(trial.Number == 17)) })
		if err != nil {
			t.Fatal(err)
		}
		return replayed.Years[50].Births
	}
	if few, many := births(20), births(777); few != many {
		t.Errorf("trial 17 has %g births among 20 trials and %g among 777", few, many)
	}
}

func TestWhatCannotBeProjectedIsAnError(t *testing.T) {
	for want, spoil := range map[error]func(*Inputs){
		ErrInputs:     func(in *Inputs) { *in = Inputs{} },
		ErrNoBenefits: func(in *Inputs) { in.Uptake.ParticipationVolatility = 0.1 },
		ErrNoPayroll:  func(in *Inputs) { in.Labour.Earnings = [2]life.Curve{} },
		ErrEmigration: func(in *Inputs) { in.Population.MigrationScale = -100 },
	} {
		in := smallPlan()
		spoil(&in)
		if _, err := Project(t.Context(), in, nil); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestAProjectionStopsWhenCancelled(t *testing.T) {
	in := smallPlan()
	in.Trials = MaxTrials
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Project(ctx, in, func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func BenchmarkProject(b *testing.B) {
	in := smallPlan()
	in.Trials, in.Horizon, in.Funding.LateEndYear, in.Funding.Policies = 100_000, 2058, 2057, nil
	for i := range 56 {
		in.Funding.Policies = append(in.Funding.Policies, Policy{TargetWeeks: float64(1 + i/8), AmortisationYears: float64(1 + i%8), Cap: 0.1})
	}
	for b.Loop() {
		project(b, in)
	}
}
