package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func readManual(t *testing.T, pattern string) string {
	t.Helper()
	pages, _ := filepath.Glob(filepath.Join("../../docs", pattern))
	var manual strings.Builder
	for _, page := range pages {
		content, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		manual.Write(content)
	}
	return manual.String()
}

func TestEveryCommandHasItsHelpInBothLanguagesAndItsOptionsInTheManual(t *testing.T) {
	manual := readManual(t, "*.md")
	for _, listed := range commands {
		for _, language := range []string{"en", "fr"} {
			var help, problems strings.Builder
			status := execute(t.Context(), newTerminal(&help, &problems), []string{listed.name, "--help", "--lang", language})
			if status != statusDone || strings.Contains(help.String(), "⟦") || !strings.Contains(help.String(), "\n  annexe "+listed.name) {
				t.Errorf("the help of %s in %s lacks a wording or an example:\n%s%s", listed.name, language, &help, &problems)
			}
			for _, option := range regexp.MustCompile(`--[a-z-]+`).FindAllString(help.String(), -1) {
				if !strings.Contains(manual, option) {
					t.Errorf("the manual does not mention %s %s", listed.name, option)
				}
			}
		}
	}
}
