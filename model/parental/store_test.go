package parental

import (
	"reflect"
	"testing"
)

func TestTrialsThatAreDrawnAgainGiveWhatKeptOnesDo(t *testing.T) {
	in := smallPlan()
	in.Trials = 1050
	kept := project(t, in)
	defer func(bytes int) { storeBytes = bytes }(storeBytes)
	for _, bytes := range []int{0, 300_000} {
		storeBytes = bytes
		if !reflect.DeepEqual(project(t, in), kept) {
			t.Errorf("a store of %d bytes changes the results", storeBytes)
		}
	}
}
