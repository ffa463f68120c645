package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

// TestTheManualsExamplesRun follows each page from an empty folder: it saves the files that
// the page shows, makes its edits, runs its commands, and looks for the lines that it says they print.
func TestTheManualsExamplesRun(t *testing.T) {
	t.Parallel()
	pages, _ := filepath.Glob("../../docs/*.md")
	folder := t.TempDir()
	for _, path := range append(pages, "../../README.md") {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(path), ".md")
		script := scriptOf(string(page))
		if script == "" || name == "performance" { // whose commands are benchmarks
			continue
		}
		if err := os.WriteFile(filepath.Join(folder, name+".txtar"), []byte(script), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	testscript.Run(t, testscript.Params{
		Dir: folder, Cmds: map[string]func(*testscript.TestScript, bool, []string){"enter": enter, "download": download},
		Setup: func(env *testscript.Env) error {
			env.Values[testKey{}] = env.T()
			return nil
		},
	})
}

var (
	codeSpan   = regexp.MustCompile("`([^`]+)`")
	opening    = regexp.MustCompile("^Open `(.+?\\.xlsx)`")
	copying    = regexp.MustCompile("^Save a copy of `(.+?)` as `(.+?)`")
	downloaded = regexp.MustCompile(`\bt\d+\.xml`)
)

// A reader turns a page into a script, a line at a time.
type reader struct {
	script, files strings.Builder
	fenced        bool
	fence         []string // the words after the opening of the block being read
	workbook      string   // the one that the page last said to open
	inEdits       bool
}

func scriptOf(page string) string {
	r := &reader{}
	if !strings.Contains(page, "\nannexe init ") { // the page takes up a plan that the reader already has
		r.script.WriteString("exec annexe init death-benefit plan.xlsx\n")
	}
	for line := range strings.Lines(page) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "```"):
			if r.fenced, r.fence = !r.fenced, strings.Fields(line[3:]); len(r.fence) == 2 && r.fence[0] == "csv" {
				fmt.Fprintf(&r.files, "-- %s --\n", r.fence[1])
			}
		case r.fenced:
			r.code(line)
		default:
			r.prose(line)
		}
	}
	if !strings.Contains(page, "\nannexe ") {
		return ""
	}
	return r.script.String() + r.files.String()
}

func (r *reader) code(line string) {
	switch {
	case slices.Equal(r.fence, []string{"text", "printed"}):
		fmt.Fprintf(&r.script, "stdout '%s'\n", strings.Join(strings.Fields(regexp.QuoteMeta(line)), " +"))
	case len(r.fence) == 2:
		r.files.WriteString(line + "\n")
	case strings.HasPrefix(line, "annexe watch "): // which never ends, and has its own tests
		fmt.Fprintf(&r.script, "exec %s --help\n", line)
	case strings.HasPrefix(line, "annexe "):
		for _, file := range downloaded.FindAllString(line, -1) {
			fmt.Fprintf(&r.script, "download %s\n", file)
		}
		fmt.Fprintf(&r.script, "exec %s\n! stdout ⟦\n", strings.ReplaceAll(line, `"`, "'"))
		if r.workbook != "" { // a page that fills in a workbook must leave nothing to confirm
			r.script.WriteString("! stdout Draft:\n")
		}
	}
}

func (r *reader) prose(line string) {
	if found := opening.FindStringSubmatch(line); found != nil {
		r.workbook = found[1]
	}
	if found := copying.FindStringSubmatch(line); found != nil {
		r.workbook = found[2]
		fmt.Fprintf(&r.script, "cp %s %s\n", found[1], found[2])
	}
	switch cells := strings.Split(line, "|"); {
	case len(cells) < 5 || strings.HasPrefix(line, "|-"):
		r.inEdits = r.inEdits && line != ""
	case strings.HasPrefix(line, "| Sheet | Where | Type |"):
		r.inEdits = true
	case r.inEdits:
		fmt.Fprintf(&r.script, "enter %s '%s' '%s' %s\n", r.workbook, strings.TrimSpace(cells[1]), strings.TrimSpace(cells[2]), codeSpan.ReplaceAllString(cells[3], "'$1'"))
	}
}

// enter is "enter FILE SHEET WHERE VALUE…". Where is a cell, a parameter's key, or "column HEADER" to clear one.
func enter(ts *testscript.TestScript, _ bool, arguments []string) {
	file, err := excelize.OpenFile(ts.MkAbs(arguments[0]))
	ts.Check(err)
	sheet, values := arguments[1], typed(arguments[3:])
	where, clearing := strings.CutPrefix(arguments[2], "column ")
	labels, err := file.SearchSheet(sheet, where)
	ts.Check(err)
	switch {
	case len(labels) == 0:
		ts.Check(file.SetSheetRow(sheet, where, &values))
	case clearing:
		rows, err := file.GetRows(sheet)
		ts.Check(err)
		column, header, _ := excelize.SplitCellName(labels[0])
		blanks := make([]any, len(rows)-header)
		ts.Check(file.SetSheetCol(sheet, fmt.Sprint(column, header+1), &blanks))
	default:
		ts.Check(file.SetSheetRow(sheet, "C"+labels[0][1:], &values))
	}
	ts.Check(file.Save())
	ts.Check(file.Close())
}

// download is "download tNUMBER.xml". The Society of Actuaries' tables are not ours to ship, so the page is skipped without them.
func download(ts *testscript.TestScript, _ bool, arguments []string) {
	found, _ := filepath.Glob("../../../shared/samples/" + strings.TrimSuffix(arguments[0], ".xml") + "_*.xml")
	if len(found) == 0 {
		ts.Value(testKey{}).(testscript.T).Skip("no copy of " + arguments[0])
	}
	content, err := os.ReadFile(found[0])
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(arguments[0]), content, 0o600))
}

type testKey struct{}
