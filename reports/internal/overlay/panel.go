package overlay

import (
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func samePanels(a, b []exhibit.Panel) bool {
	return slices.EqualFunc(a, b, func(a, b exhibit.Panel) bool {
		return slices.Equal(a.Categories, b.Categories) && slices.EqualFunc(a.Series, b.Series, sameSeries)
	})
}

func sameSeries(a, b exhibit.Series) bool {
	return a.Name == b.Name && sameValues(a.Values, b.Values) && sameValues(a.Upper, b.Upper) && sameValues(a.X, b.X)
}

// sameValues overlooks the arithmetic's last bits.
func sameValues(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(a, b float64) bool {
		return a == b || math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= 1e-9*math.Abs(a)
	})
}

// panelsPair reports whether each of the scenario's panels can share the base's axes.
func panelsPair(base, scenario []exhibit.Panel) bool {
	return len(base) > 0 && slices.EqualFunc(base, scenario, func(base, scenario exhibit.Panel) bool {
		_, shared := sharedCategories(base, scenario)
		return shared && base.Layout == scenario.Layout && base.Layout != exhibit.Waterfall
	})
}

// sharedCategories returns the base's categories, and the scenario's if those only run on, as a longer horizon does.
func sharedCategories(base, scenario exhibit.Panel) ([]locale.Text, bool) {
	ours, theirs := base.Categories, scenario.Categories
	switch {
	case slices.Equal(ours, theirs):
		return ours, true
	case base.Layout == exhibit.Histogram:
		return nil, false
	case len(theirs) > len(ours) && slices.Equal(ours, theirs[:len(ours)]):
		return theirs, true
	}
	seen := map[locale.Text]bool{}
	for _, category := range theirs {
		if seen[category] || !slices.Contains(ours, category) {
			return nil, false
		}
		seen[category] = true
	}
	return ours, true
}

func layPanels(shown, base, scenario []exhibit.Panel) []exhibit.Panel {
	laid := make([]exhibit.Panel, len(shown))
	for at := range shown {
		laid[at] = layPanel(shown[at], base[at], scenario[at])
	}
	return laid
}

// mostPairedBars is the count of categories beyond which pairs of bars are too thin to tell apart.
const mostPairedBars = 30

func layPanel(shown, base, scenario exhibit.Panel) exhibit.Panel {
	laid := shown
	laid.Categories = slices.Clone(shown.Categories)
	for _, category := range scenario.Categories {
		if !slices.Contains(laid.Categories, category) {
			laid.Categories = append(laid.Categories, category)
		}
	}
	laid.Y.Covers = slices.Concat(shown.Y.Covers, scenario.Y.Covers)
	laid.Y2.Covers = slices.Concat(shown.Y2.Covers, scenario.Y2.Covers)
	laid.Series = nil
	for _, series := range shown.Series {
		if series.Name.IsZero() {
			series.Name = locale.T("scenarios.base")
		}
		laid.Series = append(laid.Series, aligned(series, shown.Categories, laid.Categories))
	}
	if samePanels([]exhibit.Panel{base}, []exhibit.Panel{scenario}) {
		return laid
	}
	for at, series := range scenario.Series {
		// A pile needs all of its bars, changed or not.
		piled := shown.Layout == exhibit.Stacked && series.Mark == exhibit.Bars
		unchanged := slices.ContainsFunc(base.Series, func(other exhibit.Series) bool { return sameSeries(series, other) })
		if unchanged && !piled && slices.Equal(base.Categories, scenario.Categories) {
			continue
		}
		series.Laid, series.Colour = true, colourOver(shown, scenario, at)
		series.Name = nameOver(series.Name)
		if series.Mark == exhibit.Bars && barsStandOnZero(scenario) && len(laid.Categories) > mostPairedBars {
			series.Mark = exhibit.Line
		}
		laid.Series = append(laid.Series, aligned(series, scenario.Categories, laid.Categories))
	}
	return laid
}

// barsStandOnZero reports whether a line through the tops of a panel's bars would show their values.
func barsStandOnZero(panel exhibit.Panel) bool {
	piled := 0
	for _, series := range panel.Series {
		if series.Mark == exhibit.Bars && panel.Layout == exhibit.Stacked {
			piled++
		}
	}
	return piled <= 1 && panel.Layout != exhibit.Horizontal
}

func nameOver(name locale.Text) locale.Text {
	if name.IsZero() {
		return locale.T("scenarios.scenario")
	}
	return locale.T("overlay.series", name)
}

// colourOver gives a scenario's series the colour of its namesake, unless the panel has one colour and can spare another.
func colourOver(shown, scenario exhibit.Panel, at int) int {
	colour, colours := scenario.ColourOf(at), map[string]bool{}
	for other, series := range shown.Series {
		colours[shown.ColourOf(other)] = true
		if series.Name == scenario.Series[at].Name {
			colour = shown.ColourOf(other)
		}
	}
	position := slices.Index(exhibit.Palette, colour)
	switch {
	case position < 0:
		return exhibit.Backdrop
	case len(colours) > 1:
		return position + 1
	case position == 1:
		return 1
	default:
		return 2
	}
}

// aligned moves a series' values to the places of their categories, and leaves gaps at the others.
func aligned(series exhibit.Series, from, to []locale.Text) exhibit.Series {
	if slices.Equal(from, to) {
		return series
	}
	move := func(values []float64) []float64 {
		moved := make([]float64, len(to))
		for at, category := range to {
			moved[at] = math.NaN()
			if source := slices.Index(from, category); source >= 0 && source < len(values) {
				moved[at] = values[source]
			}
		}
		return moved
	}
	series.Values = move(series.Values)
	if series.Upper != nil {
		series.Upper = move(series.Upper)
	}
	return series
}
