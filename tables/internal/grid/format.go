package grid

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A format is what a number format says about the meaning of a stored number.
type format uint8

const (
	plainFormat format = iota
	percentFormat
	dateFormat
)

// builtInFormat classifies the formats of ECMA-376 part 1, 18.8.30. Times count
// as dates: either way the cell does not show the number that it holds.
func builtInFormat(id int) format {
	switch {
	case id == 9 || id == 10:
		return percentFormat
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return dateFormat
	}
	return plainFormat
}

// formatLiterals matches what a format code shows as it is: 0.0"%" does not scale its number.
var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general|standard)`)

func formatOfCode(code string) format {
	code, _, _ = strings.Cut(formatLiterals.ReplaceAllString(code, ""), ";")
	switch {
	case strings.Contains(code, "%"):
		return percentFormat
	case strings.ContainsAny(code, "ymdhsYMDHS") && !strings.ContainsAny(code, "#?") && !strings.HasPrefix(code, "0"):
		return dateFormat
	}
	return plainFormat
}

const lastSerial = 2958465 // 31 December 9999, after which Excel shows no date

func (f format) cell(number float64, from1904 bool) Cell {
	if f == dateFormat && math.Abs(number) <= lastSerial {
		return Cell{Kind: Date, Number: serialDays(number, from1904)}
	}
	return Cell{Kind: Number, Number: number, Percent: f == percentFormat, From1904: from1904}
}

// storedNumber reads a number as a workbook stores it.
func storedNumber(text string) (float64, bool) {
	if number, mark, ok := plainDecimal(text); ok && mark != ',' || text == "" {
		return number, ok
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}
