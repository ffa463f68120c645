//go:build !purego

package parental

import "golang.org/x/sys/cpu"

// applyWide does the work of apply on four trials at a time, if the processor can, and returns how many it did.
func (a *adjustment) applyWide(rates, weeks, carried, income []float64, sums *policySums) (done int) {
	if done = len(rates) &^ 3; done == 0 || !cpu.X86.HasAVX2 {
		return 0
	}
	applyAVX2(a, done, &rates[0], &weeks[:done][0], &carried[:done][0], &income[:done][0], sums)
	return done
}

//go:noescape
func applyAVX2(a *adjustment, trials int, rates, weeks, carried, income *float64, sums *policySums)
