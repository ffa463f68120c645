package tables_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// edit changes the importer's workbook, as a user would in Excel.
func (i *importer) edit(change func(file *excelize.File)) {
	file := i.cells()
	change(file)
	i.must(file.Save())
}

func (i *importer) cells() *excelize.File {
	file, err := excelize.OpenFile(i.path)
	i.must(err)
	i.Cleanup(func() { _ = file.Close() })
	return file
}

// addOwnWork builds a sheet of each kind of work on a table's sheet.
func (i *importer) addOwnWork(file *excelize.File, table string) {
	_, err := file.NewSheet("Mine")
	i.must(err)
	i.must(file.SetCellFormula("Mine", "A1", "387.5*"+table+"!B12"))
	i.must(file.SetCellFormula("Mine", "A2", "SUM(rates)"))
	i.must(file.SetCellFormula("Mine", "A3", `INDIRECT("`+table+`!B12")`))
	i.must(file.SetCellFormula("Mine", "A4", `INDIRECT(D1&"!B12")`))
	for _, name := range []excelize.DefinedName{
		{Name: "rates", RefersTo: table + "!$B$10:$B$12"},
		{Name: "_xlnm.Print_Area", RefersTo: "Mine!$A$1:$C$9", Scope: "Mine"},
		{Name: "_xlnm.Print_Area", RefersTo: table + "!$A$1:$C$20", Scope: table},
	} {
		i.must(file.SetDefinedName(&name))
	}
	i.must(file.AutoFilter("Mine", "F1:G9", nil))
	list := excelize.NewDataValidation(true)
	list.SetSqref("B1:B2")
	list.SetSqrefDropList(table + "!$A$7:$A$12")
	i.must(file.AddDataValidation("Mine", list))
	series := []excelize.ChartSeries{{Categories: table + "!$A$7:$A$12", Values: table + "!$B$7:$B$12"}}
	i.must(file.AddChart("Mine", "J1", &excelize.Chart{Type: excelize.Line, Series: series}))
	i.must(file.AddSparkline("Mine", &excelize.SparklineOptions{Location: []string{"C1"}, Range: []string{table + "!B7:B12"}}))
}

func (i *importer) computed(cells ...string) (values []string) {
	file := i.cells()
	for _, cell := range cells {
		value, err := file.CalcCellValue("Mine", cell, excelize.Options{RawCellValue: true})
		i.must(err)
		values = append(values, value)
	}
	return values
}

func TestTheUsersWorkStillReadsWhatItRead(t *testing.T) {
	for language, names := range map[locale.Language][2]string{
		locale.English: {"Mortality", "Mortality (old 1)"},
		locale.French:  {"Mortalité", "Mortalité (anc. 1)"},
	} {
		i, table, kept := newImporter(t, "death-benefit", language), names[0], names[1]
		i.edit(func(file *excelize.File) { i.addOwnWork(file, table) })
		before := i.computed("A1", "A2")
		i.must(i.take(tables.Import{Key: "mortality"}, madeUpMortality(0), madeUpMortality(1)))
		if after := i.computed("A1", "A2"); !slices.Equal(before, after) || before[0] == "0" {
			t.Errorf("%v became %v", before, after)
		}

		file := i.cells()
		var defined []string
		for _, name := range file.GetDefinedName() {
			defined = append(defined, name.Scope+" "+name.RefersTo)
		}
		for _, want := range []string{"Mine Mine!$A$1:$C$9", "Mine 'Mine'!$F$1:$G$9", kept + " '" + kept + "'!$A$1:$C$20"} {
			if !slices.Contains(defined, want) {
				t.Errorf("%s is not in %q", want, defined)
			}
		}
		if sheets := file.GetSheetList(); sheets[slices.Index(sheets, table)+1] != kept {
			t.Errorf("the sheets are %q", sheets)
		}
		file.Pkg.Range(func(part, content any) bool {
			if strings.Contains(string(content.([]byte)), table+"!") {
				t.Errorf("%s still refers to %s", part, table)
			}
			return true
		})
		i.wantWarnings("Mine!A1: ", "the formula in A1, A3", "the defined name rates", "the validation of B1:B2", "a chart", "INDIRECT in A4")
	}
}

func TestANewSheetStaysOutOfASumOverSheets(t *testing.T) {
	i := newImporter(t, "death-benefit", locale.English)
	i.edit(func(file *excelize.File) {
		_, err := file.NewSheet("Mine")
		i.must(err)
		i.must(file.SetCellFormula("Mine", "A1", "SUM(Economic:Improvement!B12)"))
	})
	i.must(i.take(tables.Import{Key: "mortality"}, madeUpMortality(0)))
	if sheets := i.cells().GetSheetList(); sheets[len(sheets)-1] != "Mortality" {
		t.Errorf("the sheets are %q", sheets)
	}
}
