package html_test

import (
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// flawsScript lists what a reader would find wrong with the page as it stands.
//
//go:embed testdata/flaws.js
var flawsScript string

// settleScript waits until every chart is drawn.
const settleScript = `new Promise((done) => requestAnimationFrame(function wait() {
	document.querySelector("[aria-busy]") ? setTimeout(wait, 50) : done(true);
}))`

func findBrowser(t *testing.T, browser string, names ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skipf("-short leaves out %s", browser)
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("CI must have %s on its PATH", browser)
	}
	t.Skipf("%s is not on the PATH, so the page is not tested in it", browser)
	return ""
}

// fileAddress saves a page, to be opened as a reader who received it would.
func fileAddress(t *testing.T, page string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	return "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/")
}

// awaitFile waits for a file that a browser writes, and takes it.
func awaitFile(t *testing.T, path string) []byte {
	t.Helper()
	for range 2400 {
		if content, err := os.ReadFile(path); err == nil && len(content) > 0 && os.Remove(path) == nil {
			return content
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Fatalf("the browser did not write %s", path)
	return nil
}
