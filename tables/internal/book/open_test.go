package book

import (
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestTheMostSpecificColumnApplies(t *testing.T) {
	rates := openClean(t).Inputs.(map[string]float64)
	// Halfway between two ages, a geometric interpolation is the geometric mean.
	for whom, want := range map[string]float64{"clerk male": 0.008, "field_staff male": 0.016, "clerk female": 0.004, "field_staff female": 0.004} {
		if math.Abs(rates[whom]-want) > 1e-15 {
			t.Errorf("%s: got %v, want %v", whom, rates[whom], want)
		}
	}
}

func TestSheetsAsPeopleKeepThemGiveTheSameInputs(t *testing.T) {
	want := openClean(t).Inputs
	body := cleanSheets()["Deaths"][1:]
	merge := func(ranges ...string) func(*excelize.File) {
		return func(file *excelize.File) {
			for _, cells := range ranges {
				from, to, _ := strings.Cut(cells, ":")
				must(t, file.MergeCell("Deaths", from, to))
			}
		}
	}
	for name, c := range map[string]struct {
		deaths rows
		edit   func(*excelize.File)
	}{
		"titles, empty rows, totals and notes": {deaths: rows{
			{"Mortality of our members"}, {}, {nil, "ÂGE ", "hommes (pour 1 000)", "Hommes  field STAFF ‰", "Femmes, per 1,000", "Notes"},
			{nil, 40, 1, 2, 1, "checked"}, {}, {nil, 50, 4, 8, 2}, {nil, 60, 16, 32, 8}, {nil, 70, 30, 60, 20}, {nil, "80+", 70, 90, 50},
			{nil, "Total", 121, 192, 81}, {}, {nil, "Source:", "our study"}, {nil, "Rates are smoothed."},
		}},
		"moved columns and rows, other units, numbers as text": {deaths: rows{
			{"F (%)", "Age", "M (fraction)", "Field staff M (‰)"},
			{"0,8", "60 ans", "0,016", "32"}, {"0,1", "40", "0,001", "2"}, {"0,2 %", 50, "0,004", 8}, {2, 70, 0.03, 60}, {5, 80, 0.07, 90},
		}},
		"a rule of dashes below the header": {deaths: append(rows{cleanSheets()["Deaths"][0], {"-", "-", "-", "-"}}, body...)},
		"header merged down": {
			deaths: append(rows{{"Age", "Male (‰)", nil, "Female (‰)"}, {nil, "All", "Field staff"}}, body...),
			edit:   merge("A1:A2", "B1:C1", "D1:D2"),
		},
		"groups above the header": {
			deaths: append(rows{{nil, "Male", nil, "Female"}, {"Age", "All", "Field staff", "All"}, {nil, "‰", "‰", "‰"}}, body...),
			edit:   merge("B1:C1"),
		},
		"a percent-formatted cell and a formula without its value": {deaths: cleanSheets()["Deaths"], edit: func(file *excelize.File) {
			percent, err := file.NewStyle(&excelize.Style{NumFmt: 10})
			must(t, err)
			must(t, file.SetCellValue("Parameters", "B3", 0.021))
			must(t, file.SetCellStyle("Parameters", "B3", "B3", percent))
			must(t, file.SetCellValue("Deaths", "B4", nil))
			must(t, file.SetCellFormula("Deaths", "B4", "B3*4"))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			sheets, edits := cleanSheets(), []func(*excelize.File){}
			if sheets["Deaths"] = c.deaths; c.edit != nil {
				edits = append(edits, c.edit)
			}
			book, err := openSheets(t, sheets, edits...)
			must(t, err)
			if diff := cmp.Diff(want, book.Inputs); diff != "" || len(book.Warnings) > 0 {
				t.Error(diff, book.Warnings)
			}
		})
	}
}

func TestEachFaultIsNamedWithItsPlace(t *testing.T) {
	for want, edit := range map[string]func(map[string]rows){
		"Deaths!C3: 1,450 per 1,000 is above the maximum of 1,000 per 1,000": func(s map[string]rows) { s["Deaths"][2][2] = 1450 },
		"Deaths!B2: “low”":                         func(s map[string]rows) { s["Deaths"][1][1] = "low" },
		"Deaths!B3: the cell is empty":             func(s map[string]rows) { s["Deaths"][2][1] = nil },
		"Deaths!B6: the cell is empty":             func(s map[string]rows) { s["Deaths"][5] = []any{80} },
		"Deaths!A2: the cell is empty":             func(s map[string]rows) { s["Deaths"][1][0] = "-" },
		"Deaths!B2: 1 has no unit":                 func(s map[string]rows) { s["Deaths"][0][1] = "Male" },
		"Deaths!A4: Age 50 is already on row 3":    func(s map[string]rows) { s["Deaths"][3][0] = 50 },
		"Deaths!D1: “Hommes (‰)” names the same":   func(s map[string]rows) { s["Deaths"][0][3] = "Hommes (‰)" },
		"Deaths!C1: in the header “Feild staff, M": func(s map[string]rows) { s["Deaths"][0][2] = "Feild staff, Male (‰)" },
		"Deaths!C1: this column holds numbers":     func(s map[string]rows) { s["Deaths"][0][2] = nil },
		"Deaths: no column applies to: Clerk, Fem": func(s map[string]rows) { s["Deaths"][0][3] = "Field staff, Female (‰)" },
		"both apply to: Field staff, Male":         func(s map[string]rows) { s["Deaths"][0][2] = "Field staff (‰)" },
		"Deaths!A4: the table skips from 50 to 70": func(s map[string]rows) { s["Deaths"] = append(s["Deaths"][:3], s["Deaths"][4:]...) },
		"Parameters!B3: 2.1 has no unit":           func(s map[string]rows) { s["Parameters"][2][2] = nil },
		"the parameter interest is missing":        func(s map[string]rows) { s["Parameters"][2][0] = "intrest" },
		"Parameters!B4: “maybe” is not one of":     func(s map[string]rows) { s["Parameters"][3][1] = "maybe" },
		"toy.sheet.deaths⟧” is missing":            func(s map[string]rows) { delete(s, "Deaths") },
		"About!B2: this workbook is in format 2":   func(s map[string]rows) { s["About"][1][1] = 2 },
		"Scenarios!B2: deths*=2: “deths” is not":   func(s map[string]rows) { s["Scenarios"] = rows{{"Name", "Change"}, {"x", "deths*=2"}} },
	} {
		sheets := cleanSheets()
		edit(sheets)
		_, err := openSheets(t, sheets)
		wantError(t, err, "plan.xlsx: ", want)
	}
}

func TestProblemsComeInOnePassInTheWorkbooksLanguage(t *testing.T) {
	sheets := cleanSheets()
	sheets["About"][2][1] = "Français"
	sheets["Parameters"][2][1] = 51
	for _, row := range sheets["Deaths"][1:] {
		row[3] = -1
	}
	_, err := openSheets(t, sheets)
	wantError(t, err, "Parameters!B3: 51\u00a0% dépasse le maximum de 50\u00a0%", "Deaths!D2: −1 pour 1\u00a0000", "et 4 de plus")
}

func TestABandGivesItsRateToEachOfItsAges(t *testing.T) {
	sheets := cleanSheets()
	sheets["Deaths"] = rows{{"Age", "All (‰)"}, {"45 à 49 ans", 1}, {"50-59", 4}, {"60+", 9}}
	book, err := openSheets(t, sheets)
	must(t, err)
	if got := book.Inputs.(map[string]float64)["clerk male"]; got != 0.004 || book.Tables[1].Rows() != 16 {
		t.Errorf("the rate at 55 is %v, in %d rows", got, book.Tables[1].Rows())
	}
	for band, want := range map[string]string{"49-59": "Deaths!A3: Age 49 is already on row 2", "55-59": "Deaths!A3: the table skips from 49 to 55"} {
		sheets["Deaths"][2][0] = band
		_, err = openSheets(t, sheets)
		wantError(t, err, want)
	}
}

// withExtras opens the toy with an optional table that has optional columns.
func withExtras(t *testing.T, sheets map[string]rows) string {
	t.Helper()
	usual := toy.Tables
	defer func() { toy.Tables = usual }()
	toy.Tables = append(toy.Tables, schema.Table{Key: "extras", Keys: 1, Optional: true, Columns: []schema.Field{
		{Key: "age", Kind: input.Integer}, {Key: "count"}, {Key: "service", Optional: true}, {Key: "sex", Kind: input.Choice, Choices: schema.Sex.Choices, Optional: true},
	}})
	book, err := openSheets(t, sheets)
	if err != nil {
		return err.Error()
	}
	return (&input.Problems{Language: locale.English, List: book.Warnings}).Error()
}

func TestNoInputIsPassedOverInSilence(t *testing.T) {
	header, scenario := []any{"Name", "Change"}, []any{"up", "deaths*=2"}
	for want, added := range map[string]map[string]rows{
		"Tests: warning: this sheet is not read":         {"Tests": {{"Scenarios"}, header, scenario}},
		"Scenarios (2): warning: this sheet is not read": {"Scenarios": {header}, "Scenarios (2)": {header, scenario}},
		"Traductions 2024: warning: this sheet":          {"Traductions 2024": {{"English", "French"}}},
		"Scenarios!A4: the cell is empty":                {"Scenarios": {header, scenario, {}, {nil, "interest += 1 %"}}},
		"Scenarios!C2: “interest=3%” is outside":         {"Scenarios": {header, {"up", "deaths*=2", "interest=3%"}}},
		"*= takes a factor":                              {"Scenarios": {header, {"up", "deaths*=+10%"}}},
		"Deaths!B2: the header states two units":         {"Deaths": append(rows{{nil, "%"}}, cleanSheets()["Deaths"]...)},
		"Extras!1:1: this row of values stands above":    {"Extras": {{40, 5}, {"Age", "Count"}}},
		"Extras!2:2: this row of values stands above":    {"Extras": {{"Age", "Count"}, {40, 5}, {}, {"Age", "Count", "Service"}, {40, 6, 2}}},
		"Extras!C1: this column holds values":            {"Extras": {{"Age", "Count"}, {40, 5, 12}}},
		"Extras!C1: warning: the column “H/F” is not":    {"Extras": {{"Age", "Count", "H/F"}, {40, 5, "F"}}},
		"Parameters!A5: warning: this row has no key": {"Parameters": {
			{"Key", "Value", "Unit", "Label"}, {"valued_on", "2025-12-31"}, {"interest", 2.1, "%"}, {"indexed", "no"}, {nil, 3, "%", "Interest"},
		}},
	} {
		sheets := cleanSheets()
		maps.Copy(sheets, added)
		if got := withExtras(t, sheets); !strings.Contains(got, want) {
			t.Errorf("want %q, got %q", want, got)
		}
	}
}

func TestTheUsersOwnWorkDrawsNoWarning(t *testing.T) {
	sheets := cleanSheets()
	maps.Copy(sheets, map[string]rows{
		"Deaths (2)":       sheets["Deaths"],
		"Extras":           {{"Study of", 2024}, {1, 2}, {"Age", "Count"}, {40, 5, "checked"}},
		"Scenarios":        {{"Name", "Change"}, {"up", "deaths*=110%", "loss = 10%"}, {}, {"Agreed with the board in May"}},
		"Exhibits":         {{"Exhibit"}},
		"Exhibits to draw": {{"Ask the client"}},
		"Notes, published": {{"Figures to compare with"}},
	})
	if got := withExtras(t, sheets); got != "" {
		t.Error(got)
	}
}

func TestAParameterInYearsIsNotTakenInMonths(t *testing.T) {
	usual := toy.Parameters
	defer func() { toy.Parameters = usual }()
	toy.Parameters = append(toy.Parameters, schema.Parameter{Field: schema.Field{Key: "waiting"}})
	sheets := cleanSheets()
	sheets["Parameters"] = append(sheets["Parameters"], []any{"waiting", 6, "months"})
	_, err := openSheets(t, sheets)
	wantError(t, err, "Parameters!C5: “months” is not a unit")
}
