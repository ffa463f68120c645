//go:build !purego

package montecarlo

import "golang.org/x/sys/cpu"

// siftWide does the work of sift on four values at a time, and reports whether the processor could.
func (s *sifting) siftWide(values []float64, floor, ceiling float64) bool {
	if len(values) == 0 || !cpu.X86.HasAVX {
		return false
	}
	siftAVX(s, &values[0], len(values), floor, ceiling)
	return true
}

//go:noescape
func siftAVX(s *sifting, values *float64, count int, floor, ceiling float64)
