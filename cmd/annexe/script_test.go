package main

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"annexe": main}) }

// TestScripts runs whole commands, as the scripts of testdata/script type them.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"status": exitsWith, "edit": editWorkbook, "respell": respell, "take": takeFromJSON, "near": areNear,
	}})
}

// exitsWith is "status N PROGRAM ARGUMENTS…".
func exitsWith(ts *testscript.TestScript, _ bool, arguments []string) {
	status := "exit status 0"
	if err := ts.Exec(arguments[1], arguments[2:]...); err != nil {
		status = err.Error()
	}
	if status != "exit status "+arguments[0] {
		ts.Fatalf("%s, want %s", status, arguments[0])
	}
}

// editWorkbook is "edit FILE SHEET LABEL COLUMN VALUE…", which writes from that column onwards in
// the row that starts with the label, or in a new row for the label "+". With no label, it deletes the sheet.
func editWorkbook(ts *testscript.TestScript, _ bool, arguments []string) {
	file, err := excelize.OpenFile(ts.MkAbs(arguments[0]))
	ts.Check(err)
	sheet := arguments[1]
	rows, err := file.GetRows(sheet)
	ts.Check(err)
	if len(arguments) == 2 {
		ts.Check(file.DeleteSheet(sheet))
	} else {
		at := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && row[0] == arguments[2] })
		if arguments[2] == "+" {
			at = len(rows)
		}
		values := typed(arguments[4:])
		ts.Check(file.SetSheetRow(sheet, arguments[3]+strconv.Itoa(at+1), &values))
	}
	ts.Check(file.Save())
	ts.Check(file.Close())
}

// typed makes numbers of the words that Excel would.
func typed(words []string) (values []any) {
	for _, word := range words {
		if number, err := strconv.ParseFloat(word, 64); err == nil {
			values = append(values, number)
		} else {
			values = append(values, word)
		}
	}
	return values
}

// respell is "respell FILE OLD NEW", which replaces a word in every text of a workbook.
func respell(ts *testscript.TestScript, _ bool, arguments []string) {
	file, err := excelize.OpenFile(ts.MkAbs(arguments[0]))
	ts.Check(err)
	for _, sheet := range file.GetSheetList() {
		cells, err := file.SearchSheet(sheet, arguments[1], true)
		ts.Check(err)
		for _, cell := range cells {
			text, err := file.GetCellValue(sheet, cell)
			ts.Check(err)
			ts.Check(file.SetCellStr(sheet, cell, strings.ReplaceAll(text, arguments[1], arguments[2])))
		}
	}
	ts.Check(file.Save())
	ts.Check(file.Close())
}

// takeFromJSON is "take VARIABLE FILE KEY…", where a key may be an index.
func takeFromJSON(ts *testscript.TestScript, _ bool, arguments []string) {
	var node any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(arguments[1])), &node))
	for _, key := range arguments[2:] {
		found := false
		switch parent := node.(type) {
		case map[string]any:
			node, found = parent[key]
		case []any:
			at, err := strconv.Atoi(key)
			if found = err == nil && at < len(parent); found {
				node = parent[at]
			}
		}
		if !found {
			ts.Fatalf("%s has no %s", arguments[1], key)
		}
	}
	written, err := json.Marshal(node)
	ts.Check(err)
	ts.Setenv(arguments[0], strings.Trim(string(written), `"`))
}

// areNear is "near A B TOLERANCE".
func areNear(ts *testscript.TestScript, negated bool, arguments []string) {
	var numbers [3]float64
	for i := range numbers {
		var err error
		numbers[i], err = strconv.ParseFloat(arguments[i], 64)
		ts.Check(err)
	}
	if (math.Abs(numbers[0]-numbers[1]) <= numbers[2]) == negated {
		ts.Fatalf("%v and %v, with a tolerance of %v", numbers[0], numbers[1], numbers[2])
	}
}
