package xlsx

import (
	"bytes"
	"fmt"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An EmbeddedChart is a chart for another Office file, with the workbook that opens when its data are edited.
type EmbeddedChart struct {
	Part     []byte // it reaches Workbook through the relationship WorkbookLink
	Workbook []byte
}

// WorkbookLink is the id of the relationship from an embedded chart to its workbook.
const WorkbookLink = "rId1"

// A Frame is the room in which a chart is drawn, and its look.
type Frame struct {
	Language locale.Language
	House    exhibit.HouseStyle
	Width    float64 // in points
}

func (f Frame) annex() *annex {
	return &annex{
		report:     &exhibit.Report{Language: f.Language, House: f.House},
		chartWidth: f.Width / typeface.Breadth(f.House.Typeface()),
	}
}

// Heights returns the range of heights at which a panel reads well, as one of a figure's so many.
func (f Frame) Heights(panel exhibit.Panel, panels int) (least, most float64) {
	a := f.annex()
	most = float64(a.chartRows(panel, panels)) * chartRowHeight
	// The plot of an upright chart may be flattened, but not the names beside lying bars, nor a legend.
	if panel.Layout == exhibit.Horizontal {
		return most - 3*chartRowHeight, most + 2*chartRowHeight
	}
	return float64(a.chartRows(panel, 2)-6) * chartRowHeight, most
}

// Embed draws a panel as the Excel annex does.
func (f Frame) Embed(panel exhibit.Panel) (EmbeddedChart, error) {
	a := f.annex()
	p, s := a.newPlot(panel), a.newSheet(a.say(locale.T("xlsx.chart_sheet")))
	s.holdColumns(p.grid)
	s.span = len(s.widths)
	p.place(s)
	if len(s.rows) == 0 {
		s.space(chartRowHeight)
	}
	content := a.chartOf(p, s)
	content.WorkbookLink = WorkbookLink
	part, err := content.part()
	if err != nil {
		return EmbeddedChart{}, err
	}
	var workbook bytes.Buffer
	if err := store(&workbook, a.report, []*sheet{s}); err != nil {
		return EmbeddedChart{}, fmt.Errorf("writing a chart's data: %w", err)
	}
	return EmbeddedChart{Part: part, Workbook: workbook.Bytes()}, nil
}
