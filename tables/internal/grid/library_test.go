package grid

import (
	"errors"
	"slices"

	"github.com/xuri/excelize/v2"
)

var storedKinds = map[excelize.CellType]string{
	excelize.CellTypeBool: "b", excelize.CellTypeDate: "d", excelize.CellTypeError: "e", excelize.CellTypeFormula: "str",
	excelize.CellTypeInlineString: "inlineStr", excelize.CellTypeSharedString: "s",
}

// read returns a whole sheet as excelize sees it, if it can be trusted with it. It is a check on the stream.
func (l *library) read(name string) (sheet *Sheet, suits bool) {
	survey := l.survey(name)
	if _, err := l.sharedStrings(); err != nil || survey.err != nil || !survey.suits {
		return nil, false
	}
	sheet = &Sheet{Name: name}
	err := guarded(func() error {
		if err := l.open(); err != nil {
			return err
		}
		if err := l.readMerged(sheet); err != nil {
			return err
		}
		for _, found := range survey.cells {
			cell, err := l.readCell(found)
			if err != nil || sheet.covers(found.row-1, found.column-1) {
				return errDamaged // excelize gives a covered cell the value of the first
			}
			if cell != (Cell{}) {
				sheet.set(found.row-1, found.column-1, cell)
			}
		}
		return nil
	})
	return sheet, err == nil
}

// mostMerged bounds the merged cells through which excelize searches at each access.
const mostMerged = 500

func (l *library) readMerged(sheet *Sheet) error {
	merged, err := l.file.GetMergeCells(sheet.Name, true)
	for _, merge := range merged {
		if span, ok := spanOf(merge[0]); ok {
			sheet.Merged = append(sheet.Merged, span)
		}
	}
	if len(merged) > mostMerged {
		return errDamaged
	}
	return err
}

func (l *library) readCell(found surveyed) (Cell, error) {
	name := found.cell()
	value, valueErr := l.file.GetCellValue(found.sheet, name)
	kind, kindErr := l.file.GetCellType(found.sheet, name)
	style, styleErr := l.file.GetCellStyle(found.sheet, name)
	if err := errors.Join(valueErr, kindErr, styleErr); err != nil {
		return Cell{}, err
	}
	held := stored{kind: storedKinds[kind], value: value, style: style, hasValue: found.hasValue, hasFormula: found.hasFormula}
	if cell, valid := l.cell(&held, found.address); valid {
		return cell, nil
	}
	return Cell{}, errDamaged
}

// covers reports whether a cell is merged into another.
func (s *Sheet) covers(row, column int) bool {
	return slices.ContainsFunc(s.Merged, func(span Span) bool {
		return row >= span.Top && row <= span.Bottom && column >= span.Left && column <= span.Right &&
			(row > span.Top || column > span.Left)
	})
}

func (s *Sheet) set(row, column int, cell Cell) {
	for len(s.Rows) <= row {
		s.Rows = append(s.Rows, nil)
	}
	for len(s.Rows[row]) <= column {
		s.Rows[row] = append(s.Rows[row], Cell{})
	}
	s.Rows[row][column] = cell
}
