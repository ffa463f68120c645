// Package catalogue holds a model's results, declared once as series. Their keys, labels, formats and
// lasting names come from that declaration, and so does the meaning of a formula over them.
package catalogue

import (
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Series is one result, or one for each combination of the points of its axes.
// Everything but Size and Value is known from the workbook alone, before any run.
type Series struct {
	Key  string // with each axis in brackets: "cost.total.[regime]"
	Axes []Axis
	// Label and Detail may name axes in brackets too. Detail follows Label after a comma, and
	// is by default the points of the axes that Label does not name: "Total cost, Pension Act".
	Label, Detail locale.Text
	Format        exhibit.Format
	// Size, for money, is the order of the amounts. It picks dollars, millions or billions in place of Format.
	Size func(At) float64
	// Identity, if any, is a formula over other results that gives this one wherever they exist.
	// It may read a neighbouring year, as in account.[year-1], and adds up over any axis that the series lacks.
	Identity string
	// Value is a fraction or dollars. NaN is something that does not exist, or not within the horizon.
	Value func(At) float64
	// AwaitsPrior marks a series that has no results in this run, since they need a prior valuation.
	AwaitsPrior bool
	// OnDemand marks a series whose values cost another run. They can be named, but are not among a run's Values.
	OnDemand bool
}

// At holds the Index of a point for each of a series' axes.
type At []int

// An Axis is what a series varies by: years, regimes, or the user's own statuses.
type Axis struct {
	Name   string
	Title  locale.Text
	Points []Point
}

// A Point is one place on an axis.
type Point struct {
	Key   string
	Label locale.Text
	Index int    // what the model knows it by: the year itself, or a position
	Names []Name // those that it keeps from one valuation to the next
}

// A Name stands for a dated point whatever the valuation date.
type Name struct {
	Key   string // "valuation"
	Label locale.Text
}

// Year is the name of every axis of years.
const Year = "year"

// Years returns the years first to last of a valuation made at the end of the year origin. Their
// lasting names are valuation, first (the year after it), last, year_N for the Nth year after it, and before_N.
func Years(title locale.Text, origin, first, last int) Axis {
	axis := Axis{Name: Year, Title: title}
	for year := first; year <= last; year++ {
		point := Point{Key: strconv.Itoa(year), Label: locale.Verbatim(strconv.Itoa(year)), Index: year}
		name := func(key, wording string) {
			point.Names = append(point.Names, Name{key, locale.T("when."+wording, year-origin)})
		}
		switch year {
		case origin:
			name("valuation", "valuation")
		case origin + 1:
			name("first", "first")
		}
		if year == last {
			name("last", "last")
		}
		if year >= origin {
			name("year_"+strconv.Itoa(year-origin), "year")
		} else {
			name("before_"+strconv.Itoa(origin-year), "year")
		}
		axis.Points = append(axis.Points, point)
	}
	return axis
}

// Listed returns an axis whose points are numbered by their positions among keys.
func Listed(name string, title locale.Text, keys []string, label func(position int) locale.Text) Axis {
	axis := Axis{Name: name, Title: title}
	for position, key := range keys {
		axis.Points = append(axis.Points, Point{Key: key, Label: label(position), Index: position})
	}
	return axis
}

// Where returns the axis with only some of its points.
func (a Axis) Where(keep func(Point) bool) Axis {
	a.Points = slices.DeleteFunc(slices.Clone(a.Points), func(point Point) bool { return !keep(point) })
	return a
}

// From returns the axis without the points whose Index comes before first.
func (a Axis) From(first int) Axis {
	return a.Where(func(point Point) bool { return point.Index >= first })
}

// Slot returns the place that an axis takes in a key or a label: "[year]".
func Slot(axis string) locale.Text { return locale.Verbatim("[" + axis + "]") }

// A Label is a result's name in two parts, so that neighbouring columns can share the first.
type Label struct {
	Subject, Detail locale.Text
}

// Text returns the label on one line.
func (l Label) Text() locale.Text { return locale.Join(", ", l.Subject, l.Detail) }

// A Result is a series at one point of each of its axes.
type Result struct {
	Key    string // as results.json has it, even if it was found by a lasting name
	Series *Series
	Points []Point
}

// At returns the indexes of the result's points.
func (r Result) At() At {
	at := make(At, len(r.Points))
	for i, point := range r.Points {
		at[i] = point.Index
	}
	return at
}

// Value returns the result of a run.
func (r Result) Value() float64 { return r.Series.Value(r.At()) }

// Format returns the usual format of the result of a run.
func (r Result) Format() exhibit.Format {
	if r.Series.Size != nil {
		return exhibit.Money(r.Series.Size(r.At()))
	}
	return r.Series.Format
}

// Label returns the result's name.
func (r Result) Label() Label {
	var english, french []string
	var unnamed []locale.Text
	for i, axis := range r.Series.Axes {
		slot, label := Slot(axis.Name).EN, r.Points[i].Label
		english, french = append(english, slot, label.EN), append(french, slot, label.FR)
		if !strings.Contains(r.Series.Label.EN, slot) {
			unnamed = append(unnamed, label)
		}
	}
	filled := func(text locale.Text) locale.Text {
		return locale.Text{
			EN: strings.NewReplacer(english...).Replace(text.EN),
			FR: strings.NewReplacer(french...).Replace(text.FR),
		}
	}
	if r.Series.Detail.IsZero() {
		return Label{filled(r.Series.Label), locale.Join(", ", unnamed...)}
	}
	return Label{filled(r.Series.Label), filled(r.Series.Detail)}
}

// Binding returns the result's points by the names of their axes.
func (r Result) Binding() Binding {
	binding := Binding{}
	for i, axis := range r.Series.Axes {
		binding[axis.Name] = r.Points[i]
	}
	return binding
}

// results returns the series at every combination of its points.
func (s *Series) results() []Result {
	if s.AwaitsPrior {
		return nil
	}
	results := []Result{{Key: s.Key, Series: s}}
	for _, axis := range s.Axes {
		slot := Slot(axis.Name).EN
		longer := make([]Result, 0, len(results)*len(axis.Points))
		for _, r := range results {
			for _, point := range axis.Points {
				points := append(slices.Clip(r.Points), point)
				longer = append(longer, Result{strings.Replace(r.Key, slot, point.Key, 1), s, points})
			}
		}
		results = longer
	}
	return results
}

// Single declares a result that has no axis.
func Single(key string, label locale.Text, format exhibit.Format, value func() float64) Series {
	return Series{Key: key, Label: label, Format: format, Value: func(At) float64 { return value() }}
}

// Dated returns the key of a yearly result in one year.
func Dated(key string, year int) string { return key + "." + strconv.Itoa(year) }
