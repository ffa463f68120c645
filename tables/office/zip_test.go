package office

import (
	"bytes"
	"testing"

	"github.com/xuri/excelize/v2"
)

// repacked returns a workbook with a chart and a comment, which add kinds of content in no fixed order.
func repacked(t *testing.T) []byte {
	t.Helper()
	file := excelize.NewFile()
	var made, again bytes.Buffer
	for _, err := range []error{
		file.SetCellValue("Sheet1", "A1", CellText("_x0041_")),
		file.AddChart("Sheet1", "B2", &excelize.Chart{Type: excelize.Line}),
		file.AddComment("Sheet1", excelize.Comment{Cell: "A1", Text: "note"}),
		file.Write(&made), Repack(&again, made.Bytes()), file.Close(),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return again.Bytes()
}

func TestRepackGivesTheSameBytesEachTime(t *testing.T) {
	first := repacked(t)
	for range 5 {
		if !bytes.Equal(first, repacked(t)) {
			t.Fatal("the bytes differ")
		}
	}
}

func TestRepackKeepsTheCellsAndStatesNoDate(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(repacked(t)))
	if err != nil {
		t.Fatal(err)
	}
	if text, _ := file.GetCellValue("Sheet1", "A1"); text != "_x0041_" {
		t.Errorf("the cell reads %q", text)
	}
	if properties, err := file.GetDocProps(); err != nil || properties.Created+properties.Modified != "" {
		t.Errorf("the properties are %+v, %v", properties, err)
	}
}

func TestRepackRefusesWhatIsNotAZipFile(t *testing.T) {
	if err := Repack(&bytes.Buffer{}, []byte("text")); err == nil {
		t.Error("no error")
	}
}
