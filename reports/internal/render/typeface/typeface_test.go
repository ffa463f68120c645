package typeface

import (
	"math"
	"slices"
	"testing"
)

func TestDigitsAreAsWideAsArials(t *testing.T) {
	// Each of Arial's digits is 1139/2048 of an em.
	if width := (Style{Size: 10}).Width("2035"); math.Abs(width-4*10*1139.0/2048) > 1e-9 {
		t.Errorf("width %v", width)
	}
}

func TestLinesBreakBetweenWordsButNotInsideAnAmount(t *testing.T) {
	style := Style{Size: 10}
	got := style.Wrap("de 1\u00a0234\u00a0$ par an\n0000000000", style.Width("0000000"))
	if want := []string{"de", "1\u00a0234\u00a0$", "par an", "0000000", "000"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnAmountKeepsItsSignAndItsScale(t *testing.T) {
	const want = "from $7.1\u00a0M to −\u200d$1,204.9\u00a0B for $5 Benefits"
	if got := Unbroken("from $7.1 M to −$1,204.9 B for $5 Benefits"); got != want {
		t.Errorf("got %+q", got)
	}
}

func TestALineMayEndAfterADash(t *testing.T) {
	face := Style{Size: 10}
	width := face.Width("from 2030–") + 1
	for text, want := range map[string]int{"from 2030–2049 on": 2, "from 2030-2049 on": 3, "a-b\n\nc": 3} {
		if got := face.Lines(text, width); got != want {
			t.Errorf("%q takes %d lines, want %d", text, got, want)
		}
	}
}
