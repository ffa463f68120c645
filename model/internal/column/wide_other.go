//go:build !amd64 || purego

package column

// combineWide leaves every member to combinePlain.
func combineWide(operation, []float64, Column, Column) (done int) { return 0 }

// sumWide leaves every member to sumPlain.
func sumWide(*[lanes]float64, []float64) (done int) { return 0 }
