//go:build !amd64 || purego

package montecarlo

// siftWide leaves every value to sift.
func (*sifting) siftWide(_ []float64, _, _ float64) bool { return false }
