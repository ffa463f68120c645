package catalogue

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Binding holds some axes still, each at one of its points.
type Binding map[string]Point

// slots finds "[year]" and "[year-1]".
var slots = regexp.MustCompile(`\[\s*([^\]\s+-]*)\s*([+-]\s*\d+)?\s*\]`)

// axisNamed reads the name of an axis in either language.
func axisNamed(written string) string {
	if locale.Fold(written) == "annee" {
		return Year
	}
	return written
}

// axesOf returns the axes that a name has in brackets.
func axesOf(name string) (axes []string) {
	for _, slot := range slots.FindAllStringSubmatch(name, -1) {
		axes = append(axes, axisNamed(slot[1]))
	}
	return axes
}

// Fill replaces the bound axes in a name: account.[year-1] is account.2010 in 2011.
func (b Binding) Fill(name string) string {
	before, rest, opened := strings.Cut(name, "[")
	inside, after, closed := strings.Cut(rest, "]")
	if !opened || !closed {
		return name
	}
	return before + b.fillSlot(inside) + b.Fill(after)
}

// fillSlot tries the plain name of an axis first, since every cell of every scenario's tables comes here.
func (b Binding) fillSlot(inside string) string {
	if point, bound := b[inside]; bound {
		return point.Key
	}
	slot := "[" + inside + "]"
	parts := slots.FindStringSubmatch(slot)
	if parts == nil || parts[0] != slot {
		return slot
	}
	axis := axisNamed(parts[1])
	point, bound := b[axis]
	shift, _ := strconv.Atoi(strings.Join(strings.Fields(parts[2]), ""))
	switch {
	case bound && shift == 0:
		return point.Key
	case bound && axis == Year:
		return strconv.Itoa(point.Index + shift)
	default:
		return slot
	}
}

// With returns the binding and one more axis.
func (b Binding) With(axis string, point Point) Binding {
	longer := Binding{}
	maps.Copy(longer, b)
	longer[axis] = point
	return longer
}

// Axis returns an axis by its name, with every point that some series has on it.
func (c *Catalogue) Axis(name string) Axis { return c.axes()[name] }

func (c *Catalogue) axisNames() []string { return slices.Sorted(maps.Keys(c.axes())) }

func (c *Catalogue) wholeAxes() map[string]Axis {
	axes := map[string]Axis{}
	for _, series := range c.Series {
		for _, axis := range series.Axes {
			whole := axes[axis.Name]
			whole.Name = axis.Name
			axes[axis.Name] = whole.Joined(axis)
		}
	}
	return axes
}

// Joined returns the axis with those of another's points that it lacks. Years stay in order.
func (a Axis) Joined(other Axis) Axis {
	if a.Title.IsZero() {
		a.Title = other.Title
	}
	a.Points = slices.Clone(a.Points)
	for _, point := range other.Points {
		if !slices.ContainsFunc(a.Points, func(own Point) bool { return own.Key == point.Key }) {
			a.Points = append(a.Points, point)
		}
	}
	if a.Name == Year {
		slices.SortStableFunc(a.Points, func(p, q Point) int { return p.Index - q.Index })
	}
	return a
}

// Matches returns the results that a name stands for, over all the points of the axes that it has in brackets.
func (c *Catalogue) Matches(name string) []Result {
	var found []Result
	for _, binding := range c.bindings(name) {
		if result, known := c.Find(binding.Fill(name)); known {
			found = append(found, result)
		}
	}
	return found
}

// bindings returns every combination of the points of a name's axes.
func (c *Catalogue) bindings(name string) []Binding {
	const most = 100_000 // far more than any series has results
	bindings := []Binding{{}}
	for _, axis := range slices.Compact(slices.Sorted(slices.Values(axesOf(name)))) {
		points := c.Axis(axis).Points
		if len(bindings)*len(points) > most {
			return nil
		}
		var longer []Binding
		for _, binding := range bindings {
			for _, point := range points {
				longer = append(longer, binding.With(axis, point))
			}
		}
		bindings = longer
	}
	return bindings
}
