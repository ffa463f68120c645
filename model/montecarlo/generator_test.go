package montecarlo

import (
	"math/rand/v2"
	"testing"
)

func TestFillGivesTheStandardLibrarysNumbers(t *testing.T) {
	stream, numbers := NewStream(7, 11), make([]float64, 200_000)
	source := rand.NewPCG(stream.source.high, stream.source.low)
	standard := rand.New(source)
	stream.Fill(numbers, 4, 1)
	for i, got := range append(numbers, stream.Normal()) {
		var want float64
		if i%5 < 4 {
			want = standard.NormFloat64()
		} else {
			want = float64(source.Uint64()>>11) / (1 << 53)
		}
		if got != want {
			t.Fatalf("number %d is %v, want %v", i, got, want)
		}
	}
}

// A script is a source that gives one word, then words that every layer accepts, and counts them.
type script struct {
	word  uint64
	drawn int
}

func (s *script) Uint64() uint64 {
	if s.drawn++; s.drawn == 1 {
		return s.word
	}
	return 1<<52 | 2<<32
}

func TestEveryLayerEndsWhereTheStandardLibrarysDoes(t *testing.T) {
	for layer := range uint64(layerCount) {
		edge := uint64(ziggurat[layer].inner)
		for _, point := range []uint64{max(edge, 1) - 1, edge} {
			source := &script{word: layer<<32 | point}
			want := rand.New(source).NormFloat64()
			got, accepted := ziggurat.try(source.word)
			if accepted != (source.drawn == 1) || accepted && got != want {
				t.Errorf("layer %d, point %d: got %v, %v; want %v after %d words", layer, point, got, accepted, want, source.drawn)
			}
		}
	}
}
