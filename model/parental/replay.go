package parental

import (
	"context"
	"fmt"
	"math"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// A Trial is the whole path of one trial, as Project computes it.
type Trial struct {
	Number             int // from 1
	Years              []TrialYear
	CompletedFertility float64
	MeanAdoptions      float64
	// Equilibrium holds the rate that would empty this trial's own fund at the horizon.
	Equilibrium float64
	// Accounts holds each year after the opening year. Only Replay fills it.
	Accounts [financings][]Account
}

// A TrialYear is one year of a trial. Its fund and rate are 0 before the opening year.
type TrialYear struct {
	Year                         int
	Fertility, Births, Adoptions float64
	Participation, Utilisation   float64
	RetirementAge                float64
	RetirementYears              float64
	ChosenRate                   float64
	Weeks                        [financings]float64
}

// A Replayed is the trial found at a percentile of a measure.
type Replayed struct {
	Trial
	Rank       int     // from 1 for the lowest; ties go by trial number
	Value      float64 // the trial's measure
	Percentile float64 // of the measure, interpolated between trials as the bands are
}

// Replay ranks the trials by a measure and returns the one nearest to a share,
// from 0 to 1, of the way up. Measure is called from several goroutines, and
// must not keep the trial it is given.
func Replay(ctx context.Context, in Inputs, share float64, measure func(*Trial) float64) (*Replayed, error) {
	if math.IsNaN(share) || share < 0 || share > 1 {
		return nil, fmt.Errorf("%w: need a percentile from 0 to 1", ErrInputs)
	}
	b, err := newBackdrop(in)
	if err != nil {
		return nil, err
	}
	lived, err := b.surveyLives(ctx, montecarlo.Survey{Trials: in.Trials, Quantities: b.lifeQuantities()}, nil)
	if err != nil {
		return nil, err
	}
	plan := b.balance(lived.means)
	values := make([]float64, in.Trials)
	_, err = montecarlo.Split(ctx, in.Trials, nil, func(section montecarlo.Section) (struct{}, error) {
		var trial Trial
		return struct{}{}, b.simulate(section, func(trials *batch) {
			trials.finance(plan)
			trials.completeFertility()
			for i := range trials.size {
				trials.describe(i, &trial)
				values[trials.first+i] = measure(&trial)
			}
		})
	})
	if err != nil {
		return nil, err
	}
	found := montecarlo.Rank(values, share)
	r := &Replayed{Rank: found.Rank, Value: found.Value, Percentile: found.Percentile}
	return r, b.simulate(montecarlo.Section{First: found.Trial, End: found.Trial + 1}, func(trials *batch) {
		trials.finance(plan)
		trials.completeFertility()
		trials.describe(0, &r.Trial)
		for financing := range financings {
			r.Accounts[financing] = trials.trialAccounts(plan, financing)
		}
	})
}

// describe copies the batch's trial i, reusing the room of an earlier one.
func (b *batch) describe(i int, trial *Trial) {
	trial.Number, trial.Years = b.first+i+1, trial.Years[:0]
	trial.CompletedFertility, trial.MeanAdoptions = b.completed[i], b.meanAdoptions(i)
	perRate := 0.0 // weeks of final fund that a rate of 100% brings
	for t := range b.years {
		year := TrialYear{
			Year: b.StartYear + t, Fertility: b.fertility[t][i], Births: b.births[t][i], Adoptions: b.adoptions[t][i],
			Participation: b.participation[t][i], Utilisation: b.utilisation[t][i], ChosenRate: b.chosenRate[t][i],
			RetirementAge: b.retirementAge[t][i], RetirementYears: b.along(b.Labour.AgeAtDeath, t) - b.retirementAge[t][i],
		}
		for financing := range financings {
			year.Weeks[financing] = b.weeks[financing][t][i]
		}
		if t >= b.policyStart {
			perRate = perRate*b.high.carried[t][i] + b.high.income[t][i]
		}
		trial.Years = append(trial.Years, year)
	}
	trial.Equilibrium = b.Funding.CurrentRate - b.weeks[Current][b.years-1][i]/perRate
}

// trialAccounts restates the first trial of the batch in dollars.
func (b *batch) trialAccounts(p *plan, financing Financing) []Account {
	e := &b.high
	if financing == CurrentModerate {
		e = &b.moderate
	}
	path, rates, fund := b.newMeanPath(), make([]float64, b.years), make([]float64, b.years)
	path.addTrials(e, 1)
	for t := b.opening; t < b.years; t++ {
		fund[t] = b.weeks[financing][t][0] * e.benefits[t][0] / weeksPerYear
		rates[t] = b.chosenRate[t][0]
	}
	if financing != Chosen {
		rates = p.rates[financing]
	}
	return b.accounts(p, path, rates, fund)
}
