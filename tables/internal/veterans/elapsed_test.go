package veterans

import (
	"testing"
	"time"
)

func TestAgesDoNotDependOnTheSizeOfTheCensus(t *testing.T) {
	end := time.Date(2020, time.February, 29, 0, 0, 0, 0, time.UTC)
	small, large := newElapsed(end, 1), newElapsed(end, 1_000_000)
	for day := -30_000.0; day < 20_000; day++ {
		if small.since(day) != large.since(day) {
			t.Fatalf("day %g: %g years, or %g", day, small.since(day), large.since(day))
		}
	}
}
