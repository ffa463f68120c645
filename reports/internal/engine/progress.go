package engine

import (
	"slices"
	"sync"
)

// Split divides a progress function among equal parts of some work. The parts may
// report from any goroutine; the whole is called by one at a time and never goes back.
func Split(whole func(float64), parts int) []func(float64) {
	return Weigh(whole, slices.Repeat([]int{1}, parts)...)
}

// Weigh is [Split] for parts of different sizes.
func Weigh(whole func(float64), sizes ...int) []func(float64) {
	var mutex sync.Mutex
	done, all := make([]float64, len(sizes)), 0
	for _, size := range sizes {
		all += size
	}
	reporters := make([]func(float64), len(sizes))
	for part := range reporters {
		reporters[part] = func(fraction float64) {
			if whole == nil {
				return
			}
			mutex.Lock()
			defer mutex.Unlock()
			if fraction = min(fraction, 1); fraction > done[part] {
				done[part] = fraction
				total := 0.0
				for i, size := range sizes {
					total += done[i] * float64(size)
				}
				whole(total / float64(all))
			}
		}
	}
	return reporters
}
