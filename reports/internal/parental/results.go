package parental

import (
	"math"
	"strconv"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var (
	rateFormat        = exhibit.Percent(3)
	returnFormat      = exhibit.Percent(2)
	weeksFormat       = exhibit.Decimal(1)
	probabilityFormat = exhibit.Format{Decimals: 2, Scale: 100, Symbol: exhibit.PercentSymbol, Estimate: true}
	shareFormat       = exhibit.Percent(1)
	childrenFormat    = exhibit.Decimal(2)
	countFormat       = exhibit.Decimal(0)
	yearsFormat       = exhibit.Decimal(1)
)

// A wording is a label not yet put into words: most results are never described.
type wording struct {
	key       string
	arguments []any // may hold wordings
}

func words(key string, arguments ...any) wording { return wording{key, arguments} }

func (w wording) text() locale.Text {
	arguments := make([]any, len(w.arguments))
	for i, argument := range w.arguments {
		if inner, ok := argument.(wording); ok {
			argument = inner.text()
		}
		arguments[i] = argument
	}
	return say(w.key, arguments...)
}

// A result is one entry of the flat key space.
type result struct {
	value  float64
	format exhibit.Format
	label  wording
	trial  *measure // nil if trials have no such result of their own
}

// A measure is what a result is in one trial.
type measure struct {
	label     wording
	of        func(*parental.Trial) float64
	financing parental.Financing // whose accounts explain it
	policy    *parental.Policy   // if not the chosen one
}

// neverMet is true of a probability that no trial meets, whose standard error of zero means nothing.
func (r result) neverMet() bool { return r.format == probabilityFormat && r.value == 0 }

type catalogue map[string]result

// Values implements valuation.Outcome.
func (o *outcome) Values() map[string]float64 {
	values := make(map[string]float64, len(o.results()))
	for key, r := range o.results() {
		values[key] = r.value
	}
	return values
}

// Describe implements valuation.Outcome.
func (o *outcome) Describe(key string) (locale.Text, exhibit.Format) {
	r, known := o.results()[key]
	if !known {
		return locale.Verbatim(key), exhibit.Decimal(3)
	}
	return r.label.text(), r.format
}

// A headline is a leading result, with its Monte Carlo standard error.
type headline struct {
	key, name     string
	standardError float64
}

func (o *outcome) headlines() []headline {
	errors, chosen := o.StandardErrors, "borrowing."+o.policyKey(o.in.Funding.Chosen)
	return []headline{
		{"rate.constant", "rate.constant", errors.Constant},
		{dated("rate.variable", o.in.Funding.PolicyYear), "rate.variable.first", errors.VariableFirst},
		{dated("rate.variable", o.in.Horizon), "rate.variable.final", errors.VariableLast},
		{dated("fund.current.mean", o.in.Horizon), "fund.current.mean.final", errors.FinalWeeks},
		{chosen + ".early", "borrowing.policy.early", errors.BorrowingEarly},
		{chosen + ".late", "borrowing.policy.late", errors.BorrowingLate},
	}
}

// Headlines implements valuation.Outcome.
func (o *outcome) Headlines() []valuation.Headline {
	var headlines []valuation.Headline
	for _, h := range o.headlines() {
		r := o.results()[h.key]
		note := say("standard_error", finer(r.format).Text(h.standardError))
		if r.neverMet() {
			note = say("never_met")
		}
		headlines = append(headlines, valuation.Headline{Key: h.key, Name: h.name, Note: note})
	}
	return headlines
}

func finer(format exhibit.Format) exhibit.Format {
	format.Decimals++
	return format
}

func dated(key string, year int) string { return key + "." + strconv.Itoa(year) }

func (o *outcome) catalogue() catalogue {
	c := catalogue{}
	o.addExperience(c)
	o.addFunds(c)
	o.addPolicies(c)
	for _, h := range o.headlines() {
		r := c[h.key]
		c["standard_error."+h.name] = result{value: h.standardError, format: finer(r.format), label: words("result.standard_error", r.label)}
		r.label = words("result." + h.name)
		c[h.name] = r
	}
	return c
}

// addBand adds KEY.mean, .low, .high, .min and .max, each followed by a suffix.
func (c catalogue) addBand(key, suffix string, band montecarlo.Band, format exhibit.Format, trial *measure) {
	for statistic, value := range map[string]float64{"mean": band.Mean, "low": band.Low, "high": band.High, "min": band.Min, "max": band.Max} {
		c[key+"."+statistic+suffix] = result{value, format, words("result."+statistic, trial.label), trial}
	}
}

// A yearly is a quantity that has a band each year.
type yearly struct {
	key       string
	label     wording
	fan       parental.Fan
	format    exhibit.Format
	of        func(*parental.TrialYear) float64
	financing parental.Financing
}

// addFan adds KEY.STATISTIC.YEAR.
func (o *outcome) addFan(c catalogue, y yearly) {
	for year := y.fan.First; year <= o.in.Horizon; year++ {
		c.addBand(y.key, dated("", year), y.fan.At(year), y.format, &measure{
			label: words("result.in", y.label, year), financing: y.financing,
			of: func(t *parental.Trial) float64 { return y.of(&t.Years[year-o.in.StartYear]) },
		})
	}
}

func (o *outcome) experience() []yearly {
	type year = parental.TrialYear
	quantity := func(key string, fan parental.Fan, format exhibit.Format, of func(*year) float64) yearly {
		return yearly{key, words("result." + key), fan, format, of, parental.Chosen}
	}
	return []yearly{
		quantity("tfr", o.Fertility, childrenFormat, func(y *year) float64 { return y.Fertility }),
		quantity("births", o.Births, countFormat, func(y *year) float64 { return y.Births }),
		quantity("participation", o.Participation, shareFormat, func(y *year) float64 { return y.Participation }),
		quantity("utilisation", o.Utilisation, shareFormat, func(y *year) float64 { return y.Utilisation }),
		quantity("retirement_age", o.RetirementAge, yearsFormat, func(y *year) float64 { return y.RetirementAge }),
		quantity("retirement_years", o.RetirementYears, yearsFormat, func(y *year) float64 { return y.RetirementYears }),
	}
}

func (o *outcome) addExperience(c catalogue) {
	for _, y := range o.experience() {
		o.addFan(c, y)
	}
	c.addBand("completed_fertility", "", o.CompletedFertility, childrenFormat, &measure{
		label: words("result.completed_fertility"), financing: parental.Chosen,
		of: func(t *parental.Trial) float64 { return t.CompletedFertility },
	})
	c.addBand("adoptions", "", o.Adoptions, countFormat, &measure{
		label: words("result.adoptions"), financing: parental.Chosen,
		of: func(t *parental.Trial) float64 { return t.MeanAdoptions },
	})

	averaged := func(key, suffix string, band montecarlo.Band, format exhibit.Format, label wording) {
		for statistic, value := range map[string]float64{"mean": band.Mean, "low": band.Low, "high": band.High} {
			c[key+"."+statistic+suffix] = result{value: value, format: format, label: words("result."+statistic, label)}
		}
	}
	averaged("regime_years", "", montecarlo.Band{Mean: o.Regimes.Mean, Low: o.Regimes.Low, High: o.Regimes.High}, yearsFormat, words("result.regime_years"))
	const lastYears = 6
	last := period{max(o.in.Horizon-lastYears+1, o.in.StartYear), o.in.Horizon}
	averaged("births", ".last_six_years", last.average(o.Births), countFormat, words("result.in", words("result.births"), last.label()))
	for _, decade := range o.decades() {
		suffix := dated("", decade.from/10*10) + "s"
		for key, fan := range map[string]parental.Fan{"participation": o.Participation, "utilisation": o.Utilisation} {
			averaged(key, suffix, decade.average(fan), shareFormat, words("result.in", words("result."+key), decade.label()))
		}
	}
}

// financingKeys names each parental.Financing.
var financingKeys = [...]string{
	parental.Current: "current", parental.CurrentModerate: "current_moderate",
	parental.Constant: "constant", parental.Variable: "variable", parental.Chosen: "policy",
}

func (o *outcome) addFunds(c catalogue) {
	for index, key := range financingKeys {
		financing, under := parental.Financing(index), words("under."+key)
		fund := o.Funds[financing]
		o.addFan(c, yearly{"fund." + key, words("result.fund", under), fund.Weeks, weeksFormat,
			func(y *parental.TrialYear) float64 { return y.Weeks[financing] }, financing})
		low := o.lowPoint(financing)
		c["fund."+key+".lowest"] = result{value: low.weeks, format: weeksFormat, label: words("result.lowest", under)}
		for event, year := range map[string]float64{"lowest_year": float64(low.year), "first_negative_year": low.firstNegative, "last_negative_year": low.lastNegative} {
			c["fund."+key+"."+event] = result{value: year, format: exhibit.Plain, label: words("result."+event, under)}
		}
		for _, a := range fund.Accounts {
			for item, dollars := range map[string]float64{"contributions": a.Contributions, "benefits": a.Benefits, "payroll": a.Payroll, "fund_dollars": a.Closing} {
				c[dated(item+"."+key, a.Year)] = result{value: dollars, format: exhibit.Money(a.Benefits), label: words("result.in", words("result."+item, under), a.Year)}
			}
		}
	}
	c["fund.policy.early_peak"] = result{value: o.earlyPeak(), format: weeksFormat, label: words("result.early_peak", o.early().label())}

	c["rate.constant"] = result{o.Equilibrium.Constant, rateFormat, words("result.rate.constant"), &measure{
		label: words("result.own_equilibrium"), financing: parental.Constant,
		of: func(t *parental.Trial) float64 { return t.Equilibrium },
	}}
	for _, a := range o.Funds[parental.Variable].Accounts {
		c[dated("rate.variable", a.Year)] = result{value: a.Rate, format: rateFormat, label: words("result.in", words("result.rate.variable"), a.Year)}
	}
	c["rate.variable.held_until"] = result{value: float64(o.Equilibrium.HeldUntil), format: exhibit.Plain, label: words("result.held_until")}
	o.addFan(c, yearly{"rate.policy", words("result.rate.policy"), o.ChosenRate, rateFormat,
		func(y *parental.TrialYear) float64 { return y.ChosenRate }, parental.Chosen})
	for _, rate := range o.fixedRates() {
		for payer, share := range o.payerShares() {
			c["rate."+payers[payer]+"."+rate.key] = result{value: rate.combined * share, format: rateFormat, label: words("result.in", rate.label, words("payer."+payers[payer]))}
		}
	}
}

// A lowPoint describes the mean fund from the policy year. Years that do not happen are NaN.
type lowPoint struct {
	weeks                       float64
	year                        int
	firstNegative, lastNegative float64
}

func (o *outcome) lowPoint(financing parental.Financing) lowPoint {
	low := lowPoint{weeks: math.Inf(1), firstNegative: math.NaN(), lastNegative: math.NaN()}
	for year := o.in.Funding.PolicyYear; year <= o.in.Horizon; year++ {
		weeks := o.Funds[financing].Weeks.At(year).Mean
		if weeks < low.weeks {
			low.weeks, low.year = weeks, year
		}
		if weeks < 0 {
			low.lastNegative = float64(year)
			if math.IsNaN(low.firstNegative) {
				low.firstNegative = float64(year)
			}
		}
	}
	return low
}

func (o *outcome) earlyPeak() float64 {
	peak := math.Inf(-1)
	for year := o.early().from; year <= o.early().to; year++ {
		peak = max(peak, o.Funds[parental.Chosen].Weeks.At(year).Mean)
	}
	return peak
}

// policyKey is "10w.5y", followed by ".cap25" unless the cap is the chosen policy's.
func (o *outcome) policyKey(p parental.Policy) string {
	short := func(value float64) string { return strconv.FormatFloat(value, 'g', 10, 64) }
	key := short(p.TargetWeeks) + "w." + short(p.AmortisationYears) + "y"
	if !same(p.Cap, o.in.Funding.Chosen.Cap) {
		key += ".cap" + short(100*p.Cap)
	}
	return key
}

func (o *outcome) addPolicies(c catalogue) {
	for _, p := range append([]parental.PolicyResults{o.Chosen}, o.Policies...) {
		key, label := o.policyKey(p.Policy), policyLabel(p.Policy)
		borrowing := func(over period, probability float64) result {
			return result{probability, probabilityFormat, words("result.borrowing", over.label(), label), &measure{
				label: words("result.years_borrowing", over.label(), label), financing: parental.Chosen, policy: &p.Policy,
				of: over.borrowing,
			}}
		}
		c["borrowing."+key+".early"] = borrowing(o.early(), p.BorrowingEarly)
		c["borrowing."+key+".late"] = borrowing(o.late(), p.BorrowingLate)
		c["large_change."+key] = result{value: p.LargeChange, format: probabilityFormat, label: words("result.large_change", percentText(o.in.Funding.LargeChange), label)}
		c["mean_change."+key] = result{value: p.MeanChange, format: probabilityFormat, label: words("result.mean_change", label)}
		c["deviation."+key] = result{value: p.LateDeviation, format: finer(rateFormat), label: words("result.deviation", o.late().label(), label)}
	}
	target, years := math.NaN(), math.NaN()
	if best, found := steadiest(o.grid()); found {
		target, years = best.TargetWeeks, best.AmortisationYears
	}
	c["steadiest.target_weeks"] = result{value: target, format: weeksFormat, label: words("result.steadiest.target_weeks")}
	c["steadiest.amortisation_years"] = result{value: years, format: exhibit.Plain, label: words("result.steadiest.amortisation_years")}
}
