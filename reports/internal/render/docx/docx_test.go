package docx

import (
	"bytes"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/reports/internal/render/officetest"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestBytesAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := write(t, exhibittest.Sample(locale.French))
	runtime.GOMAXPROCS(4)
	if !bytes.Equal(alone, write(t, exhibittest.Sample(locale.French))) {
		t.Error("two runs differ")
	}
}

func TestEveryExhibitIsThereAndMarkupStaysText(t *testing.T) {
	report := exhibittest.Hostile(locale.French)
	body := officetest.Unpack(t, write(t, report))["word/document.xml"]
	text, panels := body.Words(), 0
	for _, shown := range report.Exhibits() {
		panels += len(shown.Panels)
		for _, words := range append(slices.Clone(shown.Notes), shown.Title, shown.Subtitle, shown.Source) {
			if want := strings.TrimSuffix(words.FR, exhibittest.Controls); !strings.Contains(text, want) {
				t.Errorf("%s lacks %q", shown.ID, want)
			}
		}
	}
	descriptions := body.Values("docPr", "descr")
	if len(descriptions) != panels {
		t.Errorf("%d pictures for %d panels", len(descriptions), panels)
	}
	for _, description := range descriptions {
		if !strings.Contains(description, exhibittest.Markup) || strings.Contains(text+description, "⟦") {
			t.Errorf("alternative text %q", description)
		}
	}
	for _, table := range body.All("tbl") {
		if len(table.All("tr")[0].All("tblHeader")) == 0 {
			t.Error("a table's header does not repeat")
		}
	}
}

// wideReport has tables that need smaller type, a page on its side, and several pages.
func wideReport() *exhibit.Report {
	section := exhibit.Section{Title: locale.Verbatim("Wide")}
	for i, columns := range []int{3, 10, 14, 40, 2} {
		table := exhibit.NewTable(locale.Verbatim("Age"))
		for column := range columns {
			table.AddColumn(locale.Verbatim(fmt.Sprint("Group ", column/4)), locale.Verbatim(fmt.Sprint(2000+column)))
		}
		for row := range 12 + 11*i {
			cells := []exhibit.Cell{exhibit.Whole(row)}
			for column := range columns {
				cells = append(cells, exhibit.Number(float64(1e6*(i+1)+1000*row+column), exhibit.Decimal(0)))
			}
			table.Add(exhibit.Body, cells...)
		}
		shown := exhibit.New(fmt.Sprint("table-", 101+i), locale.Verbatim("Amounts"))
		shown.Table = table
		section.Exhibits = append(section.Exhibits, shown)
	}
	return &exhibit.Report{Language: locale.English, Sections: []exhibit.Section{section}}
}

func TestAWideTableLosesNoNumber(t *testing.T) {
	report, printed := wideReport(), map[string]int{}
	for _, cell := range officetest.Unpack(t, write(t, report))["word/document.xml"].All("tc") {
		printed[cell.Words()]++
	}
	for _, shown := range report.Exhibits() {
		for _, row := range shown.Table.Rows {
			for _, cell := range row.Cells[1:] {
				if printed[cell.Display().EN] != 1 {
					t.Fatalf("%s is printed %d times", cell.Display().EN, printed[cell.Display().EN])
				}
			}
		}
	}
}

func TestLibreOfficeFindsEachExhibitOnThePageThatTheContentsGive(t *testing.T) {
	report := exhibittest.Sample(locale.English)
	report.Sections = append(wideReport().Sections, report.Sections...)
	pdf := officetest.Convert(t, "docx", "pdf", write(t, report))[0]
	pages := strings.Split(officetest.Execute(t, "pdftotext", "-layout", pdf, "-"), "\f")
	const frontPages = 2
	entries := regexp.MustCompile(`(?m)^ *(\S.*?) ?\.{4,} ?(\d+)$`).FindAllStringSubmatch(pages[1], -1)
	if len(entries) < len(report.Exhibits()) {
		t.Fatalf("the contents list too little:\n%s", pages[1])
	}
	for _, entry := range entries {
		if page := frontPages + total(entry[2:]) - 1; page >= len(pages) || !strings.Contains(pages[page], entry[1]) {
			t.Errorf("%q is not on page %s", entry[1], entry[2])
		}
	}
}

func BenchmarkFortyPanels(b *testing.B) {
	report := &exhibit.Report{Sections: []exhibit.Section{{}}}
	for figures := &report.Sections[0].Exhibits; len(*figures) < 40; {
		for _, shown := range exhibittest.Sample(locale.English).Exhibits() {
			for _, panel := range shown.Panels[:min(len(shown.Panels), 40-len(*figures))] {
				*figures = append(*figures, exhibit.Exhibit{Panels: []exhibit.Panel{panel}})
			}
		}
	}
	for b.Loop() {
		write(b, report)
	}
}

func write(tb testing.TB, report *exhibit.Report) []byte {
	tb.Helper()
	var file bytes.Buffer
	if err := Write(&file, report); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}
