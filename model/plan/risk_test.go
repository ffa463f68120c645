package plan_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/annexe-actuarial/annexe/model/plan"
)

// savings is a fund of 1,000 that nothing enters or leaves for ten years, against 2,000 due on the next day.
func savings(trials int) *plan.Inputs {
	in := oneMember(plan.Provision{On: on("retirement"), Amount: f("2000")})
	in.Decrements[0] = plan.Decrement{Name: "retirement", Timing: plan.Start, Rate: f("time=10")}
	in.Assets, in.HasAssets = 1000, true
	in.Forecast = plan.ForecastSettings{Years: 10, Trials: trials, Seed: 1, Confidence: 0.9, LeastRatio: 0.8}
	define(in, "fund_return = 6%", "return_volatility = 15%")
	return in
}

func TestAFundLeftAloneIsLognormal(t *testing.T) {
	const trials, z95 = 100_000, 1.6448536269514722
	risk := valued(t, savings(trials)).Risk
	variance := 10 * math.Log(1+0.15*0.15/(1.06*1.06))
	mean, spread := 1000*math.Pow(1.06, 10), math.Sqrt(variance)
	median := mean * math.Exp(-variance/2)
	within := func(what string, got, want, standardError float64) {
		t.Helper()
		if !(math.Abs(got-want) < 4*standardError) {
			t.Errorf("%s is %v, want %v within 4 × %v", what, got, want, standardError)
		}
	}
	// The standard error of a percentile is that of its share, over the density there.
	percentile := func(what string, got, share, z float64) {
		want := median * math.Exp(z*spread)
		density := math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) / (want * spread)
		within(what, got, want, math.Sqrt(share*(1-share)/trials)/density)
	}
	last := risk.Fund[10]
	percentile("the low bound", last.Low, 0.05, -z95)
	percentile("the median", last.Median, 0.5, 0)
	percentile("the high bound", last.High, 0.95, z95)
	agree(t, "the funded ratio", risk.FundedRatio[10].Low, last.Low/2000)

	errorOfMean := mean * math.Sqrt(math.Expm1(variance)/trials)
	within("the mean", last.Mean, mean, errorOfMean)
	agree(t, "the mean, added up apart", risk.LastFund.Mean, last.Mean)
	within("its standard error", risk.LastFund.StandardError, errorOfMean, errorOfMean/200)

	below := 0.5 * math.Erfc(-math.Log(0.8*2000/median)/spread/math.Sqrt2)
	errorOfChance := math.Sqrt(below * (1 - below) / trials)
	within("the chance of being below", risk.Below[10].Mean, below, errorOfChance)
	within("its standard error", risk.Below[10].StandardError, errorOfChance, errorOfChance/200)
}

func underPolicy(method plan.Method, trials int) *plan.Inputs {
	in := richPlan(rand.New(rand.NewPCG(4, 4)), 18)
	withEntrants(in)
	in.Methods, in.Forecast.Years = []plan.Method{method}, 30
	in.Forecast.Trials, in.Forecast.Confidence, in.Forecast.LeastRatio = trials, 0.9, 0.9
	define(in, "return_volatility = 12%", "last_contribution = 20000",
		"sponsor_contribution = MIN(1.2*last_contribution + 5000, MAX(0, normal_cost + (liability - fund)/10))")
	return in
}

func TestZeroVolatilityGivesThePlainForecast(t *testing.T) {
	for _, method := range allMethods {
		in := underPolicy(method, 700)
		define(in, "return_volatility = 0")
		results := valued(t, in)
		plain, risk := results.Forecast, results.Risk
		ranOut := 0.0
		for year := range 30 {
			for _, got := range []float64{risk.Fund[year+1].Min, risk.Fund[year+1].Median, risk.Fund[year+1].Max} {
				agree(t, "the fund", got, plain.Fund[year+1])
			}
			agree(t, "the contributions", risk.Contributions[year].Mean, plain.Contributions[year]+plain.Sponsor[year])
			if plain.Shortfall[year] > 0 {
				ranOut = 1
			}
			agree(t, "the chance of running out", risk.Exhausted[year].Mean, ranOut)
		}
		agree(t, "the cost", risk.Cost.Mean, plain.Cost)
	}
}

func TestWhatIsPaidInPaysForTheBenefitsAndTheLastFund(t *testing.T) {
	in := underPolicy(plan.EntryAge, 0)
	in.Forecast.Entrants = false
	define(in, "discount_rate = 5%")
	results := valued(t, in)
	spent := results.Forecast.Fund[30] * math.Pow(v, 30)
	for year := range 30 {
		spent += results.Discounted[plan.Benefit][year] + results.Discounted[plan.Expense][year]
	}
	agree(t, "the assets and the cost", in.Assets+results.Forecast.Cost, spent)
}

func TestPathsAreTakenAsGiven(t *testing.T) {
	in := savings(3)
	in.Forecast.Years, in.Forecast.Paths = 2, [][]float64{{-0.5, 2}, {0.1, 0.1}, {0, -0.1}}
	define(in, "discount_rate = 100%*(time=9)") // so that the liability is 1,000
	risk := valued(t, in).Risk
	agree(t, "the median", risk.Fund[2].Median, 1210)
	agree(t, "the mean", risk.Fund[2].Mean, (1500+1210+900)/3.0)
	agree(t, "the chance of being below at the end", risk.Below[2].Mean, 0)
	agree(t, "the chance of ever being below", risk.EverBelow.Mean, 1/3.0)

	in.Forecast.Paths[2] = []float64{0}
	if _, err := plan.Compile(in); err == nil {
		t.Error("a path that is too short is accepted")
	}
}

func TestAReplayedTrialIsTheOneAtItsPercentile(t *testing.T) {
	in := underPolicy(plan.ProjectedUnitCredit, 2001)
	risk := valued(t, in).Risk
	trial, err := risk.Replay(t.Context(), 0.95, func(trial *plan.Forecast) float64 { return trial.Fund[30] })
	if err != nil {
		t.Fatal(err)
	}
	agree(t, "its fund", trial.Fund[30], risk.Fund[30].High)

	// The plain forecast, given that trial's returns, is that trial.
	earned := "fund_return = SWITCH(time"
	for year, rate := range trial.Return {
		earned += fmt.Sprintf(", %d, %.17f", year, rate)
	}
	define(in, earned+")")
	in.Forecast.Trials = 0
	plain := valued(t, in).Forecast
	agree(t, "the plain fund", plain.Fund[30], trial.Fund[30])
	agree(t, "the plain cost", plain.Cost, trial.Cost)
}

func TestTrialsAreTheSameOnAnyNumberOfCores(t *testing.T) {
	on := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		r := valued(t, underPolicy(plan.EntryAge, 5000)).Risk
		return fmt.Sprint(r.Fund, r.Contributions, r.Below, r.Exhausted, r.EverBelow, r.Cost, r.LastFund)
	}
	if on(1) != on(5) {
		t.Error("the results differ")
	}
}

func TestAFaultThatOnlySomeTrialsMeetIsReported(t *testing.T) {
	in := savings(1000)
	define(in, "sponsor_contribution = SQRT(fund - 900)")
	compiled, err := plan.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := compiled.Value(t.Context(), nil); !errors.As(err, new(plan.Faults)) {
		t.Errorf("the error is %v", err)
	}
}

func BenchmarkTrials(b *testing.B) {
	compiled, err := plan.Compile(underPolicy(plan.EntryAge, 100_000))
	for b.Loop() && err == nil {
		_, err = compiled.Value(b.Context(), nil)
	}
	if err != nil {
		b.Fatal(err)
	}
}
