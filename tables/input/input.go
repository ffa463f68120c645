// Package input describes what was read from a workbook: values with their
// cells, their basis, and the problems found. What package tables returns is
// shared between scenarios and must not be modified.
package input

import (
	"strconv"
	"time"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Basis says where an input comes from. It is empty when the workbook does not say.
type Basis string

// The bases that a workbook can state.
const (
	Published Basis = "published"
	Derived   Basis = "derived"
	Assumed   Basis = "assumed"
	Fitted    Basis = "fitted"
)

// A Kind is the sort of value that a parameter or a column holds.
type Kind uint8

// The kinds of value, with the fields of Value that each fills.
const (
	Number      Kind = iota // Number
	Integer                 // Number, whole: an age, a count, a seed
	Year                    // Number, a calendar year
	Probability             // Number, from 0 to 1
	Date                    // Number, in days since 1 January 1970
	Switch                  // Number, 1 or 0, and Text
	Choice                  // Key, one of a declared list, and Text
	Name                    // Key and Text of something that the user names, such as a group
	Words                   // Text
	Band                    // Number to Upper inclusive, and Text: "15-19"; Upper is +Inf for "35+"
)

// A Unit is how a sheet shows a number that is held as a fraction or in dollars.
type Unit string

// The units that a header or the Parameters sheet can state.
const (
	NoUnit          Unit = ""
	Fraction        Unit = "fraction"
	Percent         Unit = "percent"
	PerThousand     Unit = "per_thousand"
	Dollars         Unit = "dollars"
	ThousandDollars Unit = "thousand_dollars"
	MillionDollars  Unit = "million_dollars"
)

// Scale returns what multiplies a fraction or dollars to show them in the unit.
func (u Unit) Scale() float64 {
	switch u {
	case Percent:
		return 100
	case PerThousand:
		return 1000
	case ThousandDollars:
		return 1e-3
	case MillionDollars:
		return 1e-6
	default:
		return 1
	}
}

// Label returns the unit as a header shows it: "%", "‰", "$ thousands".
func (u Unit) Label() locale.Text {
	if u == NoUnit {
		return locale.Text{}
	}
	return locale.T("unit." + string(u))
}

// A Value is one cell, its unit converted: rates are fractions, money is in dollars.
type Value struct {
	Number float64
	Upper  float64
	Key    string // the same in both languages: "other_rank"
	Text   locale.Text
	Blank  bool
	Place  Place
}

const secondsPerDay = 24 * 60 * 60

// Int returns a whole Number.
func (v Value) Int() int { return int(v.Number) }

// Time returns a Date, at midnight UTC.
func (v Value) Time() time.Time { return time.Unix(int64(v.Number)*secondsPerDay, 0).UTC() }

// Show writes a value of some kind as a reader expects it, in unit but without its sign.
func (v Value) Show(kind Kind, unit Unit) locale.Text {
	switch {
	case v.Blank:
		return locale.Text{}
	case kind == Number && v.Key != "": // a word that stands in place of a number
		return v.Text
	case kind == Date:
		return locale.Date(v.Time())
	case kind == Year:
		return locale.Verbatim(strconv.Itoa(v.Int()))
	case kind == Number || kind == Integer || kind == Probability:
		return locale.Number(v.Number*unit.Scale(), locale.AsNeeded)
	default:
		return v.Text
	}
}

// A Parameter is one row of the Parameters sheet.
type Parameter struct {
	Key    string
	Label  locale.Text
	Kind   Kind
	Unit   Unit
	Value  Value
	Basis  Basis
	Source locale.Text
}

// A File identifies an input by its name and contents.
type File struct {
	Name   string // without its folder
	SHA256 string // in hexadecimal
}
