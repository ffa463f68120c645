package montecarlo

import "math/rand/v2"

// A Stream is the sequence of random numbers of one trial or one person. It
// depends on its seed and index alone, so trial 17 is the same whatever else
// is drawn. A Stream must not be copied or shared between goroutines.
type Stream struct {
	source    rand.PCG
	generator *rand.Rand
}

// NewStream returns the stream numbered index of a seed.
func NewStream(seed, index uint64) *Stream {
	s := &Stream{}
	s.generator = rand.New(&s.source) //nolint:gosec // Simulations must be repeatable.
	s.Restart(seed, index)
	return s
}

// Restart turns s into NewStream(seed, index) without allocating.
func (s *Stream) Restart(seed, index uint64) {
	high := scramble(seed)
	low := scramble(high ^ scramble(index))
	s.source.Seed(scramble(high+low), low)
}

// Uniform draws a number from 0, included, to 1, excluded.
func (s *Stream) Uniform() float64 { return float64(s.source.Uint64()>>11) / (1 << 53) }

// Normal draws a number of mean 0 and standard deviation 1.
func (s *Stream) Normal() float64 { return s.generator.NormFloat64() }

// scramble is the SplitMix64 step (Steele, Lea and Flood, 2014). It keeps
// neighbouring seeds and indexes from starting in related states.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
