package sheet

import "github.com/annexe-actuarial/annexe/tables/internal/grid"

// warnOfMarks points out the table's rows that are hidden or struck out, and its stale formulas.
func (l *Layout) warnOfMarks() {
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
