package html

import (
	"encoding/hex"
	"fmt"
	"math"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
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

// laidShapes are the swatches of a scenario's series.
var laidShapes = map[exhibit.Mark]string{exhibit.Bars: "frame", exhibit.Band: "edges", exhibit.Points: "ring"}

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
			entry.Shape, entry.Colour = "box", seenColour(panel, i)
		case exhibit.Points:
			entry.Shape = symbolOf(i)
		}
		if shape, differs := laidShapes[series.Mark]; series.Laid && differs {
			entry.Shape, entry.Colour, entry.Opacity = shape, colourOf(panel, i), 1
		}
		if series.Secondary {
			entry.Name = locale.T("render.right_axis", series.Name)
		}
		if !series.Name.IsZero() {
			entries = append(entries, entry)
		}
	}
	return entries
}

// seenColour is a band's shade on the page, where it shows through any bands that hold it, as in a fan chart.
func seenColour(panel exhibit.Panel, band int) string {
	seen := []byte{255, 255, 255}
	for i, series := range panel.Series {
		if series.Mark != exhibit.Band || series.Laid || !holds(series, panel.Series[band]) {
			continue
		}
		colour, _ := hex.DecodeString(panel.ColourOf(i))
		for channel, level := range colour {
			seen[channel] = byte(math.Round(float64(seen[channel])*(1-bandOpacity) + float64(level)*bandOpacity))
		}
	}
	return "#" + hex.EncodeToString(seen)
}

// holds reports whether a band lies within another at most categories.
func holds(outer, inner exhibit.Series) bool {
	beyond := 0
	for i, lower := range inner.Values {
		if lower < valueAt(outer.Values, i) || valueAt(inner.Upper, i) > valueAt(outer.Upper, i) {
			beyond++
		}
	}
	return 2*beyond <= len(inner.Values)
}
