package parental

import (
	"context"
	"math"
	"strings"

	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/layout"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func explainTrial(ctx context.Context, job valuation.Job, percentile float64, key string) (valuation.Explanation, error) {
	o, err := run(ctx, job)
	if err != nil {
		return valuation.Explanation{}, err
	}
	r, m := o.rankable(key, percentile/100)
	if m.of == nil {
		examples := []string{catalogue.Dated("fund.current", o.in.Horizon), catalogue.Dated("fund.policy", o.in.Horizon), catalogue.Dated("births", o.in.Horizon), "rate.constant", "borrowing.policy.late"}
		return valuation.Explanation{}, o.problem(input.Place{}, say("problem.not_by_trial", key, strings.Join(examples, ", ")))
	}
	in := *o.in
	if m.policy != nil {
		in.Funding.Chosen = *m.policy
	}
	trial, err := parental.Replay(ctx, in, percentile/100, m.of)
	if err != nil {
		return valuation.Explanation{}, err
	}

	label, format, financing := m.label, finer(r.Format()), m.financing
	under := say("under." + financingKeys[financing])
	if financing == parental.Chosen {
		under = say("under.named", policyLabel(in.Funding.Chosen))
	}
	place := "explain.percentile"
	if trial.Value == trial.Percentile {
		place = "explain.percentile_met"
	}
	// The trial's accounts are laid out as the means are, in their place.
	replayed := *o.Results
	replayed.Funds[financing].Accounts = trial.Accounts[financing]
	b := layout.New(newOutcome(job, &replayed).results)
	explanation := valuation.Explanation{
		Title: say("explain.title", trial.Number, percentile, label),
		Findings: []locale.Text{
			say("explain.rank", trial.Number, float64(trial.Rank), float64(in.Trials), format.Text(trial.Value)),
			say(place, percentile, format.Text(trial.Percentile)),
			say("explain.result", r.Label().Text(), r.Format().Text(r.Value())),
		},
		Totals: []exhibit.KeyFigure{
			{Key: "trial", Label: say("explain.trial"), Value: float64(trial.Number), Format: exhibit.Plain},
			{Key: "value", Label: label, Value: trial.Value, Format: format},
			{Key: "percentile", Label: say("explain.over_all", percentile), Value: trial.Percentile, Format: format},
		},
		Exhibits: []exhibit.Exhibit{
			o.trialExperience(&trial.Trial),
			o.accountTable(b, exhibit.New("trial-accounts", say("exhibit.trial-accounts", under)), financing),
			o.trialFunds(&trial.Trial, in.Funding.Chosen),
			o.trialFigure(b, &trial.Trial, financing, under, in.Funding.Chosen),
		},
	}
	return explanation, b.Finish()
}

// rankable finds a result by its key, with or without its statistic. Without,
// fund.policy.2050 is the bound of the band if the share is a bound's, or else the mean.
func (o *outcome) rankable(key string, share float64) (catalogue.Result, measure) {
	statistic := ".mean"
	if tail := (1 - o.in.Confidence) / 2; same(share, tail) {
		statistic = ".low"
	} else if same(share, 1-tail) {
		statistic = ".high"
	}
	candidates := []string{key, key + statistic}
	if dot := strings.LastIndex(key, "."); dot >= 0 {
		candidates = append(candidates, key[:dot]+statistic+key[dot:], key[:dot]+".mean"+key[dot:])
	}
	for _, candidate := range candidates {
		if r, known := o.results.Find(candidate); known {
			return r, o.measureOf(r)
		}
	}
	return catalogue.Result{}, measure{}
}

// measureOf is empty if trials have no such result of their own.
func (o *outcome) measureOf(r catalogue.Result) measure {
	for _, h := range o.headlines() {
		if h.name == r.Key {
			r, _ = o.results.Find(h.key)
		}
	}
	if measured := o.measures[r.Series.Key]; measured != nil {
		return measured(r.At())
	}
	return measure{}
}

func (o *outcome) trialExperience(trial *parental.Trial) exhibit.Exhibit {
	e := titled("trial-experience")
	e.Table = exhibit.NewTable(locale.T("column.year"))
	for _, y := range experience {
		e.Table.AddColumn(say("result." + y.key))
	}
	e.Table.AddColumn(say("step.adoptions"))
	for _, year := range trial.Years {
		cells := []exhibit.Cell{exhibit.Whole(year.Year)}
		for _, y := range experience {
			format := y.format
			if format != countFormat {
				format = finer(format)
			}
			cells = append(cells, exhibit.Number(y.of(&year), format))
		}
		e.Table.Add(exhibit.Body, append(cells, exhibit.Number(year.Adoptions, countFormat))...)
	}
	return e
}

// funded returns a trial's years from the opening year.
func (o *outcome) funded(trial *parental.Trial) []parental.TrialYear {
	return trial.Years[o.in.Fund.OpeningYear-o.in.StartYear:]
}

func (o *outcome) trialFunds(trial *parental.Trial, policy parental.Policy) exhibit.Exhibit {
	e := titled("trial-funds")
	e.Table = exhibit.NewTable(locale.T("column.year"))
	for _, key := range financingKeys {
		e.Table.AddColumn(say("axis.weeks"), say("financing."+key))
	}
	e.Table.AddColumn(say("header.policy_rate"))
	for i, year := range o.funded(trial) {
		cells := []exhibit.Cell{exhibit.Whole(year.Year)}
		for _, weeks := range year.Weeks {
			cells = append(cells, exhibit.Number(weeks, finer(weeksFormat)))
		}
		if i == 0 {
			year.ChosenRate = math.NaN()
		}
		e.Table.Add(exhibit.Body, append(cells, exhibit.Number(year.ChosenRate, rateFormat))...)
	}
	e.Subtitle = say("subtitle.policy", policyTerms(policy))
	e.Notes = []locale.Text{say("note.volatility"), say("note.opening_weeks", o.in.Fund.OpeningYear)}
	return e
}

// trialFigure draws the trial's fund over the band of all trials, where that band was kept.
func (o *outcome) trialFigure(b *layout.Builder, trial *parental.Trial, financing parental.Financing, under locale.Text, policy parental.Policy) exhibit.Exhibit {
	e := titled("trial-fund", under)
	panel := b.Panel(o.fan("fund."+financingKeys[financing], o.in.Fund.OpeningYear, axis("weeks", weeksFormat)))
	if financing == parental.Chosen && o.policyKey(policy) != o.policyKey(o.Chosen.Policy) {
		panel.Series = nil
	}
	path := exhibit.Series{Name: say("series.trial", trial.Number), Colour: rateColour}
	for _, year := range o.funded(trial) {
		path.Values = append(path.Values, year.Weeks[financing])
	}
	panel.Series = append(panel.Series, path)
	e.Panels = []exhibit.Panel{panel}
	if len(panel.Series) > 1 {
		e.Notes = []locale.Text{o.bandNote()}
	}
	return e
}
