package montecarlo

import (
	"context"
	"errors"
	"math"
	"slices"
)

// A Band summarises one quantity over all trials. Low and High are exact
// percentiles, as Percentile defines them.
type Band struct {
	Mean, Low, High, Min, Max float64
}

// A Survey asks for the bands of several quantities over the same trials.
type Survey struct {
	Trials     int
	Quantities int
	Tail       float64        // share of trials below Low, and above High
	Progress   func(done int) // as for Split; may be nil
}

// A Tally receives the values that one section of trials gives each quantity.
type Tally struct {
	sums        []float64
	lows, highs []tail // highs holds negated values
}

// A tail keeps the values below a cutoff and counts those equal to it, so that
// a quantity that never varies takes no room.
type tail struct {
	cutoff float64
	below  []float64
	equal  int
}

// Add records the finite values of a quantity in some trials. Over a section,
// each quantity must get one value a trial.
func (t *Tally) Add(quantity int, values []float64) {
	low, high := &t.lows[quantity], &t.highs[quantity]
	floor, ceiling, sum := low.cutoff, -high.cutoff, 0.0
	for _, value := range values {
		sum += value
		if value <= floor {
			low.add(value)
		}
		if value >= ceiling {
			high.add(-value)
		}
	}
	t.sums[quantity] += sum
}

func (t *tail) add(value float64) {
	if value == t.cutoff {
		t.equal++
	} else {
		t.below = append(t.below, value)
	}
}

// Bands runs work on every section of trials, as Split does, and returns the
// band of each quantity with what work gave. Work may see a section twice.
//
// Only the tails are held in memory. A pilot of the first trials places a
// cutoff well inside each percentile, and the full run keeps what lies beyond.
// Should a tail turn out too short, the run is repeated with wider ones, so
// the percentiles are exact in every case.
func Bands[T any](ctx context.Context, survey Survey, work func(Section, *Tally) (T, error)) ([]Band, []T, error) {
	const standardErrors = 6 // a tail then falls short about once in ten million
	return bandsWithMargin(ctx, survey, standardErrors, work)
}

var errTally = errors.New("montecarlo: a quantity lacks one finite value for each trial")

func bandsWithMargin[T any](ctx context.Context, survey Survey, margin float64, work func(Section, *Tally) (T, error)) ([]Band, []T, error) {
	if survey.Trials < 1 {
		return nil, nil, errTally
	}
	cutoffs, share := everything(survey.Quantities), 1.0
	pilot := survey
	pilot.Trials, pilot.Progress = max(2000, survey.Trials/64), nil
	if wanted := survey.Tail + margin*math.Sqrt((survey.Tail*(1-survey.Tail)+1e-3)/float64(pilot.Trials)); wanted < 0.5 && 2*pilot.Trials < survey.Trials {
		pilot.Tail = wanted
		first, _, err := collect(ctx, pilot, cutoffs, share, work)
		if err != nil {
			return nil, nil, err
		}
		cutoffs, share = first, wanted
	}
	bands, parts, err := collect(ctx, survey, cutoffs, share, work)
	if errors.Is(err, errTally) && share < 1 {
		return bandsWithMargin(ctx, survey, 2*margin+1, work)
	}
	return bands, parts, err
}

// everything returns cutoffs that keep all values.
func everything(quantities int) []Band {
	return slices.Repeat([]Band{{Low: math.Inf(1), High: math.Inf(-1)}}, quantities)
}

// collect runs the trials, keeping the values beyond the Low and High of
// cutoffs, which are expected to be a share of them on each side.
func collect[T any](ctx context.Context, survey Survey, cutoffs []Band, share float64, work func(Section, *Tally) (T, error)) ([]Band, []T, error) {
	type outcome struct {
		tally *Tally
		part  T
	}
	outcomes, err := Split(ctx, survey.Trials, survey.Progress, func(section Section) (outcome, error) {
		trials := section.End - section.First
		expected := share * float64(trials)
		tally := newTally(cutoffs, min(trials, int(expected+2*math.Sqrt(expected))+1))
		part, err := work(section, tally)
		return outcome{tally, part}, err
	})
	if err != nil {
		return nil, nil, err
	}
	tallies, parts := make([]*Tally, len(outcomes)), make([]T, len(outcomes))
	for i, o := range outcomes {
		tallies[i], parts[i] = o.tally, o.part
	}
	bands := make([]Band, survey.Quantities)
	_, err = Split(ctx, len(bands), nil, func(quantities Section) (struct{}, error) {
		return struct{}{}, summarise(survey, tallies, quantities, bands)
	})
	return bands, parts, err
}

func newTally(cutoffs []Band, room int) *Tally {
	count := len(cutoffs)
	t := &Tally{sums: make([]float64, count), lows: make([]tail, count), highs: make([]tail, count)}
	for i, cutoff := range cutoffs {
		t.lows[i] = tail{cutoff: cutoff.Low, below: make([]float64, 0, room)}
		t.highs[i] = tail{cutoff: -cutoff.High, below: make([]float64, 0, room)}
	}
	return t
}

// summarise fills the bands of some quantities from the tallies of all sections.
func summarise(survey Survey, tallies []*Tally, quantities Section, bands []Band) error {
	var low, high tail
	for quantity := quantities.First; quantity < quantities.End; quantity++ {
		low, high = tail{below: low.below[:0]}, tail{below: high.below[:0]}
		sum := 0.0
		for _, tally := range tallies {
			sum += tally.sums[quantity]
			low.merge(tally.lows[quantity])
			high.merge(tally.highs[quantity])
		}
		lowest, lower, lowKnown := low.read(survey)
		highest, upper, highKnown := high.read(survey)
		if !lowKnown || !highKnown || math.IsNaN(sum) || math.IsInf(sum, 0) {
			return errTally
		}
		// Rounding in the sum must not move the mean of equal values off them.
		mean := min(max(sum/float64(survey.Trials), lowest), -highest)
		bands[quantity] = Band{Mean: mean, Low: lower, High: -upper, Min: lowest, Max: -highest}
	}
	return nil
}

func (t *tail) merge(other tail) {
	t.cutoff = other.cutoff
	t.below = append(t.below, other.below...)
	t.equal += other.equal
}

// read returns the least value and the percentile, if the tail reaches it.
func (t *tail) read(survey Survey) (least, percentile float64, known bool) {
	rank, weight := position(survey.Trials, survey.Tail)
	needed := min(rank+2, survey.Trials)
	if len(t.below)+t.equal < needed {
		return 0, 0, false
	}
	if rank >= len(t.below) {
		return slices.Min(append(t.below, t.cutoff)), t.cutoff, true
	}
	if len(t.below) < needed {
		t.below = append(t.below, t.cutoff)
	}
	at, next := ranked(t.below, rank)
	return slices.Min(t.below[:rank+1]), at + (next-at)*weight, true
}
