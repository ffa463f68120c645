package grid

import (
	"archive/zip"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
)

type workbook struct {
	names    []string
	from1904 bool
	library  *excelize.File
	formats  map[int]format
}

func openWorkbook(content *io.SectionReader) (*workbook, error) {
	archive, err := zip.NewReader(content, content.Size())
	if err != nil {
		return nil, refusal(input.Place{}, "files.damaged")
	}
	for _, part := range archive.File {
		switch part.Name {
		case "xl/workbook.bin":
			return nil, refusal(input.Place{}, "files.other_format", ".xlsb")
		case "content.xml":
			return nil, refusal(input.Place{}, "files.other_format", ".ods")
		}
	}
	library, err := excelize.OpenReader(content, excelize.Options{RawCellValue: true, UnzipSizeLimit: maxBytes})
	if err != nil {
		return nil, refusal(input.Place{}, "files.damaged")
	}
	properties, _ := library.GetWorkbookProps()
	return &workbook{names: library.GetSheetList(), library: library, formats: map[int]format{},
		from1904: properties.Date1904 != nil && *properties.Date1904}, nil
}

func (w *workbook) close() error { return w.library.Close() }

func (w *workbook) format(style int) format {
	if _, known := w.formats[style]; !known {
		w.formats[style] = plainFormat
		if found, err := w.library.GetStyle(style); err == nil && found.CustomNumFmt != nil {
			w.formats[style] = formatOfCode(*found.CustomNumFmt)
		} else if err == nil {
			w.formats[style] = builtInFormat(found.NumFmt)
		}
	}
	return w.formats[style]
}

func (w *workbook) readSmall(name string) (*Sheet, error) {
	merged, err := w.library.GetMergeCells(name, true)
	if err != nil {
		return nil, refusal(input.Place{}, "files.damaged_sheet")
	}
	sheet := &Sheet{Name: name}
	rows, err := w.library.GetRows(name)
	for row, values := range rows {
		cells := make([]Cell, len(values))
		for column, value := range values {
			address, _ := excelize.CoordinatesToCellName(column+1, row+1)
			kind, _ := w.library.GetCellType(name, address)
			style, _ := w.library.GetCellStyle(name, address)
			if formula, _ := w.library.GetCellFormula(name, address); value == "" && formula != "" {
				value, _ = w.library.CalcCellValue(name, address)
				kind = excelize.CellTypeNumber
			}
			cells[column] = textCell(value)
			if number, ok := storedNumber(value); ok && (kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset) {
				cells[column] = w.format(style).cell(number, w.from1904)
			} else if kind == excelize.CellTypeBool {
				cells[column] = Cell{Kind: Boolean, Number: number}
			} else if kind == excelize.CellTypeError {
				cells[column].Kind = Error
			}
		}
		sheet.place(row, cells)
	}
	for _, merge := range merged {
		if span, ok := spanOf(merge[0]); ok {
			sheet.Merged = append(sheet.Merged, span)
		}
	}
	return sheet, err
}

func spanOf(reference string) (Span, bool) {
	first, last, _ := strings.Cut(reference, ":")
	left, top, err := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(last)
	return Span{Top: top - 1, Left: left - 1, Bottom: bottom - 1, Right: right - 1}, err == nil && lastErr == nil
}

func (s *Stream) openSheet() error {
	sheet, err := s.file.workbook.readSmall(s.sheet)
	s.source = &wholeSource{sheet: sheet}
	return err
}
