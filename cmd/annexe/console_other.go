//go:build !windows

package main

// prepareConsole has nothing to do: these terminals read UTF-8.
func prepareConsole() (restore func()) { return func() {} }

// ownsWindow is false: these terminals outlive the program.
func ownsWindow() bool { return false }
