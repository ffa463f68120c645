package plantest

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Draft is an English starter being edited.
type Draft struct{ *excelize.File }

// NewDraft returns a copy of a model's starter.
func NewDraft(model string) Draft {
	return Draft{Must(excelize.OpenReader(bytes.NewReader(starterOf(model, locale.English).content())))}
}

// Set types a parameter's value as the sheet shows it, and returns its cell.
func (d Draft) Set(key string, value any) string {
	column := 0
	for row, cells := range Must(d.GetRows("Parameters")) {
		column = max(column, slices.Index(cells, "Value"))
		if slices.Index(cells, key) == 0 {
			cell := Must(excelize.CoordinatesToCellName(column+1, row+1))
			Must(0, d.SetCellValue("Parameters", cell, value))
			return "Parameters!" + cell
		}
	}
	panic("no parameter " + key)
}

// Remove deletes sheets.
func (d Draft) Remove(sheets ...string) {
	for _, sheet := range sheets {
		Must(0, d.DeleteSheet(sheet))
	}
}

// Paste replaces a sheet with some rows.
func (d Draft) Paste(sheet string, rows ...[]any) {
	d.Remove(sheet)
	Must(d.NewSheet(sheet))
	for i, row := range rows {
		Must(0, d.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row))
	}
}

// Open saves the draft and reads it back, with the CSV text of a census unless that is empty.
func (d Draft) Open(census string) (*tables.Workbook, error) {
	return open(Must(d.WriteToBuffer()).Bytes(), census)
}

// WithCensus opens a model's English starter with the CSV text of a census.
func WithCensus(model, census string) (*tables.Workbook, error) {
	return open(starterOf(model, locale.English).content(), census)
}
