package veterans

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

type result struct {
	value  float64
	label  locale.Text
	format exhibit.Format
}

var percentage = exhibit.Percent(1)

// name puts every result under its key.
func (o *outcome) name() {
	o.results = map[string]result{}
	o.nameCosts()
	for _, cohort := range compared {
		o.nameChanges(cohort)
	}
	for i, example := range o.in.Examples {
		o.nameExample(example.Name, &o.Examples[i])
	}
	breakEven := o.BreakEvenYears
	if math.IsInf(breakEven, 0) {
		breakEven = math.NaN()
	}
	o.results["break_even_years"] = result{breakEven, say("result.break_even_years"), exhibit.Decimal(2)}
}

// ofClients names a result that depends on who the clients are.
func (o *outcome) ofClients(key string, value float64, format exhibit.Format, label locale.Text) {
	if o.in.Synthetic {
		label = say("synthetic.result", label)
	}
	o.results[key] = result{value, label, format}
}

func (o *outcome) nameCosts() {
	money, grandfathered := exhibit.Money(o.largestCost()), o.Grandfathered.Total()
	o.ofClients("cost.grandfathered", grandfathered, money, say("result.cost.grandfathered"))
	for _, regime := range regimes {
		key, name, total := regimeKeys[regime], regimeName(regime), o.totalCost(regime)
		for _, cohort := range compared {
			o.ofClients("cost."+cohortKeys[cohort]+"."+key, o.Cost(cohort, regime), money, say("result.cost."+cohortKeys[cohort], name))
		}
		o.ofClients("cost.total."+key, total, money, say("result.cost.total", name))
		o.ofClients("grandfathered_share."+key, ratio(grandfathered, total), percentage, say("result.grandfathered_share", name))
		costs := o.comparedCosts(regime)
		o.ofClients("disability_share."+key, ratio(costs.In(veterans.Disability), costs.Total()), percentage, say("result.disability_share", name))
	}
	for cohort, key := range cohortKeys {
		o.ofClients("people."+key, o.Cohorts[cohort].People, exhibit.Decimal(0), say("result.people."+key))
	}
}

func (o *outcome) nameChanges(cohort veterans.Cohort) {
	c, key, who := &o.Cohorts[cohort], cohortKeys[cohort], say("clients."+cohortKeys[cohort])
	great := c.Changes[veterans.GreatLoss].People
	gain := ratio(c.Cost[veterans.PensionForLife].Total(), c.Cost[veterans.WellBeingAct].Total()) - 1
	tailLoss := c.TailLoss
	if c.People == 0 {
		tailLoss = math.NaN()
	}
	o.ofClients("gain."+key, gain, percentage, say("result.gain", who))
	o.ofClients("worse_off."+key, ratio(great+c.Changes[veterans.Loss].People, c.People), percentage, say("result.worse_off", who))
	o.ofClients("greatly_worse_off."+key, ratio(great, c.People), percentage, say("result.greatly_worse_off", who))
	o.ofClients("mean_great_loss."+key, tailLoss, exhibit.Dollars(0), say("result.mean_great_loss", who, o.in.TailShare*100))
	if cohort == veterans.New {
		o.ofClients("monthly_choice."+key, ratio(c.TakingMonthly, c.People), percentage, say("result.monthly_choice"))
	}
}

func (o *outcome) nameExample(name string, values *[veterans.Regimes]veterans.Values) {
	prefix := "example." + name + "."
	for _, regime := range regimes {
		o.results[prefix+regimeKeys[regime]] = result{values[regime].Total(), say("result.example", name, regimeName(regime)), exhibit.Dollars(0)}
	}
	for _, pair := range exampleRatios {
		o.results[prefix+regimeKeys[pair[0]]+"_over_"+regimeKeys[pair[1]]] = result{
			ratio(values[pair[0]].Total(), values[pair[1]].Total()), say("result.example", name, ratioName(pair)), exhibit.Decimal(2),
		}
	}
}

var exampleRatios = [][2]veterans.Regime{{veterans.PensionAct, veterans.PensionForLife}, {veterans.PensionForLife, veterans.WellBeingAct}}

func ratioName(pair [2]veterans.Regime) locale.Text {
	return locale.Join(" ÷ ", regimeName(pair[0]), regimeName(pair[1]))
}

func (o *outcome) totalCost(regime veterans.Regime) float64 {
	return o.Cost(veterans.Current, regime) + o.Cost(veterans.New, regime)
}

func (o *outcome) largestCost() float64 {
	return max(o.totalCost(veterans.PensionAct), o.totalCost(veterans.WellBeingAct), o.totalCost(veterans.PensionForLife))
}

// comparedCosts returns the cost of each benefit for current and new clients, without the grandfathered.
func (o *outcome) comparedCosts(regime veterans.Regime) *veterans.Values {
	costs := o.Cohorts[veterans.Current].Cost[regime]
	for benefit, cost := range o.Cohorts[veterans.New].Cost[regime] {
		costs[benefit] += cost
	}
	return &costs
}

func (o *outcome) Values() map[string]float64 {
	values := make(map[string]float64, len(o.results))
	for key, r := range o.results {
		values[key] = r.value
	}
	return values
}

func (o *outcome) Headlines() []valuation.Headline {
	var headlines []valuation.Headline
	for _, key := range regimeKeys {
		headlines = append(headlines, valuation.Headline{Key: "cost.total." + key})
	}
	return append(headlines, valuation.Headline{Key: "gain.current"}, valuation.Headline{Key: "gain.new"})
}

func (o *outcome) Describe(key string) (locale.Text, exhibit.Format) {
	if r, known := o.results[key]; known {
		return r.label, r.format
	}
	return locale.Verbatim(key), exhibit.Decimal(2)
}

// shown writes a result for a sentence.
func (o *outcome) shown(key string) locale.Text {
	r := o.results[key]
	return r.format.Text(r.value)
}
