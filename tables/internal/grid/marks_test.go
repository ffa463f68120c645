package grid

import (
	"strings"
	"testing"
)

func TestHiddenAndStruckCellsAreMarked(t *testing.T) {
	styles := `<styleSheet ` + mainSpace + `><fonts><font/><font><strike/></font><font><strike val="false"/></font></fonts>` +
		`<cellXfs><xf fontId="0"/><xf fontId="1"/><xf fontId="2"/><xf fontId="9"/></cellXfs></styleSheet>`
	for row, want := range map[string]Marks{
		`<row r="1" hidden="1"><c r="A1"><v>7</v></c></row>`:           Hidden,
		`<row r="1" hidden="true"><c r="A1" s="1"><v>7</v></c></row>`:  Hidden | Struck,
		`<row r="1" ht="0"><c r="A1"><v>7</v></c></row>`:               Hidden,
		`<row r="1" hidden="false"><c r="A1" s="2"><v>7</v></c></row>`: 0,
		`<row r="1" ht="15"><c r="A1" s="3"><v>7</v></c></row>`:        0,
	} {
		sheet, err := readBothWays(t, zipped(t, worksheet(row), "xl/styles.xml", styles), "Data")
		if err != nil || sheet.At(0, 0) != (Cell{Kind: Number, Number: 7, Marks: want}) {
			t.Errorf("%s: %#v, %v", row, sheet, err)
		}
	}
}

func TestCellsOfHiddenColumnsAreMarked(t *testing.T) {
	const columns = `<cols><col min="1" max="1" width="9"/><col min="2" max="3" hidden="1"/><col min="5" max="99999" hidden="true"/></cols>`
	row := `<row r="1"><c r="A1"><v>7</v></c><c r="B1"><v>7</v></c><c r="C1"><v>7</v></c><c r="D1"><v>7</v></c><c r="E1"><v>7</v></c></row>`
	sheet, err := readBothWays(t, zipped(t, strings.Replace(worksheet(row), "<sheetData>", columns+"<sheetData>", 1)), "Data")
	if err != nil {
		t.Fatal(err)
	}
	for column, want := range []Marks{0, InHiddenColumn, InHiddenColumn, 0, InHiddenColumn} {
		if got := sheet.At(0, column).Marks; got != want {
			t.Errorf("column %d has the marks %b", column+1, got)
		}
	}
}

func TestASavedResultIsStaleOnlyIfItMayDiffer(t *testing.T) {
	const manual = `<calcPr calcMode="manual" calcOnSave="0"/>`
	for _, c := range []struct {
		calculation, formula string
		want                 Marks
	}{
		{manual, "B1*1.2", Stale},
		{manual, "B1*1", 0},
		{manual, `INDIRECT("B1")`, Stale},
		{`<calcPr calcMode="manual"/>`, "B1*1.2", Stale},
		{`<calcPr calcMode="manual"/>`, `INDIRECT("B1")`, 0},
		{`<calcPr fullCalcOnLoad="1"/>`, "B1*1.2", Stale},
		{`<calcPr fullCalcOnLoad="1"/>`, "B1*1", 0},
		{`<calcPr calcId="1"/>`, `INDIRECT("B1")`, 0},
	} {
		row := `<row r="1"><c r="A1"><f>` + c.formula + `</f><v>50</v></c><c r="B1"><v>50</v></c></row>`
		sheet, err := readBothWays(t, zipped(t, worksheet(row), "xl/workbook.xml", workbookXML("", c.calculation)), "Data")
		if err != nil || sheet.At(0, 0) != (Cell{Kind: Number, Number: 50, Marks: c.want}) {
			t.Errorf("%s %s: %#v, %v", c.calculation, c.formula, sheet, err)
		}
	}
}
