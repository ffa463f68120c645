package html

import (
	"fmt"
	"math"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/ticks"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A panelView is one chart with what stands around it.
type panelView struct {
	Title  locale.Text
	Name   locale.Text // for screen readers
	File   string      // the name of its picture, without an extension
	Legend []legendEntry
	Chart  chart
	Data   *exhibit.Table
}

// A legendEntry is a name and a swatch: a "box", a kind of stroke or a point's symbol.
type legendEntry struct {
	Name    locale.Text
	Shape   string
	Colour  string
	Opacity float64
}

func panelsOf(figure exhibit.Exhibit) []panelView {
	var views []panelView
	for i, panel := range figure.Panels {
		view := panelView{
			Title: panel.Title, Name: locale.Join(", ", figure.Caption(), panel.Title), File: figure.ID,
			Legend: legendOf(panel), Chart: newChart(panel), Data: panel.Data(),
		}
		if len(figure.Panels) > 1 {
			view.File = fmt.Sprintf("%s-%d", figure.ID, i+1)
		}
		views = append(views, view)
	}
	return views
}

func legendOf(panel exhibit.Panel) []legendEntry {
	if panel.Layout == exhibit.Waterfall {
		return []legendEntry{
			{locale.T("page.level"), "box", levelColour, 1},
			{locale.T("page.increase"), "box", increaseColour, 1},
			{locale.T("page.decrease"), "box", decreaseColour, 1},
		}
	}
	if len(panel.Series) == 1 && strings.Contains(panel.Y.Title.EN, panel.Series[0].Name.EN) {
		return nil // the axis already says it
	}
	var entries []legendEntry
	for i, series := range panel.Series {
		entry := legendEntry{series.Name, strokeOf(panel, i), colourOf(panel, i), 1}
		switch series.Mark {
		case exhibit.Bars:
			entry.Shape, entry.Opacity = "box", barOpacity(panel)
		case exhibit.Band:
			entry.Shape, entry.Opacity = "box", seenOpacity(panel, i)
		case exhibit.Points:
			entry.Shape = symbolOf(i)
		}
		if series.Secondary {
			entry.Name = locale.T("page.right_axis", series.Name)
		}
		if !series.Name.IsZero() {
			entries = append(entries, entry)
		}
	}
	return entries
}

// seenOpacity is a band's shade in a fan chart, where it lies over the wider bands of its colour.
func seenOpacity(panel exhibit.Panel, band int) float64 {
	layers := 1.0
	for i, series := range panel.Series {
		if series.Mark == exhibit.Band && panel.ColourOf(i) == panel.ColourOf(band) && area(series) > area(panel.Series[band]) {
			layers++
		}
	}
	return math.Round(100*(1-math.Pow(1-bandOpacity, layers))) / 100
}

func area(band exhibit.Series) float64 {
	total := 0.0
	for i, lower := range band.Values {
		if height := valueAt(band.Upper, i) - lower; ticks.IsDrawn(height) {
			total += height
		}
	}
	return total
}
