package html_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A firefox is a real Firefox, driven through Marionette: JSON arrays on a local port, each after its length.
type firefox struct {
	t          *testing.T
	connection net.Conn
	replies    *bufio.Reader
	downloads  string
}

func newFirefox(t *testing.T) *firefox {
	t.Helper()
	program := findBrowser(t, "Firefox", "firefox-esr", "firefox")
	profile, downloads := t.TempDir(), t.TempDir()
	preferences := fmt.Sprintf(`user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("browser.download.folderList", 2);
user_pref("browser.download.dir", %q);
user_pref("browser.download.alwaysOpenPanel", false);
`, downloads)
	if err := os.WriteFile(filepath.Join(profile, "user.js"), []byte(preferences), 0o600); err != nil {
		t.Fatal(err)
	}
	process := exec.Command(program, "--headless", "--marionette", "--no-remote", "--profile", profile)
	process.Env = append(os.Environ(), "HOME="+profile)
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	f := &firefox{t: t, downloads: downloads}
	t.Cleanup(func() { f.quit(process) })

	port := awaitFile(t, filepath.Join(profile, "MarionetteActivePort"))
	connection, err := net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
	if err != nil {
		t.Fatal(err)
	}
	_ = connection.SetDeadline(time.Now().Add(8 * time.Minute))
	f.connection, f.replies = connection, bufio.NewReader(connection)
	f.receive() // its greeting
	f.call("WebDriver:NewSession", fields{"timeouts": fields{"script": 120_000}})
	return f
}

// quit lets Firefox close its profile, which the test then deletes, and ends it if it lingers.
func (f *firefox) quit(process *exec.Cmd) {
	patience := time.Duration(0)
	if f.connection != nil {
		defer func() { _ = f.connection.Close() }()
		f.send("Marionette:Quit", fields{"flags": []string{"eForceQuit"}})
		patience = 30 * time.Second
	}
	timer := time.AfterFunc(patience, func() { _ = process.Process.Kill() })
	defer timer.Stop()
	_ = process.Wait()
}

type fields = map[string]any

func (f *firefox) send(command string, arguments fields) {
	message, _ := json.Marshal([]any{0, 1, command, arguments})
	_, _ = fmt.Fprintf(f.connection, "%d:%s", len(message), message) // a failure shows in receive
}

func (f *firefox) receive() []byte {
	f.t.Helper()
	length := 0
	if _, err := fmt.Fscanf(f.replies, "%d:", &length); err != nil {
		f.t.Fatal(err)
	}
	message := make([]byte, length)
	if _, err := io.ReadFull(f.replies, message); err != nil {
		f.t.Fatal(err)
	}
	return message
}

// call returns a command's value as JSON.
func (f *firefox) call(command string, arguments fields) json.RawMessage {
	f.t.Helper()
	f.send(command, arguments)
	var reply [4]json.RawMessage // its kind, its number, an error and a result
	if err := json.Unmarshal(f.receive(), &reply); err != nil || string(reply[2]) != "null" {
		f.t.Fatalf("%s: %v %s", command, err, reply[2])
	}
	var result struct{ Value json.RawMessage }
	_ = json.Unmarshal(reply[3], &result) // many commands have none
	return result.Value
}

func inFirefox[T any](f *firefox, expression string) (result T) {
	f.t.Helper()
	value := f.call("WebDriver:ExecuteScript", fields{"script": "return (\n" + strings.TrimRight(expression, ";\n") + "\n);"})
	if err := json.Unmarshal(value, &result); err != nil {
		f.t.Fatalf("%s: %v", expression, err)
	}
	return result
}

func (f *firefox) open(page string) {
	f.t.Helper()
	f.resize(1366)
	f.call("WebDriver:Navigate", fields{"url": fileAddress(f.t, page)})
	inFirefox[bool](f, settleScript)
}

func (f *firefox) resize(width int) {
	f.t.Helper()
	f.call("WebDriver:SetWindowRect", fields{"width": width, "height": 900})
}

// click uses the mouse, since only a reader's own act may copy.
func (f *firefox) click(selector string) {
	f.t.Helper()
	var found map[string]string
	_ = json.Unmarshal(f.call("WebDriver:FindElement", fields{"using": "css selector", "value": selector}), &found)
	inFirefox[any](f, fmt.Sprintf(`document.querySelector(%q).scrollIntoView({block: "center"})`, selector))
	for _, id := range found {
		f.call("WebDriver:ElementClick", fields{"id": id})
	}
	inFirefox[bool](f, settleScript)
}

func (f *firefox) text(selector string) string {
	f.t.Helper()
	return inFirefox[string](f, fmt.Sprintf("document.querySelector(%q).innerText", selector))
}

func (f *firefox) inspect(view string) {
	f.t.Helper()
	inFirefox[bool](f, settleScript)
	for _, flaw := range inFirefox[[]string](f, flawsScript) {
		f.t.Errorf("%s: %s", view, flaw)
	}
}
