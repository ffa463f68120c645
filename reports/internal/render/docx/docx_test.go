package docx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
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
	body := unpack(t, write(t, report)).parts["word/document.xml"]
	text, panels := body.text(), 0
	for _, shown := range report.Exhibits() {
		panels += len(shown.Panels)
		for _, words := range append(slices.Clone(shown.Notes), shown.Title, shown.Subtitle, shown.Source) {
			if want := strings.TrimSuffix(words.FR, exhibittest.Controls); !strings.Contains(text, want) {
				t.Errorf("%s lacks %q", shown.ID, want)
			}
		}
	}
	descriptions := body.values("docPr", "descr")
	if len(descriptions) != panels {
		t.Errorf("%d pictures for %d panels", len(descriptions), panels)
	}
	for _, description := range descriptions {
		if !strings.Contains(description, exhibittest.Markup) || strings.Contains(text+description, "⟦") {
			t.Errorf("alternative text %q", description)
		}
	}
	for _, table := range body.all("tbl") {
		if len(table.all("tr")[0].all("tblHeader")) == 0 {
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
	for _, cell := range unpack(t, write(t, report)).parts["word/document.xml"].all("tc") {
		printed[cell.text()]++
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
	folder, file := t.TempDir(), write(t, report)
	if err := os.WriteFile(filepath.Join(folder, "annex.docx"), file, 0o600); err != nil {
		t.Fatal(err)
	}
	profile := "file:///" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(folder, "profile")), "/")
	execute(t, folder, "soffice", "-env:UserInstallation="+profile, "--headless", "--convert-to", "pdf", "annex.docx")
	pages := strings.Split(execute(t, folder, "pdftotext", "-layout", "annex.pdf", "-"), "\f")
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

func execute(t *testing.T, folder, program string, arguments ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed, so the Word file is not opened", program)
	}
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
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

type unpacked struct {
	names []string
	parts map[string]*element // those that are XML
}

func unpack(t *testing.T, file []byte) unpacked {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	result := unpacked{parts: map[string]*element{}}
	for _, entry := range archive.File {
		if result.names = append(result.names, entry.Name); strings.HasSuffix(entry.Name, ".png") {
			continue
		}
		content, err := fs.ReadFile(archive, entry.Name)
		if result.parts[entry.Name] = new(element); err == nil {
			err = xml.Unmarshal(content, result.parts[entry.Name])
		}
		if err != nil {
			t.Fatalf("%s: %v", entry.Name, err)
		}
	}
	return result
}

type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []*element `xml:",any"`
	Text       string     `xml:",chardata"`
}

func (e *element) walk(visit func(*element)) {
	visit(e)
	for _, child := range e.Children {
		child.walk(visit)
	}
}

func (e *element) all(name string) (found []*element) {
	e.walk(func(other *element) {
		if other.XMLName.Local == name {
			found = append(found, other)
		}
	})
	return found
}

func (e *element) values(name, attribute string) (found []string) {
	for _, other := range e.all(name) {
		for _, given := range other.Attributes {
			if given.Name.Local == attribute {
				found = append(found, given.Value)
			}
		}
	}
	return found
}

func (e *element) text() string {
	var text strings.Builder
	for _, words := range e.all("t") {
		text.WriteString(words.Text)
	}
	return text.String()
}
