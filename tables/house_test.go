package tables

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestHouseStyleIsReadOrWarnedOf(t *testing.T) {
	var starter, logo bytes.Buffer
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(WriteStarter(&starter, "death-benefit", locale.English))
	must(png.Encode(&logo, image.NewGray(image.Rect(0, 0, 30, 10))))
	folder := t.TempDir()
	must(os.Mkdir(filepath.Join(folder, "art"), 0o700))
	must(os.WriteFile(filepath.Join(folder, "art", "logo.png"), logo.Bytes(), 0o600))
	must(os.WriteFile(filepath.Join(folder, "cut.png"), logo.Bytes()[:45], 0o600))
	for _, c := range []struct {
		lines    []any // logo, colour, font and paper
		pasted   bool
		want     input.HouseStyle
		warnings []string
	}{
		{lines: []any{`art\logo.png`, "#7a0019", "Times New Roman", "a4"},
			want: input.HouseStyle{Logo: logo.Bytes(), Colour: "7A0019", Font: "Times New Roman", A4: true}},
		{lines: []any{"", 3366, "", "US Letter"}, pasted: true, want: input.HouseStyle{Logo: logo.Bytes(), Colour: "003366"}},
		{lines: []any{"absent.png", "RGB(31, 58, 95)", "", "Lettre"},
			want: input.HouseStyle{Colour: "1F3A5F"}, warnings: []string{"absent.png"}},
		{lines: []any{"cut.png", "31, 58, 295", `Arial"; x`, "Legal"},
			warnings: []string{"not a colour", "name of a font", "Letter or A4", "whole PNG"}},
	} {
		file, err := excelize.OpenReader(bytes.NewReader(starter.Bytes()))
		must(err)
		cells, err := file.SearchSheet("About", "^Logo", true)
		must(err)
		must(file.SetSheetCol("About", "B"+cells[0][1:], &c.lines))
		if c.pasted {
			must(file.AddPictureFromBytes("About", "D2", &excelize.Picture{Extension: ".png", File: logo.Bytes()}))
		}
		path := filepath.Join(folder, "plan.xlsx")
		must(file.SaveAs(path))
		workbook, err := Open(t.Context(), path, Options{})
		must(err)
		if diff := cmp.Diff(c.want, workbook.HouseStyle()); diff != "" {
			t.Errorf("%v: %s", c.lines, diff)
		}
		warnings := slices.DeleteFunc(workbook.Warnings(), func(p input.Problem) bool { return p.Place.Sheet != "About" })
		says := func(p input.Problem, words string) bool { return strings.Contains(p.Message.EN, words) }
		if !slices.EqualFunc(warnings, c.warnings, says) {
			t.Errorf("%v: got the warnings %v", c.lines, warnings)
		}
	}
}
