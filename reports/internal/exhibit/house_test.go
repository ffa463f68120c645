package exhibit_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

func TestContrastIsThatOfWCAG(t *testing.T) {
	// 767676 is the palest grey that passes on white.
	for colour, want := range map[string]float64{"000000": 21, "FFFFFF": 1, "767676": 4.54, "FF0000": 4, "0000FF": 8.59} {
		if got := exhibit.Contrast(colour, "FFFFFF"); math.Abs(got-want) > 0.005 {
			t.Errorf("%s on white has a contrast of %.3f, want %v", colour, got, want)
		}
	}
}

func TestInkReadsWhateverTheColour(t *testing.T) {
	for code := 0; code <= 0xFFFFFF; code += 4369 {
		house := exhibit.HouseStyle{Colour: fmt.Sprintf("%06X", code)}
		for _, pair := range [][2]string{{house.Ink(), "FFFFFF"}, {house.Ink(), house.Tint()}, {"595959", house.Tint()}} {
			if contrast := exhibit.Contrast(pair[0], pair[1]); contrast < 4.5 {
				t.Fatalf("with %s, %s on %s has a contrast of %.2f", house.Colour, pair[0], pair[1], contrast)
			}
		}
	}
	if ink := (exhibit.HouseStyle{Colour: "7A0019"}).Ink(); ink != "7A0019" {
		t.Errorf("a dark colour became %s", ink)
	}
}
