package sheet

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

// warnOfMarks points out the table's rows that are hidden or struck out, its hidden numbers and its stale formulas.
func (l *Layout) warnOfMarks() {
	for _, column := range l.columns {
		isHidden := func(row int) bool { return l.sheet.At(row, column.at).Marks&grid.InHiddenColumn != 0 }
		if column.field.IsNumeric() && slices.ContainsFunc(l.Rows, isHidden) {
			l.reader.Problems.Warn(l.place(-1, column.at), "files.hidden_column")
		}
	}
	for _, row := range l.Rows {
		var marks grid.Marks
		for _, column := range l.columns {
			cell := l.sheet.At(row, column.at)
			marks |= cell.Marks
			if cell.Marks&grid.Stale != 0 {
				l.reader.Problems.Warn(l.place(row, column.at), "files.stale")
			}
		}
		for _, key := range marks.RowWarnings() {
			l.reader.Problems.Warn(l.place(row, -1), key)
		}
	}
}
