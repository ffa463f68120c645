// Package layout builds tables and charts from declarations: which series, along which axis.
// The models' exhibits and those of the sheet Own exhibits go through the same builder.
package layout

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Line is one series of an exhibit: a column or a row of a table, or a line or bars of a chart.
// One whose formula has an axis that neither runs nor is held stands for a line at each of that axis's points.
type Line struct {
	Series string // a formula over results, such as account.[year]; empty for a heading
	// Label may name axes in brackets. By default, it is the label of the result or of the point.
	Label locale.Text
	Over  catalogue.Axis // if any, the points at which the line is repeated, in place of all

	// In a table:
	Groups []locale.Text  // above the header of a column
	Format exhibit.Format // by default the table's, or else the usual one
	Style  exhibit.RowStyle
	Indent int
	Summed bool // it has a total, after the last point

	// In a chart:
	Mark      exhibit.Mark
	Upper     string // the formula of a Band's upper bound
	Colour    int
	Secondary bool
}

// Whole shows 1,234. The zero Format does too, but in a declaration it stands for the default.
var Whole = exhibit.Scaled(1, 0)

// A Builder lays out the exhibits of one report. Its mistakes wait for [Builder.Finish].
type Builder struct {
	scope    *catalogue.Scope
	french   bool // formulas may have decimal commas
	formulas map[string]*catalogue.Formula
	tables   map[string]*exhibit.Table
	cells    []shownCell
	places   map[string][]place // of the cells that show a result, by its key
	err      error
}

// New returns a builder for a model's exhibits, which read only its own results.
func New(results *catalogue.Catalogue) *Builder { return newBuilder(&catalogue.Scope{Main: results}) }

func newBuilder(scope *catalogue.Scope) *Builder {
	return &Builder{
		scope: scope, formulas: map[string]*catalogue.Formula{},
		tables: map[string]*exhibit.Table{}, places: map[string][]place{},
	}
}

// compile returns nil for a heading or a mistake.
func (b *Builder) compile(text string) *catalogue.Formula {
	if known, done := b.formulas[text]; done || text == "" {
		return known
	}
	compiled, err := b.scope.Compile(text, b.french)
	b.formulas[text], b.err = compiled, errors.Join(b.err, err)
	return compiled
}

// A boundLine is a Line with every axis bound but the one that runs.
type boundLine struct {
	Line
	formula *catalogue.Formula
	held    catalogue.Binding
}

// bind repeats each line over its free axes, and settles its label.
func (b *Builder) bind(lines []Line, along string, held catalogue.Binding) (bound []boundLine) {
	for _, line := range lines {
		repeated := []boundLine{{line, b.compile(line.Series), held}}
		if compiled := repeated[0].formula; compiled != nil {
			for _, name := range compiled.Axes() {
				if _, isHeld := held[name]; isHeld || name == along {
					continue
				}
				axis := line.Over
				if axis.Name != name {
					axis = compiled.Along(name)
				}
				repeated = repeat(repeated, axis)
			}
		}
		for _, one := range repeated {
			if one.Label.IsZero() && one.formula != nil {
				one.Label = one.usualLabel(along)
			}
			bound = append(bound, one)
		}
	}
	return bound
}

func repeat(lines []boundLine, axis catalogue.Axis) (repeated []boundLine) {
	slot := catalogue.Slot(axis.Name).EN
	for _, line := range lines {
		for _, point := range axis.Points {
			one := line
			one.held = line.held.With(axis.Name, point)
			if strings.Contains(line.Label.EN, slot) {
				one.Label.EN = strings.ReplaceAll(line.Label.EN, slot, point.Label.EN)
				one.Label.FR = strings.ReplaceAll(line.Label.FR, slot, point.Label.FR)
			} else {
				one.Label = locale.Join(", ", line.Label, point.Label)
			}
			repeated = append(repeated, one)
		}
	}
	return repeated
}

// usualLabel is the label of a bare result, without the axis that runs. Any other formula is its own label.
func (l boundLine) usualLabel(along string) locale.Text {
	at := l.held
	if points := l.formula.Along(along).Points; len(points) > 0 {
		at = at.With(along, points[0])
	}
	result, found, ofMain := l.formula.Sole(at)
	if !found || !ofMain || len(l.formula.Expr.Arguments) > 0 {
		return locale.Verbatim(strings.TrimLeft(l.Series, "'= "))
	}
	result.Points = slices.Clone(result.Points)
	for i, axis := range result.Series.Axes {
		if axis.Name == along {
			result.Points[i].Label = locale.Text{}
		}
	}
	if label := result.Label().Text(); !label.IsZero() {
		return label
	}
	return locale.Verbatim(l.Series)
}

// number computes a formula. What cannot be computed, such as a ratio to nothing, leaves a gap.
func number(formula *catalogue.Formula, at catalogue.Binding) float64 {
	if formula == nil {
		return math.NaN()
	}
	value, err := formula.Value(at)
	if err != nil {
		return math.NaN()
	}
	return value.Number
}

// Single returns an axis of one point, for results that vary by nothing.
func Single(label locale.Text) catalogue.Axis {
	return catalogue.Axis{Points: []catalogue.Point{{Label: label}}}
}

// A Chart declares one panel of a figure.
type Chart struct {
	Title  locale.Text
	Layout exhibit.Layout
	Along  catalogue.Axis // the categories
	Held   catalogue.Binding
	Y, Y2  exhibit.Axis
	Lines  []Line
}

// Panel lays out a chart.
func (b *Builder) Panel(chart Chart) exhibit.Panel {
	panel := exhibit.Panel{Title: chart.Title, Layout: chart.Layout, X: exhibit.Axis{Title: chart.Along.Title},
		Y: chart.Y, Y2: chart.Y2}
	for _, point := range chart.Along.Points {
		panel.Categories = append(panel.Categories, point.Label)
	}
	for _, line := range b.bind(chart.Lines, chart.Along.Name, chart.Held) {
		series := exhibit.Series{Name: line.Label, Mark: line.Mark, Colour: line.Colour, Secondary: line.Secondary}
		for _, point := range chart.Along.Points {
			at := line.held.With(chart.Along.Name, point)
			series.Values = append(series.Values, number(line.formula, at))
			if line.Upper != "" {
				series.Upper = append(series.Upper, number(b.compile(line.Upper), at))
			}
		}
		panel.Series = append(panel.Series, series)
	}
	return panel
}
