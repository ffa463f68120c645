package locale

import (
	"testing"
	"time"
)

func TestNumbersFollowEachLanguage(t *testing.T) {
	for _, c := range []struct {
		value    float64
		decimals int
		want     Text
	}{
		{1234.5, 1, Text{"1,234.5", "1\u00a0234,5"}},
		{-1234567.891, 0, Text{"−1,234,568", "−1\u00a0234\u00a0568"}},
		{1.005, 2, Text{"1.01", "1,01"}},
		{2.5, 0, Text{"3", "3"}},
		{-0.04, 1, Text{"0.0", "0,0"}},
		{0.1 + 0.2, AsNeeded, Text{"0.3", "0,3"}},
	} {
		if got := Number(c.value, c.decimals); got != c.want {
			t.Errorf("Number(%v, %d) = %q, want %q", c.value, c.decimals, got, c.want)
		}
	}
}

func TestDatesFollowEachLanguage(t *testing.T) {
	if got, want := Date(time.Date(2025, time.August, 1, 0, 0, 0, 0, time.UTC)), (Text{"1 August 2025", "1er août 2025"}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFoldIgnoresCaseAccentsAndSpacing(t *testing.T) {
	if got := Fold(" Âge_au\u00a0 DÉCÈS (3A)"); got != "age au deces 3a" {
		t.Errorf("got %q", got)
	}
}

func TestAnArgumentIsNotReadAsAPlaceholder(t *testing.T) {
	if got := T("exhibit.with_unit", "{1}", "x").EN; got != "{1} (x)" {
		t.Errorf("got %q", got)
	}
}
