// Package typography sets the spaces of Annexe's own French text.
package typography

import "strings"

var unbreakable = strings.NewReplacer(" :", "\u00a0:", " %", "\u00a0%", " ‰", "\u00a0‰", " $", "\u00a0$",
	" M$", "\u00a0M$", " G$", "\u00a0G$", "« ", "«\u00a0", " »", "\u00a0»", " 000", "\u00a0000")

// French keeps signs and quotation marks on the line of their word.
func French(text string) string { return unbreakable.Replace(text) }
