package xlsx

import (
	"math"
	"unicode"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

// An extent is the range of the values drawn along an axis, as fractions or dollars.
type extent struct {
	low, high float64
	any       bool
}

func (e *extent) cover(values ...float64) {
	for _, value := range values {
		switch {
		case !isFinite(value):
		case e.any:
			e.low, e.high = min(e.low, value), max(e.high, value)
		default:
			*e = extent{value, value, true}
		}
	}
}

// extentOf returns the range that a panel needs on one of its vertical axes.
func extentOf(panel exhibit.Panel, secondary bool) extent {
	var e extent
	above, below := make([]float64, len(panel.Categories)), make([]float64, len(panel.Categories))
	for _, series := range panel.Series {
		if series.Secondary != secondary {
			continue
		}
		if series.Mark == exhibit.Bars || panel.AxisOf(series).FromZero {
			e.cover(0)
		}
		switch {
		case panel.Layout == exhibit.Waterfall:
			_, to := series.Floating()
			e.cover(to...)
			e.cover(e.high + (e.high-e.low)/12) // room for the labels
		case panel.Layout == exhibit.Stacked && series.Mark == exhibit.Bars:
			for i, value := range series.Values[:min(len(series.Values), len(above))] {
				if isFinite(value) {
					above[i], below[i] = above[i]+max(value, 0), below[i]+min(value, 0)
					e.cover(above[i], below[i])
				}
			}
		default:
			e.cover(series.Values...)
			e.cover(series.Upper...)
		}
	}
	return e
}

// A valueAxis is an axis with round ticks, in the units that cells hold. Left to itself, Excel
// would count the unseen areas under a band, and print more decimals than the ticks need.
type valueAxis struct {
	Title, Format  string
	Min, Max, Step float64
}

func (a *annex) valueAxis(axis exhibit.Axis, e extent) valueAxis {
	const ticks = 7
	format := axis.Format
	low, high := format.Stored(e.low), format.Stored(e.high)
	if size := max(math.Abs(low), math.Abs(high)); size == 0 {
		high = format.Stored(1) / format.Shown(1)
	} else if high-low < size*1e-9 {
		low, high = low-size/10, high+size/10
	}
	step := roundStep((high - low) / ticks)
	if format.Plain && format.Decimals == 0 {
		step = max(step, 1)
	}
	format.Decimals = decimalsOf(step * format.Shown(1) / format.Stored(1))
	return valueAxis{
		Title: oneLine(a.say(axis.Title)), Format: a.signed(format), Step: storable(step),
		Min: storable(math.Floor(low/step+1e-9) * step), Max: storable(math.Ceil(high/step-1e-9) * step),
	}
}

// roundStep returns the first of 1, 2, 5, 10, 20… or their fractions that is at least a length.
func roundStep(least float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least*(1-1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}

// A categoryAxis says how the labels of the categories keep clear of each other.
type categoryAxis struct {
	Title    string
	Skip     int // one label in so many is printed
	Rotation int // in 60,000ths of a degree
}

// categoryAxis thins out labels that are numbers. Names all stay: they wrap, or else they slant.
func (a *annex) categoryAxis(panel exhibit.Panel) categoryAxis {
	const plotWidth, slant = chartWidth - 90.0, -45 * 60000
	axis := categoryAxis{Title: oneLine(a.say(panel.X.Title)), Skip: 1}
	if panel.Layout == exhibit.Horizontal || len(panel.Categories) == 0 {
		return axis
	}
	look, room := style{size: 9}, plotWidth/float64(len(panel.Categories))
	widest, widestWord, numbers := 0.0, 0.0, true
	for _, category := range panel.Categories {
		label := a.say(category)
		widest, widestWord = max(widest, look.width(label)), max(widestWord, look.narrowest(label))
		numbers = numbers && isMostlyDigits(label)
	}
	switch {
	case numbers && widest > room:
		axis.Skip = int(roundStep((widest + 3) / room))
	case !numbers && widestWord-cellPadding > room:
		axis.Rotation, axis.Skip = slant, int(math.Ceil(look.size*1.3/room))
	}
	return axis
}

// isMostlyDigits tells a year, an age or an amount from a name.
func isMostlyDigits(label string) bool {
	digits, letters := 0, 0
	for _, r := range label {
		if unicode.IsDigit(r) {
			digits++
		} else if unicode.IsLetter(r) {
			letters++
		}
	}
	return digits > 0 && letters <= digits+2
}
