package plan

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/model/formula"
)

// A Fault is a mistake in the inputs, or a doubt about them.
type Fault struct {
	formula.Error        // the cause, and the position in the formula if it is in one
	Origin        Origin // the input to mend; 0 if it is absent, or if the fault is in the census alone
	Warning       bool
	// Members is how many members it touches, or 0 if it does not depend on them.
	Members float64
	Record  int    // the first of their records, from 0
	Column  string // the census column at fault, if any: "salary", "status", or the user's own
}

// Faults is the error for inputs that cannot be valued: every fault that was found, warnings included.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.Error.Error()
	}
	return strings.Join(lines, "\n")
}

// stop reports whether any is more than a warning.
func (f Faults) stop() bool {
	return slices.ContainsFunc(f, func(fault Fault) bool { return !fault.Warning })
}

func (f Fault) repeats(other Fault) bool {
	return f.Origin == other.Origin && f.Column == other.Column && f.Error.Error() == other.Error.Error()
}
