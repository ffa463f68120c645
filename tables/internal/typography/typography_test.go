package typography

import (
	"strings"
	"testing"
)

func TestThousandsAndSignsStayOnOneLine(t *testing.T) {
	const want = "en 2019 1500 sur 74~141, soit 1~250~000~$ ou 2~%"
	if got := strings.ReplaceAll(French(strings.ReplaceAll(want, "~", " ")), "\u00a0", "~"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
