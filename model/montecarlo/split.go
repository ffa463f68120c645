package montecarlo

import (
	"context"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// A Section is a run of consecutive trials, from First up to but not including End.
type Section struct{ First, End int }

// Split cuts trials 0 to trials−1 into sections, calls work on each, on all
// cores, and returns what it gave in trial order. The cuts depend on the number
// of trials alone, so sums taken in that order are the same on any machine.
// Progress, unless nil, is told the trials done so far, one call at a time.
func Split[T any](ctx context.Context, trials int, progress func(done int), work func(Section) (T, error)) ([]T, error) {
	// Enough sections to keep cores level, each short enough to cancel at once.
	size := min(max(trials/5000, 2), 40) * 100
	parts := make([]T, (max(trials, 0)+size-1)/size)
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var reporting sync.Mutex
	done := 0
	for i := range parts {
		group.Go(func() (err error) {
			if err = running.Err(); err != nil {
				return err
			}
			section := Section{First: i * size, End: min((i+1)*size, trials)}
			if parts[i], err = work(section); err != nil || progress == nil {
				return err
			}
			reporting.Lock()
			defer reporting.Unlock()
			done += section.End - section.First
			progress(done)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return parts, nil
}
