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
	opening    = regexp.MustCompile("^(?:Open|Ouvrez) `(.+?\\.xlsx)`")
	copying    = regexp.MustCompile("^(?:Save a copy of|Enregistrez une copie de) `(.+?)` (?:as|sous le nom) `(.+?)`")
	editsTable = regexp.MustCompile(`^\| (Sheet \| Where \| Type|Feuille \| Où \| Saisir) \|`)
	clearing   = regexp.MustCompile(`^(?:column|colonne) (.+)`)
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
		fmt.Fprintf(&r.script, "stdout '%s'\n", strings.Join(strings.Fields(regexp.QuoteMeta(line)), `\pZ+`))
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
			r.script.WriteString("! stdout 'Draft:|Ébauche'\n")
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
	case editsTable.MatchString(line):
		r.inEdits = true
	case r.inEdits:
		r.edit(strings.TrimSpace(cells[1]), strings.TrimSpace(cells[2]), cells[3])
	}
}

// edit types the same values on each of the sheets, which are listed between commas.
func (r *reader) edit(sheets, where, values string) {
	values = codeSpan.ReplaceAllString(strings.ReplaceAll(values, "'", "''"), "'$1'")
	for sheet := range strings.SplitSeq(sheets, ", ") {
		fmt.Fprintf(&r.script, "enter %s '%s' '%s' %s\n", r.workbook, sheet, where, values)
	}
}

// enter is "enter FILE SHEET WHERE VALUE…". Where is "column HEADER", to clear one, or what cellAt takes.
func enter(ts *testscript.TestScript, _ bool, arguments []string) {
	file, err := excelize.OpenFile(ts.MkAbs(arguments[0]))
	ts.Check(err)
	sheet, where, values := arguments[1], arguments[2], typed(arguments[3:])
	rows, err := file.GetRows(sheet)
	ts.Check(err)
	if found := clearing.FindStringSubmatch(where); found != nil {
		column, header := headerAt(rows, found[1])
		below, err := excelize.CoordinatesToCellName(column, header+1)
		ts.Check(err)
		blanks := make([]any, len(rows)-header)
		ts.Check(file.SetSheetCol(sheet, below, &blanks))
	} else {
		cell, err := cellAt(rows, where)
		ts.Check(err)
		ts.Check(file.SetSheetRow(sheet, cell, &values))
	}
	ts.Check(file.Save())
	ts.Check(file.Close())
}

// cellAt finds "B7", "first empty row", "LABEL, HEADER", or "LABEL" alone, where a label is the first cell of a row.
func cellAt(rows [][]string, where string) (string, error) {
	if where == "first empty row" || where == "première ligne vide" {
		return excelize.CoordinatesToCellName(1, len(rows)+1)
	}
	label, header, hasHeader := strings.Cut(where, ", ")
	row := 1 + slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && row[0] == label })
	if row == 0 {
		return where, nil
	}
	if hasHeader {
		column, _ := headerAt(rows, header)
		return excelize.CoordinatesToCellName(column, row)
	}
	column, _ := headerAt(rows, "Value", "Valeur")
	return excelize.CoordinatesToCellName(max(column, 2), row)
}

// headerAt gives the coordinates, from 1, of the first cell that holds one of the headers, or else zeros.
func headerAt(rows [][]string, headers ...string) (column, row int) {
	for i, cells := range rows {
		if j := slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(headers, cell) }); j >= 0 {
			return j + 1, i + 1
		}
	}
	return 0, 0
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
