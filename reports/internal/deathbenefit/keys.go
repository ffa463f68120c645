package deathbenefit

import (
	"math"
	"strconv"
	"strings"

	model "github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A yearlyResult has a value under KEY.YEAR for each year projected.
type yearlyResult struct {
	key         string
	atValuation bool           // it has a value at the valuation date too
	format      exhibit.Format // zero for money
	value       func(model.Year) float64
}

var yearlyResults = []yearlyResult{
	{key: "account", atValuation: true, value: func(y model.Year) float64 { return y.Account }},
	{key: "liabilities", atValuation: true, value: model.Year.Liabilities},
	{key: "excess", atValuation: true, value: model.Year.Excess},
	{key: "excess_ratio", atValuation: true, format: exhibit.Decimal(2), value: model.Year.ExcessRatio},
	{key: "reserve.paid_up", atValuation: true, value: func(y model.Year) float64 { return y.PaidUpReserve }},
	{key: "reserve.ibnr", atValuation: true, value: func(y model.Year) float64 { return y.UnreportedClaims }},
	{key: "members.serving", atValuation: true, format: people, value: func(y model.Year) float64 { return y.Serving.Members }},
	{key: "members.pensioners", atValuation: true, format: people, value: func(y model.Year) float64 { return y.Pensioners.Members }},
	{key: "interest", value: func(y model.Year) float64 { return y.Interest }},
	{key: "net_credits", value: func(y model.Year) float64 { return y.NetCredits }},
	{key: "term_insurance", value: func(y model.Year) float64 { return y.All().TermInsurance }},
	{key: "contributions.participants", value: func(y model.Year) float64 { return y.All().Contributions }},
	{key: "contributions.government_term", value: func(y model.Year) float64 { return y.GovernmentTerm }},
	{key: "contributions.government_paid_up", value: func(y model.Year) float64 { return y.All().PaidUpPremiums }},
	{key: "contributions.special", value: func(y model.Year) float64 { return y.Special }},
	{key: "contributions.total", value: model.Year.Contributions},
	{key: "benefits.term", value: func(y model.Year) float64 { return y.All().TermBenefits }},
	{key: "benefits.paid_up", value: func(y model.Year) float64 { return y.All().PaidUpBenefits }},
	{key: "benefits.total", value: func(y model.Year) float64 { return y.All().Benefits() }},
	{key: "monthly_cost.non_elective", format: exhibit.Cents(1), value: func(y model.Year) float64 { return y.Serving.MonthlyCost() }},
	{key: "monthly_cost.elective", format: exhibit.Cents(1), value: func(y model.Year) float64 { return y.Pensioners.MonthlyCost() }},
	{key: "monthly_cost.all", format: exhibit.Cents(1), value: monthlyCost},
	{key: "single_premium.male", format: exhibit.Dollars(0), value: func(y model.Year) float64 { return y.SinglePremium[life.Male] }},
	{key: "single_premium.female", format: exhibit.Dollars(0), value: func(y model.Year) float64 { return y.SinglePremium[life.Female] }},
}

// people states its scale so as not to be the zero Format.
var people = exhibit.Scaled(1, 0)

func monthlyCost(y model.Year) float64 { return y.All().MonthlyCost() }

func yearKey(key string, year int) string { return key + "." + strconv.Itoa(year) }

// Values returns every result by key.
func (o *outcome) Values() map[string]float64 {
	values := map[string]float64{
		"deficit_year":                yearOrNever(o.DeficitYear),
		"exhaustion_year":             yearOrNever(o.ExhaustionYear),
		"present_value.benefits":      o.InForce.Benefits,
		"present_value.contributions": o.InForce.Contributions,
	}
	for i, y := range o.Years {
		for _, result := range yearlyResults {
			if i > 0 || result.atValuation {
				values[yearKey(result.key, y.Year)] = result.value(y)
			}
		}
	}
	return values
}

func yearOrNever(year int) float64 {
	if year == 0 {
		return math.NaN()
	}
	return float64(year)
}

// Headlines returns the position at the valuation, the two dates that matter, and the trend of the cost.
func (o *outcome) Headlines() []valuation.Headline {
	never := func(year int) (note locale.Text) {
		if year == 0 {
			note = word("not_by", o.last().Year)
		}
		return note
	}
	return []valuation.Headline{
		{Key: yearKey("liabilities", o.opening().Year), Name: "liabilities.valuation"},
		{Key: yearKey("excess", o.opening().Year), Name: "excess.valuation"},
		{Key: "deficit_year", Note: never(o.DeficitYear)},
		{Key: "exhaustion_year", Note: never(o.ExhaustionYear)},
		{Key: yearKey("monthly_cost.all", o.first().Year), Name: "monthly_cost.all.first", Unit: word("per_thousand")},
		{Key: yearKey("monthly_cost.all", o.last().Year), Name: "monthly_cost.all.last", Unit: word("per_thousand")},
	}
}

// Describe returns the label and format of a key or of a headline's name.
func (o *outcome) Describe(key string) (locale.Text, exhibit.Format) {
	money := exhibit.Money(min(o.size(), 1e9))
	switch key {
	case "deficit_year", "exhaustion_year":
		return word("result." + key), exhibit.Plain
	case "present_value.benefits", "present_value.contributions":
		return word("result." + key), money
	}
	for _, result := range yearlyResults {
		when, found := strings.CutPrefix(key, result.key+".")
		if !found {
			continue
		}
		format := result.format
		if format == (exhibit.Format{}) {
			format = money
		}
		period, named := locale.Lookup("death-benefit.when." + when)
		if !named {
			period = locale.Verbatim(when)
		}
		return locale.Join(", ", word("result."+result.key), period), format
	}
	return locale.Verbatim(key), exhibit.Decimal(2)
}
