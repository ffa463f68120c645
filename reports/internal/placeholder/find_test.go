package placeholder_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/annexe-actuarial/annexe/reports/internal/placeholder"
)

func TestFind(t *testing.T) {
	for paragraph, want := range map[string][]string{
		"no braces, or a lone }":        nil,
		"{a} and {b|$}":                 {"{a}", "{b|$}"},
		`{IF(a, "}", "{")} {b}`:         {`{IF(a, "}", "{")}`, "{b}"},
		"{SI(a; « } »; “{”)}":           {"{SI(a; « } »; “{”)}"},
		"{{a}} {{{b}}}":                 {"{{", "}}", "{{", "{b}", "}}"},
		"{never closed, then {b}":       {"{never closed, then ", "{b}"},
		`{IF(a, "no mark, 1)} and more`: {`{IF(a, "no mark, 1)}`},
		"the end {":                     {"{"},
	} {
		var got []string
		for _, found := range placeholder.Find(paragraph) {
			got = append(got, found.Typed)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: found %q, want %q", paragraph, got, want)
		}
	}
}

func TestOnlyAPlaceholderAloneInserts(t *testing.T) {
	for paragraph, want := range map[string]bool{
		" {insert table-8}\u00a0": true, "{Insérer Table 8}": true,
		"See {insert table-8}": false, "{cite table-8}": false, "{insert table-8": false,
	} {
		if id, inserts := placeholder.Inserts(placeholder.Find(paragraph)[0]); inserts != want || id != "table-8" {
			t.Errorf("%s: %q, %t", paragraph, id, inserts)
		}
	}
}

func TestPlaceholdersAreInOrderAndLeaveNoOpeningBrace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		paragraph := rapid.StringOf(rapid.RuneFrom([]rune(`{}"«»é |`))).Draw(t, "paragraph")
		done, between := 0, ""
		for _, found := range placeholder.Find(paragraph) {
			if found.Start < done || found.Typed == "" || paragraph[found.Start:found.End] != found.Typed {
				t.Fatalf("misplaced: %+v", found)
			}
			between, done = between+paragraph[done:found.Start], found.End
		}
		if slices.Contains([]rune(between+paragraph[done:]), '{') {
			t.Fatal("a brace was passed over")
		}
	})
}
