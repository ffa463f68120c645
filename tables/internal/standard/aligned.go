package standard

import (
	"strings"

	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// titleLines is how far down a header or a publisher's mark is looked for.
const titleLines = 20

func linesOf(text string) []string {
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
}

// alignedHeader returns the line that heads columns set apart by spaces, as the Human Mortality Database's are, or -1.
func alignedHeader(text string) int {
	lines := linesOf(text[:min(len(text), 8<<10)])
	for i, line := range lines[:min(len(lines)-1, titleLines)] {
		words, below := strings.Fields(line), strings.Fields(lines[i+1])
		if len(words) < 2 || len(words) != len(below) || strings.ContainsAny(strings.TrimSpace(line), ",;|\t\"") ||
			kindOf(words[0]) == otherAxis {
			continue
		}
		if _, _, fault := grid.Band(grid.Cell{Kind: grid.Text, Text: below[0]}); fault == nil {
			return i
		}
	}
	return -1
}

func isAligned(text string) bool { return alignedHeader(text) >= 0 }

func (f *File) readAligned(text string) {
	if strings.Count(text, "\n")+strings.Count(text, "\r") > maxValues {
		f.problems.Fail(f.Place(), "import.too_many", float64(maxValues), float64(maxTables))
		return
	}
	header, sheet, cells := alignedHeader(text), &grid.Sheet{}, 0
	for i, line := range linesOf(text) {
		var row []grid.Cell
		for word := range strings.FieldsSeq(line) {
			if cells++; cells > maxValues {
				f.problems.Fail(f.Place(), "import.too_many", float64(maxValues), float64(maxTables))
				return
			}
			row = append(row, grid.Cell{Kind: grid.Text, Text: word})
		}
		if len(row) > 0 && (i < header || i > header && !strings.ContainsAny(row[0].Text, "0123456789") && kindOf(row[0].Text) == otherAxis) {
			title, _, _ := strings.Cut(line, "Last modified")
			row = nil
			if oneLine(title) != "" {
				row = []grid.Cell{{Kind: grid.Text, Text: oneLine(title)}}
			}
		} else if i > header && len(row) > 0 && len(row) != len(sheet.Rows[header]) {
			// With only spaces between them, nothing tells which value is missing.
			place := f.Place()
			place.Row = i + 1
			f.problems.Fail(place, "import.ragged", len(row), len(sheet.Rows[header]))
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	if locale.Fold(sheet.At(header, 0).Text+" "+sheet.At(header, 1).Text) == "year age" {
		f.Format = HMD
	}
	f.readSheet(sheet, grid.Notation{})
}
