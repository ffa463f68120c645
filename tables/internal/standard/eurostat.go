package standard

import (
	"regexp"
	"strings"
)

var (
	packedHeader = regexp.MustCompile(`^((?:\w+,)+\w+)\\(?i:time)\w*\t`)
	eurostatFlag = regexp.MustCompile(`([\d:]) [a-z]+(\t|\r|\n|$)`)
)

// unpacked makes plain columns of Eurostat's TSV, which joins a row's
// codes with commas in its first cell, and follows a value with its flags.
func unpacked(text string) string {
	header := packedHeader.FindStringSubmatch(text[:min(len(text), 1<<10)])
	if header == nil {
		return text
	}
	text = header[1] + "\t" + text[len(header[0]):]
	return eurostatFlag.ReplaceAllString(strings.ReplaceAll(text, ",", "\t"), "$1$2")
}
