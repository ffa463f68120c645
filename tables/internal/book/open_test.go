package book

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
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
