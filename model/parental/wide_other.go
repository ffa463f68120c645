//go:build !amd64 || purego

package parental

// applyWide leaves every trial to apply.
func (*adjustment) applyWide(_, _, _, _ []float64, _ *policySums) (done int) { return 0 }
