package html_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// A tab is a page in a real Chromium. Its test fails on any console message, and on any request but for the page itself.
type tab struct {
	t         *testing.T
	ctx       context.Context
	downloads string
}

func newTab(t *testing.T) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findChromium(t)), chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	downloads := t.TempDir()
	ctx, stop := context.WithTimeout(context.Background(), 8*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)

	var listeners sync.WaitGroup
	t.Cleanup(func() { stop(); listeners.Wait() })
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	listeners.Go(func() {
		for message, err := range messages {
			if err == nil {
				t.Errorf("console: %s", message)
			}
		}
	})
	listeners.Go(func() {
		for event, err := range requests {
			if err == nil && !strings.HasPrefix(event.Request.URL, "data:") && event.Type != network.ResourceTypeDocument {
				t.Errorf("the page asked for %s", event.Request.URL)
			}
		}
	})
	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads})
	if err != nil {
		t.Fatal(err)
	}
	return &tab{t, ctx, downloads}
}

func findChromium(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("-short leaves out Chromium")
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatal("CI must have Chromium on its PATH")
	}
	t.Skip("Chromium is not on the PATH, so the page is not tested in a browser")
	return ""
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func evaluate[T any](b *tab, script string) T {
	b.t.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return result
}

// open shows a page from a file, as a reader who received it would.
func (b *tab) open(page string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.do(chromedp.EmulateViewport(1366, 900), chromedp.Navigate("file:///"+strings.TrimPrefix(filepath.ToSlash(path), "/")))
}

// settle waits until every chart is drawn.
func (b *tab) settle() {
	b.t.Helper()
	evaluate[bool](b, `new Promise((done) => requestAnimationFrame(function wait() {
		document.querySelector("[aria-busy]") ? setTimeout(wait, 50) : done(true);
	}))`)
}

// click presses a control with the keyboard.
func (b *tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent("\r"))
}

func (b *tab) text(selector string) string {
	b.t.Helper()
	return evaluate[string](b, "document.querySelector(`"+selector+"`).textContent")
}

// inspect fails the test for whatever testdata/flaws.js finds.
func (b *tab) inspect(view string) {
	b.t.Helper()
	script, err := os.ReadFile("testdata/flaws.js")
	if err != nil {
		b.t.Fatal(err)
	}
	b.settle()
	for _, flaw := range evaluate[[]string](b, string(script)) {
		b.t.Errorf("%s: %s", view, flaw)
	}
}

// inspectEveryView looks at a desktop and a phone, in both languages.
func (b *tab) inspectEveryView(name string) {
	b.t.Helper()
	b.inspect(name + " on a desktop")
	b.click("#page-language")
	b.inspect(name + " on a desktop, in the other language")
	b.do(chromedp.EmulateViewport(375, 700))
	b.inspect(name + " on a phone, in the other language")
	b.click("#page-language")
	b.inspect(name + " on a phone")
}

// downloaded waits for a file that the page saves, and takes it.
func (b *tab) downloaded(name string) []byte {
	b.t.Helper()
	path := filepath.Join(b.downloads, name)
	for range 1200 {
		if content, err := os.ReadFile(path); err == nil && len(content) > 0 && os.Remove(path) == nil {
			return content
		}
		time.Sleep(50 * time.Millisecond)
	}
	b.t.Fatalf("the page did not save %s", name)
	return nil
}
