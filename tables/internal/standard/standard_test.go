package standard

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}

func readSaved(t *testing.T, content string) (*File, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "table.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(t.Context(), path)
}

// contents writes each column as "name: row=value …", and a bar between tables.
func contents(file *File) string {
	var tables []string
	for _, table := range file.Tables {
		var columns []string
		for _, column := range table.Columns {
			text := column.Name + ":"
			for row, value := range column.Values {
				if value.Given {
					text += fmt.Sprintf(" %s=%v", table.Rows[row].Label, value.Number)
				}
			}
			columns = append(columns, text)
		}
		tables = append(tables, strings.Join(columns, "; "))
	}
	return strings.Join(tables, " | ")
}

func TestEachLayoutGivesItsValues(t *testing.T) {
	const selectAndUltimate = "Duration 1: 45=0.0009; Duration 2: 40=0.0011 45=0.00125 | : 42=0.0015 43=0.0016 44=0.0018"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(fixture(t, "select.xml"))
	narrow, _ := charmap.Windows1252.NewEncoder().String(fixture(t, "select.csv"))
	for name, test := range map[string]struct {
		content string
		format  Format
		want    string
	}{
		"XTbML, duration first": {fixture(t, "select.xml"), XTbML, selectAndUltimate},
		"XTbML in UTF-16":       {wide, XTbML, selectAndUltimate},
		"its CSV twin":          {narrow, SOACSV, selectAndUltimate},
		"a life table": {fixture(t, "hmd.txt"), HMD, "Year 2020, qx: 0=0.004 1+=1; Year 2020, lx: 0=100000 1+=99600; Year 2020, Lx: 0=99700; " +
			"Year 2021, qx: 0=0.003 1+=1; Year 2021, lx: 0=100000 1+=99700; Year 2021, Lx: 0=99800"},
		"as displayed": {fixture(t, "displayed.csv"), StatCan, "Nulle part, Hommes, 2016 à 2018: 0 an=0.00412 1 an et plus=1; " +
			"Nulle part, Hommes, 2017 à 2019: 0 an=0.00405 1 an et plus=1; Nulle part, Femmes, 2016 à 2018: 1 an et plus=1"},
		"for a database":         {fixture(t, "database.csv"), StatCan, "2020, Nowhere, Males: 0 years=1500 1 year=2200; 2020, Nowhere, Females: 0 years=1400"},
		"title and total":        {"Mortalité (‰)\n\nÂge;Hommes\n60;8,1\n\n61;8,9\nTotal;17\nSource : inventé\n", Plain, "Hommes: 60=0.0081 61=0.0089"},
		"percent twice":          {"Age,Rate (%)\n60,1.5%\n61,2\n", Plain, "Rate: 60=0.015 61=0.02"},
		"a row of units":         {"Age,Male,Female\n-,%,-\n60,2,0.5\n", Plain, "Male: 60=0.02; Female: 60=0.5"},
		"a date on its own line": {"Last modified: 01 Jan 2030\nYear Age qx\n2020 0 0.004\n", HMD, "Year 2020, qx: 0=0.004"},
		"one value a row":        {"Sex,qx,Age\nM,0.1,90\nF,0.08,90\nM,0.2,91\n", Plain, "M, qx: 90=0.1 91=0.2; F, qx: 90=0.08"},
		"grouped headers":        {",Male,,Female\nAge,2020,2030,2020\n60,1,2,3\n", Plain, "Male, 2020: 60=1; Male, 2030: 60=2; Female, 2020: 60=3"},
		"one below another":      {"Men\nAge,q\n60,0.2\n\nWomen\nAge,q\n60,0.1\n", Plain, "q: 60=0.2 | q: 60=0.1"},
	} {
		file, err := readSaved(t, test.content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := contents(file); got != test.want || file.Format != test.format {
			t.Errorf("%s: %s\n got %s\nwant %s", name, file.Format, got, test.want)
		}
	}
}

func TestWhatIsBrokenOrTooLargeIsRefusedWithItsPlace(t *testing.T) {
	xml, export, hmd := fixture(t, "select.xml"), fixture(t, "select.csv"), fixture(t, "hmd.txt")
	var sparse strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&sparse, "%d,%d,1\n", i, i)
	}
	for _, test := range []struct{ content, want string }{
		{xml[:len(xml)-40], "cut short at line 26"},
		{strings.Replace(xml, "0.0016", "0,0016", 1), "table 2: “0,0016” at position 43 is not a number"},
		{strings.Replace(xml, `t="43"`, `t="42"`, 1), "“Age 42” appears twice"},
		{"<XTbML>" + strings.Repeat("<Axis>", 100_000), "nested more than 16 levels"},
		{"<html><body>Sign in</body></html>", "not XTbML"},
		{strings.TrimSuffix(export, "44,0.0018,\n"), "stops at Age 43, but declares values up to 44"},
		{hmd[:len(hmd)-9], "7:7: the line has 4 values, but the header names 5"},
		{"Age,Male\n60,0.1\n61,#REF!\n", "B3: "},
		{"Age,Male\n60,0.1\n6l,0.2\n", "A3: "},
		{"Age,Male\n,0.1\n61,0.2\n", "A2: "},
		{"Age,Count\n60,\"1,500\"\n", "B2: "},
		{"Age,Male,Male\n60,1,2\n", "C1: the header “Male” appears twice"},
		{"Age,Male\n60,0,1\n", "C:C: there are values under no header"},
		{"60,0.1\n61,0.2\n", "Add a row of headers"},
		{"Dear colleague,\nhere is the table.\n", "no table was found"},
		{"Age,Year,Rate\n" + sparse.String(), "above the limit of 2,000,000 values"},
		{strings.Repeat("0123456,", maxBytes/8+1), "above the 32 MB"},
	} {
		if _, err := readSaved(t, test.content); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.40q: got %v, want %s", test.content, err, test.want)
		}
	}
}

func TestAYearIsTakenOnlyWhereThereIsOne(t *testing.T) {
	for words, want := range map[string]int{"CPM2014 Public": 2014, "2016/2018": 2017, "1986-92 CIA": 0, "RP-2014 with MP-2016": 0, "Duration 15": 0} {
		if got := YearIn(words); got != want {
			t.Errorf("%s: %d", words, got)
		}
	}
}

// fuzz holds that a parser either refuses a text or gives whole tables that can be shown.
func fuzz(f *testing.F, read func(*File, string), seeds ...string) {
	for _, seed := range seeds {
		f.Add(fixture(f, seed))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := &File{Format: Plain}
		read(file, text)
		if _, err := file.finish(); err != nil {
			return
		}
		for _, table := range file.Tables {
			for _, column := range table.Columns {
				if len(column.Values) != len(table.Rows) {
					t.Fatalf("%d values for %d rows", len(column.Values), len(table.Rows))
				}
			}
		}
		if _, err := file.JSON(); err != nil || len(file.Summary()) == 0 {
			t.Fatalf("cannot be shown: %v", err)
		}
	})
}

func readAnyText(file *File, text string) { _ = file.readText(text, grid.Notation{}) } // a refusal leaves no table

func FuzzXTbML(f *testing.F)   { fuzz(f, (*File).readXTbML, "select.xml") }
func FuzzSOACSV(f *testing.F)  { fuzz(f, readAnyText, "select.csv") }
func FuzzHMD(f *testing.F)     { fuzz(f, readAnyText, "hmd.txt") }
func FuzzStatCan(f *testing.F) { fuzz(f, readAnyText, "displayed.csv", "database.csv") }
func FuzzPlain(f *testing.F)   { fuzz(f, readAnyText, "plain.csv") }
