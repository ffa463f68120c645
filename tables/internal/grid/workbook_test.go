package grid

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"
)

const (
	mainSpace  = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	linkTypes  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linksStart = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
)

func worksheet(rows string) string {
	return `<worksheet ` + mainSpace + `><sheetData>` + rows + `</sheetData></worksheet>`
}

func workbookXML(properties, calculation string) string {
	return `<workbook ` + mainSpace + ` xmlns:r="` + linkTypes + `">` + properties +
		`<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets>` + calculation + `</workbook>`
}

// zipped returns a workbook of one sheet, Data. Its styles are 1 a percentage, 2 a date, 3 a number followed by "%".
func zipped(t testing.TB, sheet string, replaced ...string) []byte {
	t.Helper()
	parts := map[string]string{
		"_rels/.rels":     linksStart + `<Relationship Id="rId1" Type="` + linkTypes + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": workbookXML("", ""),
		"xl/_rels/workbook.xml.rels": linksStart + `<Relationship Id="rId1" Type="` + linkTypes + `/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="rId2" Type="` + linkTypes + `/styles" Target="styles.xml"/>` +
			`<Relationship Id="rId3" Type="` + linkTypes + `/sharedStrings" Target="/xl/sharedStrings.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet ` + mainSpace + `><numFmts><numFmt numFmtId="164" formatCode="0.0&quot;%&quot;"/></numFmts>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/sharedStrings.xml": `<sst ` + mainSpace + `><si><t>Âge</t></si><si><r><rPr><b/></rPr><t xml:space="preserve">R &amp; </t></r>` +
			`<r><t>D</t></r><rPh><t>guide</t></rPh></si></sst>`,
		"xl/worksheets/sheet1.xml": sheet,
	}
	for i := 0; i < len(replaced); i += 2 {
		parts[replaced[i]] = replaced[i+1]
	}
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for name, text := range parts {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		if err == nil {
			_, err = part.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return content.Bytes()
}

func opened(content []byte) (*File, error) {
	file := &File{ctx: context.Background(), name: "plan.xlsx", content: inMemory(content)}
	return file, file.recognise()
}

// readBothWays reads a sheet with the stream and, if it can be, with excelize. They must agree,
// though only the stream looks for hidden rows and columns.
func readBothWays(t rapid.TB, content []byte, name string) (*Sheet, error) {
	t.Helper()
	file, err := opened(content)
	if err != nil {
		return nil, err
	}
	streamed, err := file.Sheet(name)
	again, _ := opened(content)
	if _, exists := again.workbook.paths[name]; !exists {
		return streamed, err
	}
	if whole, suits := again.workbook.library.read(name); suits {
		if difference := cmp.Diff(whole, streamed, cmpopts.IgnoreFields(Cell{}, "Marks")); difference != "" {
			t.Fatalf("excelize reads what the stream does not (%v):\n%s", err, difference)
		}
	}
	return streamed, err
}

func text(words string) Cell    { return Cell{Kind: Text, Text: words} }
func figure(value float64) Cell { return Cell{Kind: Number, Number: value} }

func TestEachKindOfCellKeepsItsMeaning(t *testing.T) {
	for stored, want := range map[string]Cell{
		`<c r="A1"><v>1.5E-3</v></c>`:                              figure(0.0015),
		`<c r="A1" s="1"><v>0.012345</v></c>`:                      {Kind: Number, Number: 0.012345, Percent: true},
		`<c r="A1" s="3"><v>6.5</v></c>`:                           figure(6.5),
		`<c r="A1" s="2"><v>25570</v></c>`:                         {Kind: Date, Number: 1},
		`<c r="A1" t="d"><v>1970-01-03T00:00:00</v></c>`:           {Kind: Date, Number: 2},
		`<c r="A1" t="s"><v>0</v></c>`:                             text("Âge"),
		`<c r="A1" t="s"><v>1</v></c>`:                             text("R & D"),
		`<c r="A1" t="inlineStr"><is><t> 0.5&#160;</t></is></c>`:   text("0.5"),
		`<c r="A1" t="inlineStr"><is><t>a_x0009_b</t></is></c>`:    text("a\tb"),
		`<c r="A1" t="str"><f>"a"</f><v><![CDATA[<a>]]></v></c>`:   text("<a>"),
		`<c r="A1" t="str"><f>UNKNOWN()</f><v></v></c>`:            {},
		`<c r="A1" t="b"><v>1</v></c>`:                             {Kind: Boolean, Number: 1},
		`<c r="A1" t="e"><f>#REF!</f><v>#REF!</v></c>`:             {Kind: Error, Text: "#REF!"},
		`<c r="A1"><f>1+1</f><v>3</v></c>`:                         figure(3),
		"<!-- a --><c\n r = 'A1' ><v>7</v ></c><c r='B1' s='1'/> ": figure(7),
		`<c><v>8</v></c>`:                                          figure(8),
	} {
		sheet, err := readBothWays(t, zipped(t, worksheet(`<row r="1">`+stored+`</row>`)), "Data")
		if err != nil || sheet.At(0, 0) != want {
			t.Errorf("%s: got %+v, %v; want %+v", stored, sheet, err, want)
		}
	}
}

func TestThe1904SystemGivesTheSameDay(t *testing.T) {
	rows := worksheet(`<row r="1"><c r="A1" s="2"><v>24107</v></c><c r="B1"><v>24107</v></c></row>`)
	sheet, err := readBothWays(t, zipped(t, rows, "xl/workbook.xml", workbookXML(`<workbookPr date1904="true"/>`, "")), "Data")
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range sheet.Rows[0] {
		if days, fault := new(Notation).Date(cell); days != 0 || fault != nil {
			t.Errorf("%+v is %v days from 1970, %v", cell, days, fault)
		}
	}
}

func TestFormulasWithoutResultsAreComputedOrRefused(t *testing.T) {
	others := `<c r="B1"><v>21</v></c><c r="C1"><f>B1*2</f><v/></c><c r="D1"><f>UNKNOWN(1)</f></c>` +
		`<c r="E1"><f>A1</f></c><c r="F1" t="e"><v>#REF!</v></c><c r="G1"><f>1/0</f></c>`
	for formula, want := range map[string]Cell{
		"C1+1":             figure(43),
		"SUM(Data!B1:C1)":  figure(63),
		"SUM($B:$C)":       figure(63),
		`IF(B1=21,"M","")`: text("M"),
		"B1=21":            {Kind: Boolean, Number: 1},
		"1/0":              {Kind: Error, Text: "#DIV/0!"},
		"UNKNOWN(1)":       {Kind: Error, Text: "=UNKNOWN(1)"},
		"D1+1":             {Kind: Error, Text: "=D1+1"},
		"E1+1":             {Kind: Error, Text: "=E1+1"},
		"SUM(F1)":          {Kind: Error, Text: "=SUM(F1)"},
		"G1+1":             {Kind: Error, Text: "=G1+1"},
		"Gone!B1":          {Kind: Error, Text: "=Gone!B1"},
		"RAND()":           {Kind: Error, Text: "=RAND()"},
	} {
		sheet, err := readBothWays(t, zipped(t, worksheet(`<row r="1"><c r="A1"><f>`+formula+`</f></c>`+others+`</row>`)), "Data")
		if err != nil || sheet.At(0, 0) != want {
			t.Errorf("=%s: got %+v, %v; want %+v", formula, sheet.At(0, 0), err, want)
		}
	}
}

func TestAPlaceholderOfZeroIsNotTakenForAResult(t *testing.T) {
	rows := worksheet(`<row r="1"><c r="A1"><f>6*7</f><v>0</v></c></row>`)
	sheet, err := readBothWays(t, zipped(t, rows, "xl/workbook.xml", workbookXML("", `<calcPr fullCalcOnLoad="1"/>`)), "Data")
	if err != nil || sheet.At(0, 0) != figure(42) {
		t.Errorf("got %+v, %v", sheet, err)
	}
}

func TestASheetCutAnywhereIsRefused(t *testing.T) {
	whole := worksheet(`<row r="1"><c r="A1" t="s"><v>0</v></c></row><row r="2"><c r="A2"><v>41</v></c></row>`)
	for length := range len(whole) {
		if _, err := readBothWays(t, zipped(t, whole[:length]), "Data"); !strings.Contains(fmt.Sprint(err), "truncated") {
			t.Fatalf("%s: %v", whole[:length], err)
		}
	}
}

func TestDamageIsReportedWithItsRow(t *testing.T) {
	for row, want := range map[string]string{
		`<row r="2"><c r="A2" t="s"><v>9</v></c></row>`:                                   "Data!2:2: the sheet is damaged",
		`<row r="2"><c r="A2"><v>1</c></row>`:                                             "Data!2:2: the sheet is damaged",
		`<row r="2"><c r="A2"><v>1</v></c><c r="A2"><v>2</v></c></row>`:                   "Data!2:2: the sheet is damaged",
		`<row r="2"><c r="A2" t="str"><v>&nope;</v></c></row>`:                            "Data!2:2: the sheet is damaged",
		`<row r="1"><c r="A1"><v>2</v></c></row>`:                                         "Data!2:2: the sheet is damaged",
		`<row r="2">` + strings.Repeat("<a>", 70) + strings.Repeat("</a>", 70) + `</row>`: "limit of 64 levels",
	} {
		_, err := readBothWays(t, zipped(t, worksheet(`<row r="1"><c r="A1"><v>1</v></c></row>`+row)), "Data")
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v", row, err)
		}
	}
}

func TestAChangedByteFailsTheChecksum(t *testing.T) {
	content := bytes.Replace(zipped(t, worksheet(`<row r="1"><c r="A1"><v>52000</v></c></row>`)), []byte("52000"), []byte("92000"), 1)
	if _, err := readBothWays(t, content, "Data"); !strings.Contains(fmt.Sprint(err), "damaged") {
		t.Error(err)
	}
}

func TestRowsKeepTheirPlaceAcrossBlocks(t *testing.T) {
	const rows = 20_000
	sheet := `<x:worksheet xmlns:x="urn:x"><x:sheetData>` + strings.Repeat(`<x:row><x:c/><x:c><x:v>5</x:v></x:c></x:row><x:row/>`, rows/2) +
		`</x:sheetData><x:mergeCells><x:mergeCell ref="C1:D2"/></x:mergeCells></x:worksheet>`
	got, err := readBothWays(t, zipped(t, sheet), "Data")
	if err != nil || len(got.Rows) != rows-1 || got.At(rows-2, 1) != figure(5) || got.Merged[0] != (Span{0, 2, 1, 3}) {
		t.Fatal(err)
	}
}

func TestWhatExcelizeWritesIsReadBack(t *testing.T) {
	seeded(t)
	rapid.Check(t, func(t *rapid.T) {
		book, want := excelize.NewFile(), &Sheet{Name: "Sheet1"}
		for range rapid.IntRange(1, 20).Draw(t, "cells") {
			at := address{row: rapid.IntRange(1, 30).Draw(t, "row"), column: rapid.IntRange(1, 30).Draw(t, "column")}
			if want.At(at.row-1, at.column-1).Kind != Empty {
				continue
			}
			var value any
			var cell Cell
			switch days := rapid.IntRange(-25000, 40000).Draw(t, "days"); rapid.IntRange(0, 2).Draw(t, "kind") {
			case 0:
				value, cell = float64(days)/64, figure(float64(days)/64)
			case 1:
				value, cell = time.Unix(int64(days)*secondsPerDay, 0).UTC(), Cell{Kind: Date, Number: float64(days)}
			default:
				words := rapid.StringMatching(`[a-zé<>&"'0-9][a-z_é<>&"' \n0-9]{0,8}[a-z0-9]`).Draw(t, "words")
				value, cell = words, text(words)
			}
			if err := book.SetCellValue("Sheet1", at.cell(), value); err != nil {
				t.Fatal(err)
			}
			want.set(at.row-1, at.column-1, cell)
		}
		content, err := book.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := readBothWays(t, content.Bytes(), "Sheet1"); err != nil || !cmp.Equal(got, want) {
			t.Fatal(err, cmp.Diff(got, want))
		}
	})
}

func TestBothReadersAgreeOnPublicWorkbooks(t *testing.T) {
	paths, _ := filepath.Glob("../../../../shared/samples/*.xlsx")
	if len(paths) == 0 {
		t.Skip("no sample workbooks beside the project")
	}
	for _, path := range paths {
		content, _ := os.ReadFile(path)
		file, err := opened(content)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range file.Names()[:min(3, len(file.Names()))] {
			if _, err := readBothWays(t, content, name); err != nil {
				t.Error(err)
			}
			if _, suits := file.workbook.library.read(name); !suits {
				t.Errorf("excelize did not read %s of %s", name, path)
			}
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(worksheet(`<row r="1"><c r="A1" t="s"><v>1</v></c><c r="C1" s="2"><v>3.5</v></c></row><row r="3"><c r="B3" t="b"><v>1</v></c></row>`), `<sst><si><t>a</t></si><si/></sst>`)
	f.Add(worksheet(`<row><c t="inlineStr"><is><r><t>&#x41;_x0041_</t></r></is></c><!-- --><c t="str"><v><![CDATA[a]]></v></c></row>`), `<sst/>`)
	f.Add(`<worksheet><sheetData><row r="1"><c r="A1"><f>B1+1</f></c></row></sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells></worksheet>`, `<sst/>`)
	f.Fuzz(func(t *testing.T, sheet, shared string) {
		content := zipped(t, sheet, "xl/sharedStrings.xml", shared)
		file, err := opened(content)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := file.Sheet("Data"); err != nil && !strings.HasPrefix(err.Error(), "plan.xlsx: Data") {
			t.Fatalf("an error without its place: %v", err)
		}
	})
}
