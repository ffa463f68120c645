package output

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestWordsLockIsKnownByItsShortenedName(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows locks the file itself")
	}
	for _, c := range []struct {
		name, marker string
		locked       bool
	}{
		{"annex.docx", "~$annex.docx", true},
		{"annexes.docx", "~$nnexes.docx", true},
		{"member-7.docx", "~$mber-7.docx", true},
		{"évaluation.docx", "~$aluation.docx", true},
		{"member-7.docx", "~$mber-8.docx", false},
		{"member-7.xlsx", "~$mber-7.xlsx", false},
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, c.marker), nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if locked := lockFile(filepath.Join(folder, c.name)) != ""; locked != c.locked {
			t.Errorf("%s beside %s: locked is %v", c.name, c.marker, locked)
		}
	}
}
