package xlsxtest

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A Display is what LibreOffice shows of one sheet.
type Display struct {
	Texts  []string // of the cells that are not empty, numbers as formatted
	Charts int
}

// Show opens workbooks in LibreOffice and returns the sheets of each. Without
// LibreOffice it skips the test, unless the variable CI is set.
func Show(t testing.TB, files ...[]byte) [][]Display {
	t.Helper()
	if _, err := exec.LookPath("soffice"); err != nil && os.Getenv("CI") == "" {
		t.Skip("LibreOffice (soffice) is not installed, so the workbook is not opened")
	}
	folder := t.TempDir()
	profile := "file:///" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(folder, "profile")), "/")
	command := exec.CommandContext(t.Context(), "soffice", "-env:UserInstallation="+profile, "--headless", "--convert-to", "fods")
	command.Dir = folder
	for i, file := range files {
		name := strconv.Itoa(i) + ".xlsx"
		must(t, os.WriteFile(filepath.Join(folder, name), file, 0o600))
		command.Args = append(command.Args, name)
	}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("LibreOffice: %v\n%s", err, output)
	}
	shown := make([][]Display, len(files))
	for i := range files {
		flat, err := os.ReadFile(filepath.Join(folder, strconv.Itoa(i)+".fods"))
		if err != nil {
			t.Fatalf("LibreOffice did not open workbook %d: %v\n%s", i, err, output)
		}
		var document Element
		must(t, xml.Unmarshal(flat, &document))
		for _, sheet := range document.All("spreadsheet")[0].Children {
			if sheet.XMLName.Local == "table" {
				shown[i] = append(shown[i], display(sheet))
			}
		}
	}
	return shown
}

func display(sheet *Element) Display {
	d := Display{Charts: len(sheet.All("plot-area"))}
	for _, cell := range sheet.All("table-cell") {
		for _, paragraph := range cell.Children {
			if paragraph.XMLName.Local == "p" {
				d.Texts = append(d.Texts, strings.TrimSpace(paragraph.Text))
			}
		}
	}
	return d
}
