package montecarlo

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
)

// A Band summarises one quantity over all trials. Low and High are exact
// percentiles, as Percentile defines them.
type Band struct {
	Mean, Low, High, Min, Max float64
}

// A Fan is a band with its median, which lies well under the mean of a skewed quantity.
type Fan struct {
	Band
	Median float64
}

// A Survey asks for the bands of several quantities over the same trials.
type Survey struct {
	Trials     int
	Quantities int
	Tail       float64        // share of trials below Low, and above High
	Progress   func(done int) // as for Split; may be nil
}

// A Tally receives the values that trials give each quantity.
type Tally struct {
	share, margin float64
	sums          []float64 // of the section under way
	seen          []int
	lows, highs   []tail      // highs holds negated values
	middles       []tail      // none unless medians are wanted
	sieved        [64]float64 // working space, one for each bit of a mask
}

func newTally(survey Survey, margin float64) *Tally {
	t := &Tally{share: survey.Tail, margin: margin, seen: make([]int, survey.Quantities)}
	t.lows = slices.Repeat([]tail{newTail()}, survey.Quantities)
	t.highs = slices.Clone(t.lows)
	return t
}

// Add records the finite values of a quantity in some trials. Over a section,
// each quantity must get one value a trial.
func (t *Tally) Add(quantity int, values []float64) {
	low, high := &t.lows[quantity], &t.highs[quantity]
	t.seen[quantity] += len(values)
	for stretch := range slices.Chunk(values, len(t.sieved)) {
		sum, lows, highs := sieve(stretch, low.high, -high.high)
		t.sums[quantity] += sum
		low.add(t.pick(stretch, lows), 1)
		high.add(t.pick(stretch, highs), -1)
	}
	for _, side := range [...]*tail{low, high} {
		if len(side.inside) >= side.room {
			side.narrow(t.seen[quantity], t.share, t.margin)
		}
	}
	if t.middles != nil {
		middle := &t.middles[quantity]
		middle.add(values, 1)
		if len(middle.inside) >= middle.room {
			middle.narrow(t.seen[quantity], 0.5, t.margin)
		}
	}
}

// Bands runs work on every section of trials, as Split does, and returns the
// band of each quantity with what work gave. Work may see a section twice.
//
// Only the values near each percentile are held in memory: each core keeps
// those in a window, which it narrows as it sees more trials. Should a window
// turn out to have missed, the run is repeated with wider ones, so the
// percentiles are exact in every case, whichever core ran which trials.
func Bands[T any](ctx context.Context, survey Survey, work func(Section, *Tally) (T, error)) ([]Band, []T, error) {
	return bandsWithMargin(ctx, survey, usualMargin, nil, work)
}

// Fans is Bands with the exact median of each quantity too, which takes longer.
func Fans[T any](ctx context.Context, survey Survey, work func(Section, *Tally) (T, error)) ([]Fan, []T, error) {
	medians := make([]float64, survey.Quantities)
	bands, parts, err := bandsWithMargin(ctx, survey, usualMargin, medians, work)
	fans := make([]Fan, len(bands))
	for quantity, band := range bands {
		fans[quantity] = Fan{band, medians[quantity]}
	}
	return fans, parts, err
}

// usualMargin is in standard errors. A window then misses less than once in a million.
const usualMargin = 5

var (
	errTally  = errors.New("montecarlo: a quantity lacks one finite value for each trial")
	errMissed = errors.New("montecarlo: a percentile lies outside its window")
)

// bandsWithMargin also fills medians, unless that is nil.
func bandsWithMargin[T any](
	ctx context.Context, survey Survey, margin float64, medians []float64, work func(Section, *Tally) (T, error),
) ([]Band, []T, error) {
	if survey.Trials < 1 {
		return nil, nil, errTally
	}
	type outcome struct {
		sums []float64
		part T
	}
	idle := shelf{survey: survey, margin: margin, hasMedians: medians != nil}
	outcomes, err := Split(ctx, survey.Trials, survey.Progress, func(section Section) (outcome, error) {
		tally := idle.take()
		defer idle.put(tally)
		tally.sums = make([]float64, survey.Quantities)
		part, err := work(section, tally)
		return outcome{tally.sums, part}, err
	})
	if err != nil {
		return nil, nil, err
	}
	sums, parts := make([]float64, survey.Quantities), make([]T, len(outcomes))
	for i, o := range outcomes {
		for quantity, sum := range o.sums {
			sums[quantity] += sum
		}
		parts[i] = o.part
	}
	bands := make([]Band, survey.Quantities)
	_, err = Split(ctx, len(bands), nil, func(quantities Section) (struct{}, error) {
		err := summarise(survey, idle.tallies, sums, quantities, bands)
		if err == nil && medians != nil {
			err = findMedians(survey, idle.tallies, quantities, medians)
		}
		return struct{}{}, err
	})
	if errors.Is(err, errMissed) && margin < float64(survey.Trials) {
		return bandsWithMargin(ctx, survey, 4*margin+1, medians, work)
	}
	return bands, parts, err
}

// A shelf holds the tallies that no section is using. There are never more than there are cores.
type shelf struct {
	survey     Survey
	margin     float64
	hasMedians bool
	lock       sync.Mutex
	tallies    []*Tally
}

func (s *shelf) take() *Tally {
	s.lock.Lock()
	defer s.lock.Unlock()
	last := len(s.tallies) - 1
	if last < 0 {
		tally := newTally(s.survey, s.margin)
		if s.hasMedians {
			tally.middles = slices.Clone(tally.lows)
		}
		return tally
	}
	tally := s.tallies[last]
	s.tallies = s.tallies[:last]
	return tally
}

func (s *shelf) put(tally *Tally) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.tallies = append(s.tallies, tally)
}

// summarise fills the bands of some quantities from the tallies of all cores.
func summarise(survey Survey, tallies []*Tally, sums []float64, quantities Section, bands []Band) error {
	var low, high tail
	lows, highs := make([]*tail, len(tallies)), make([]*tail, len(tallies))
	for quantity := quantities.First; quantity < quantities.End; quantity++ {
		sum, seen := sums[quantity], 0
		for i, tally := range tallies {
			lows[i], highs[i], seen = &tally.lows[quantity], &tally.highs[quantity], seen+tally.seen[quantity]
		}
		if seen != survey.Trials || math.IsNaN(sum) || math.IsInf(sum, 0) {
			return errTally
		}
		low.gather(lows)
		high.gather(highs)
		lower, lowKnown := low.percentile(seen, survey.Tail)
		upper, highKnown := high.percentile(seen, survey.Tail)
		if !lowKnown || !highKnown {
			return errMissed
		}
		// Rounding in the sum must not move the mean of equal values off them.
		mean := min(max(sum/float64(seen), low.least), -high.least)
		// Adding 0 drops the sign of a zero, which would depend on the order of the trials.
		bands[quantity] = Band{Mean: mean + 0, Low: lower + 0, High: 0 - upper, Min: low.least + 0, Max: 0 - high.least}
	}
	return nil
}

func findMedians(survey Survey, tallies []*Tally, quantities Section, medians []float64) error {
	var whole tail
	middles := make([]*tail, len(tallies))
	for quantity := quantities.First; quantity < quantities.End; quantity++ {
		for i, tally := range tallies {
			middles[i] = &tally.middles[quantity]
		}
		whole.gather(middles)
		median, known := whole.percentile(survey.Trials, 0.5)
		if !known {
			return errMissed
		}
		medians[quantity] = median + 0
	}
	return nil
}
