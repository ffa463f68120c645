package watch

import (
	"os/exec"
	"runtime"
)

// OpenBrowser shows an address in the user's usual browser, if there is one. The address is printed in any case.
func OpenBrowser(address string) {
	command := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "windows":
		command = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case "darwin":
		command = exec.Command("open", address)
	}
	go func() { _ = command.Run() }()
}
