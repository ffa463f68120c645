package veterans

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/annexe-actuarial/annexe/model/life"
)

// runLength is the number of records summed together. It is fixed, so that
// sums are made in the same order on any number of cores.
const runLength = 4096

// Run values the census and the examples under the three regimes, on all cores.
// progress, if not nil, is told from any goroutine how many more records are done.
func Run(ctx context.Context, in *Inputs, progress func(records int)) (*Results, error) {
	if err := in.checkBasis(); err != nil {
		return nil, err
	}
	tallies := make([]*tally, (in.Census.Len()+runLength-1)/runLength)
	err := in.inRuns(ctx, func(v *valuer, from, to int) error {
		t := newTally(len(in.Reassessment.Classes))
		for i := from; i < to; i++ {
			if err := v.valueMember(i); err != nil {
				return err
			}
			t.count(v)
		}
		tallies[from/runLength] = t
		if progress != nil {
			progress(to - from)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	results := in.sum(tallies)
	for i := range in.Examples {
		v := newValuer(in, nil, in.Examples[i].LifeExpectancy)
		if err := v.valueExample(&in.Examples[i]); err != nil {
			return nil, err
		}
		results.Examples = append(results.Examples, [Regimes]Values{v.whole(PensionAct), v.whole(WellBeingAct), v.whole(PensionForLife)})
	}
	return results, nil
}

// MemberValues returns each record's value under each regime, for one person
// at entry: before Person.Count and the intakes, with what is grandfathered.
func MemberValues(ctx context.Context, in *Inputs) ([][Regimes]float64, error) {
	if err := in.checkBasis(); err != nil {
		return nil, err
	}
	values := make([][Regimes]float64, in.Census.Len())
	err := in.inRuns(ctx, func(v *valuer, from, to int) error {
		for i := from; i < to; i++ {
			if err := v.valueMember(i); err != nil {
				return err
			}
			for regime := range Regime(Regimes) {
				whole := v.whole(regime)
				values[i][regime] = whole.Total()
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return values, nil
}

// IntakeFactor returns what a new client's value at entry is multiplied by to
// cost all intakes: each is indexed and discounted to the valuation date (section 2.1).
func (in *Inputs) IntakeFactor() float64 {
	certain := life.NewGrowingAnnuity(in.DiscountRate, in.Inflation)
	factor := 0.0
	for intake := range in.Intakes {
		factor += certain.Deferral(float64(intake))
	}
	return factor
}

func (in *Inputs) inRuns(ctx context.Context, work func(v *valuer, from, to int) error) error {
	rows, records := in.Reassessment.rows(), in.Census.Len()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for from := 0; from < records; from += runLength {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return work(newValuer(in, rows, 0), from, min(from+runLength, records))
		})
	}
	return group.Wait()
}

func (in *Inputs) sum(tallies []*tally) *Results {
	total := newTally(len(in.Reassessment.Classes))
	for _, t := range tallies {
		total.merge(t)
	}
	results := &total.Results
	for _, cohort := range []Cohort{Current, New} {
		losses := make([][]loss, len(tallies))
		for i, t := range tallies {
			losses[i] = t.losses[cohort]
		}
		results.Cohorts[cohort].TailLoss = tailLoss(losses, in.TailShare*results.Cohorts[cohort].People)
	}
	results.Cohorts[New].scaleCosts(in.IntakeFactor())
	for group := range results.Profiles {
		results.Profiles[group].average()
	}
	results.BreakEvenYears = forever
	if monthly := in.Compensation.PainAndSuffering; monthly > 0 {
		results.BreakEvenYears = life.NewGrowingAnnuity(in.DiscountRate, in.Inflation).Term(in.Compensation.Award / monthly)
	}
	return results
}
