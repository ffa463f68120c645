package locale

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// AsNeeded stands for a number of decimals: those that the number has.
const AsNeeded = -1

// Number writes value as 1,234.5 and 1 234,5. Halves round away from zero, as
// in Excel, so that every output shows the same digits.
func Number(value float64, decimals int) Text {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Verbatim("–")
	}
	magnitude := significant(math.Abs(value), 12)
	if decimals >= 0 {
		scale := math.Pow10(decimals)
		magnitude = math.Round(significant(math.Abs(value)*scale, 15)) / scale
	}
	whole, fraction, hasFraction := strings.Cut(strconv.FormatFloat(magnitude, 'f', decimals, 64), ".")
	text := Text{EN: grouped(whole, ","), FR: grouped(whole, "\u00a0")}
	if hasFraction {
		text = Text{EN: text.EN + "." + fraction, FR: text.FR + "," + fraction}
	}
	if value < 0 && magnitude != 0 {
		text = Text{EN: "−" + text.EN, FR: "−" + text.FR}
	}
	return text
}

// significant drops the binary noise beyond a number of decimal digits.
func significant(value float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	if err != nil {
		return value
	}
	return rounded
}

func grouped(digits, separator string) string {
	if len(digits) <= 3 {
		return digits
	}
	return grouped(digits[:len(digits)-3], separator) + separator + digits[len(digits)-3:]
}

// Date writes a day as 31 March 2010 and 31 mars 2010.
func Date(day time.Time) Text {
	number := Verbatim(strconv.Itoa(day.Day()))
	if day.Day() == 1 {
		number.FR = "1er"
	}
	return Join(" ", number, T("month."+strconv.Itoa(int(day.Month()))), Verbatim(strconv.Itoa(day.Year())))
}
