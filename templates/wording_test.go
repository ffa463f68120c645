package templates_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/templates"
)

var placeholder = regexp.MustCompile(`\{\d+\}`)

func placeholders(text string) []string {
	return slices.Compact(slices.Sorted(slices.Values(placeholder.FindAllString(text, -1))))
}

// wordings returns the file of each key, and fails on a line that lacks a language.
func wordings(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	names, _ := fs.Glob(templates.Files, "wording/*.tsv")
	for _, name := range names {
		content, err := templates.Files.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(string(content), "\n") {
			if line == "" || line[0] == '#' {
				continue
			}
			switch fields := strings.Split(line, "\t"); {
			case len(fields) != 3 || slices.Contains(fields, ""):
				t.Errorf("%s: %q needs a key, its English and its French", name, line)
			case files[fields[0]] != "":
				t.Errorf("%s: %s is also in %s", name, fields[0], files[fields[0]])
			case !slices.Equal(placeholders(fields[1]), placeholders(fields[2])):
				t.Errorf("%s: the two languages of %s take different arguments", name, fields[0])
			case fields[1] == fields[2] && !strings.HasPrefix(fields[1], "annexe ") && len(strings.Fields(placeholder.ReplaceAllString(fields[1], ""))) > 4:
				t.Errorf("%s: %s is not translated", name, fields[0])
			default:
				files[fields[0]] = name
			}
		}
	}
	return files
}

var keyInUse = regexp.MustCompile(`(?:\bT\(|\.(?:Fail|Warn)\([^"\n]*, |\bfail\(|Fault\{Key: )"([a-z-]+\.[a-z0-9_.-]+)"[,)}]`)

func TestEveryKeyInTheCodeIsWordedInBothLanguages(t *testing.T) {
	known, project, used := wordings(t), os.DirFS(".."), 0
	err := fs.WalkDir(project, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(project, path)
		for _, match := range keyInUse.FindAllSubmatch(source, -1) {
			if used++; known[string(match[1])] == "" {
				t.Errorf("%s: %s has no wording", path, match[1])
			}
		}
		return err
	})
	if err != nil || used == 0 {
		t.Fatalf("found %d keys: %v", used, err)
	}
}
