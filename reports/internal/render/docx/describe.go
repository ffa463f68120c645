package docx

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// describe is a panel's alternative text: its title, its axes and the course of each series.
func describe(title locale.Text, panel exhibit.Panel) locale.Text {
	sentences := []locale.Text{
		locale.T("word.describe.chart", title),
		locale.T("word.describe.axes", locale.Join("; ", panel.X.Title, panel.Y.Title, panel.Y2.Title)),
	}
	for _, series := range panel.Series {
		if course := courseOf(panel, series); !course.IsZero() {
			sentences = append(sentences, locale.T("word.describe.series", series.Name, course))
		}
	}
	return locale.Join(" ", sentences...)
}

func courseOf(panel exhibit.Panel, series exhibit.Series) locale.Text {
	known := slices.DeleteFunc(slices.Concat(series.Values, series.Upper), math.IsNaN)
	if len(known) == 0 {
		return locale.Text{}
	}
	format := panel.AxisOf(series).Format
	lowest, highest := format.Text(slices.Min(known)), format.Text(slices.Max(known))
	var values []locale.Text
	for i, value := range series.Values[:min(len(series.Values), len(panel.Categories))] {
		if !math.IsNaN(value) {
			values = append(values, locale.T("word.describe.value", format.Text(value), panel.Categories[i]))
		}
	}
	switch {
	case series.Mark == exhibit.Band || len(values) == 0:
		return locale.T("word.describe.range", lowest, highest)
	case len(values) <= 8:
		return locale.Join("; ", values...)
	default:
		return locale.T("word.describe.course", values[0], values[len(values)-1], lowest, highest)
	}
}
