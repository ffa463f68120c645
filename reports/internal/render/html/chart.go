package html

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A chart is what the page's script needs to draw a panel: ECharts' option, which holds
// no words, and the words in both languages. layout.js describes the same fields.
type chart struct {
	Option     map[string]any  `json:"option"`
	Lying      bool            `json:"lying,omitempty"`
	Categories []locale.Text   `json:"categories,omitempty"`
	Axes       []axisWords     `json:"axes"` // X, Y, then any Y2
	BarLabels  []locale.Text   `json:"barLabels,omitempty"`
	Readings   []seriesReading `json:"readings"`
	Range      locale.Text     `json:"range"`
}

type axisWords struct {
	Title locale.Text   `json:"title"`
	Ticks []locale.Text `json:"ticks,omitempty"`
}

// A seriesReading tells a tooltip where a series' numbers are in the table under the chart.
type seriesReading struct {
	Name   locale.Text `json:"name"`
	Colour string      `json:"colour"`
	Axis   int         `json:"axis"` // in Axes
	At     int         `json:"at"`   // the column, or in a Scatter the first row
	IsBand bool        `json:"isBand,omitempty"`
}

func newChart(panel exhibit.Panel) chart {
	result := chart{
		Lying:      panel.Layout == exhibit.Horizontal,
		Categories: panel.Categories,
		Axes:       []axisWords{{Title: panel.X.Title}},
		BarLabels:  barLabels(panel),
		Readings:   readings(panel),
		Range:      locale.T("page.range"),
	}
	base := charts.NewBar()
	base.XAxisList[0] = opts.XAxis{Type: "category"}
	if panel.Layout == exhibit.Scatter {
		x := scatterScale(panel)
		base.XAxisList[0] = opts.XAxis{Type: "value", Min: x.tick(x.first), Max: x.tick(x.last)}
		result.Axes[0].Ticks = x.labels(panel.X.Format)
	}
	base.YAxisList = nil
	for i, y := range valueScales(panel) {
		axis := []exhibit.Axis{panel.Y, panel.Y2}[i]
		base.ExtendYAxis(opts.YAxis{Type: "value", Min: y.tick(y.first), Max: y.tick(y.last)})
		result.Axes = append(result.Axes, axisWords{axis.Title, y.labels(axis.Format)})
	}
	base.Validate()
	option := base.JSON()
	result.Option = map[string]any{"xAxis": option["xAxis"], "yAxis": option["yAxis"], "series": marksOf(panel)}
	return result
}

func hasSecondary(panel exhibit.Panel) bool {
	return slices.ContainsFunc(panel.Series, func(series exhibit.Series) bool { return series.Secondary })
}

// barLabels returns the numbers written beside the bars of a waterfall, or of a tornado with one series.
func barLabels(panel exhibit.Panel) []locale.Text {
	if len(panel.Series) != 1 || panel.Layout != exhibit.Waterfall && panel.Layout != exhibit.Horizontal {
		return nil
	}
	labels := make([]locale.Text, len(panel.Categories))
	for i := range labels {
		if value := valueAt(panel.Series[0].Values, i); isFinite(value) {
			labels[i] = panel.Y.Format.Text(value)
		}
	}
	return labels
}

// readings follows the layout of Panel.Data.
func readings(panel exhibit.Panel) []seriesReading {
	result := []seriesReading{}
	row, column := 0, 1
	for i, series := range panel.Series {
		reading := seriesReading{Name: series.Name, Colour: colourOf(panel, i), Axis: 1, At: column, IsBand: series.Mark == exhibit.Band}
		if series.Secondary {
			reading.Axis++
		}
		if panel.Layout == exhibit.Scatter {
			reading.At = row
		}
		result = append(result, reading)
		row += len(series.Values)
		column++
		if reading.IsBand {
			column++
		}
	}
	return result
}
