package engine

import "sync"

// Split divides a progress function among equal parts of some work. The parts may
// report from any goroutine; the whole is called by one at a time and never goes back.
func Split(whole func(float64), parts int) []func(float64) {
	var mutex sync.Mutex
	done, total := make([]float64, parts), 0.0
	reporters := make([]func(float64), parts)
	for part := range reporters {
		reporters[part] = func(fraction float64) {
			if whole == nil {
				return
			}
			mutex.Lock()
			defer mutex.Unlock()
			if fraction = min(fraction, 1); fraction > done[part] {
				total += fraction - done[part]
				done[part] = fraction
				whole(min(total/float64(parts), 1))
			}
		}
	}
	return reporters
}
