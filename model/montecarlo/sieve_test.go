package montecarlo

import (
	"math/rand/v2"
	"testing"
)

func TestASieveMarksTheValuesAtItsBoundsOnAnyProcessor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for count := range 65 {
		values := make([]float64, count)
		var wantLows, wantHighs uint64
		for i := range values {
			values[i] = float64(random.IntN(10)) / 10
			wantLows |= mark(values[i] <= 0.2) << i
			wantHighs |= mark(values[i] >= 0.7) << i
		}
		if _, lows, highs := sieve(values, 0.2, 0.7); lows != wantLows || highs != wantHighs {
			t.Fatalf("%v are marked %b and %b", values, lows, highs)
		}
		var plain, wide sifting
		whole := values[:count&^(lanes-1)]
		plain.sift(whole, 0.2, 0.7)
		if wide.siftWide(whole, 0.2, 0.7) && wide != plain {
			t.Fatalf("%v give %+v, and %+v in Go", whole, wide, plain)
		}
	}
}
