package office

import "regexp"

var characterCode = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// CellText protects text that a spreadsheet would read as the code of a character,
// such as _x0041_, which excelize writes as it is.
func CellText(text string) string { return characterCode.ReplaceAllString(text, "_x005F$0") }
