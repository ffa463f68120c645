package book

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
)

// toy is a made-up model. Its labels are the markers of unknown wording, and its sheets are found by key.
var toy = &Model{
	Sheets: schema.Sheets{
		Model: "toy",
		Parameters: []schema.Parameter{
			{Field: schema.Field{Key: "valued_on", Kind: input.Date}, Step: schema.Members},
			{Field: schema.Field{Key: "interest", Unit: input.Percent, Range: schema.Between(0, 0.5)}},
			{Field: schema.Field{Key: "indexed", Kind: input.Switch}, Step: schema.Provisions},
		},
		Tables: []schema.Table{
			{Key: "groups", Keys: 1, Step: schema.Members, Columns: []schema.Field{{Key: "group", Kind: input.Name}}},
			{
				Key: "deaths", Keys: 1, Gaps: schema.Geometric, Bands: true, Columns: []schema.Field{{Key: "age", Kind: input.Integer}},
				Series: &schema.Series{
					Field:  schema.Field{Kind: input.Probability, Unit: input.PerThousand},
					Traits: []schema.Trait{{Key: "group", From: "groups"}, schema.Sex},
				},
			},
		},
	},
	Build: func(data *Data) any {
		rates := map[string]float64{"interest": data.Number("interest")}
		for _, group := range data.Table("groups").Columns[0].Values {
			for _, sex := range schema.Sex.Choices {
				curve := data.Curve("deaths", data.Match("deaths", Traits{"group": group.Key, "sex": sex}))
				rates[group.Key+" "+sex] = curve.At(55)
			}
		}
		return rates
	},
}

type rows = [][]any

// cleanSheets is a toy workbook as a user could type it.
func cleanSheets() map[string]rows {
	return map[string]rows{
		"About":      {{"Model", "toy"}, {"Format version", 1}, {"Language", "en"}},
		"Parameters": {{"Key", "Value", "Unit"}, {"valued_on", "2025-12-31"}, {"interest", 2.1, "%"}, {"indexed", "no"}},
		"Groups":     {{"Group"}, {"Clerk"}, {"Field staff"}},
		"Deaths": {
			{"Age", "Male (‰)", "Field staff, Male (‰)", "Female (‰)"},
			{40, 1, 2, 1}, {50, 4, 8, 2}, {60, 16, 32, 8}, {70, 30, 60, 20}, {80, 70, 90, 50},
		},
	}
}

func openSheets(t *testing.T, sheets map[string]rows, edits ...func(*excelize.File)) (*Book, error) {
	t.Helper()
	file := excelize.NewFile()
	for name, lines := range sheets {
		_, err := file.NewSheet(name)
		must(t, err)
		for i, line := range lines {
			cell, _ := excelize.CoordinatesToCellName(1, i+1)
			must(t, file.SetSheetRow(name, cell, &line))
		}
	}
	for _, edit := range edits {
		edit(file)
	}
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(t, file.SaveAs(path))
	return Open(t.Context(), path, Options{}, []*Model{toy})
}

func openClean(t *testing.T) *Book {
	t.Helper()
	book, err := openSheets(t, cleanSheets())
	must(t, err)
	return book
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error lacks %q:\n%v", part, err)
		}
	}
}
