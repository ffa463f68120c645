package parental

import (
	"slices"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// batchSize keeps a batch in the processor's cache.
const batchSize = 100

// Paths holds a quantity by t, then by trial of a batch.
type paths [][]float64

// A batch is a few consecutive trials that go through the years side by side.
type batch struct {
	*backdrop
	first, size int
	stream      *montecarlo.Stream
	draws       [][]float64 // by trial
	walks       []walks     // likewise

	shock, fertility, births, adoptions       paths
	participation, utilisation, retirementAge paths
	highYears                                 []int
	high, moderate                            experience // by volatility (section 5.1)

	spare record // for trials that the store does not hold

	weeks      [financings]paths
	chosenRate paths
	chosenSums []policySums

	completed, rates, balances []float64 // working space, by trial
	floored                    []int     // likewise
}

// Experience is what the fund meets in each trial.
type experience struct {
	claims, payroll paths
	// From the opening year, once priced: see price.
	benefits, carried, income paths
}

func (b *backdrop) newPaths() paths {
	return slices.Collect(slices.Chunk(make([]float64, b.years*batchSize), batchSize))
}

func (b *backdrop) newBatch() *batch {
	t := &batch{
		backdrop: b, stream: montecarlo.NewStream(b.Seed, 0),
		highYears: make([]int, batchSize), chosenSums: make([]policySums, b.years),
	}
	all := []*paths{&t.shock, &t.fertility, &t.births, &t.adoptions, &t.participation, &t.utilisation, &t.retirementAge, &t.chosenRate}
	for _, e := range []*experience{&t.high, &t.moderate} {
		all = append(all, &e.benefits, &e.carried, &e.income)
	}
	for f := range t.weeks {
		all = append(all, &t.weeks[f])
	}
	for _, p := range all {
		*p = b.newPaths()
	}
	t.completed, t.rates, t.balances = make([]float64, batchSize), make([]float64, batchSize), make([]float64, batchSize)
	draws := (b.years - 1) * drawsPerYear
	t.draws, t.walks = slices.Collect(slices.Chunk(make([]float64, draws*batchSize), draws)), make([]walks, batchSize)
	t.spare = b.newRecord()
	t.floored = make([]int, batchSize)
	return t
}

// inBatches hands the trials of a section to use, batch by batch, with their place in a store if they have one.
func (b *backdrop) inBatches(section montecarlo.Section, kept store, use func(*batch) error) error {
	trials, reused := b.batches.Get().(*batch)
	if !reused {
		trials = b.newBatch()
	}
	defer b.batches.Put(trials)
	for first := section.First; first < section.End; first += batchSize {
		trials.first, trials.size = first, min(batchSize, section.End-first)
		trials.recordIn(kept)
		if err := use(trials); err != nil {
			return err
		}
	}
	return nil
}

// simulate brings the trials of a section to life, and hands them to use batch by batch.
func (b *backdrop) simulate(section montecarlo.Section, use func(*batch)) error {
	return b.inBatches(section, nil, func(trials *batch) error {
		err := trials.live()
		if err == nil {
			use(trials)
		}
		return err
	})
}

func fill(values []float64, value float64) {
	for i := range values {
		values[i] = value
	}
}

func sum(values []float64) float64 {
	total := 0.0
	for _, value := range values {
		total += value
	}
	return total
}
