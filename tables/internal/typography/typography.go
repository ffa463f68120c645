// Package typography sets the spaces of Annexe's own French text.
package typography

import "strings"

var unbreakable = strings.NewReplacer(" :", "\u00a0:", " %", "\u00a0%", " ‰", "\u00a0‰", " $", "\u00a0$",
	" M$", "\u00a0M$", " G$", "\u00a0G$", "« ", "«\u00a0", " »", "\u00a0»")

// French keeps signs and quotation marks on the line of their word, and a number's thousands together.
func French(text string) string {
	words := strings.Split(unbreakable.Replace(text), " ")
	var spaced strings.Builder
	for at, word := range words {
		switch {
		case at == 0:
		case leadingDigits(word) == 3 && endsInDigit(words[at-1]):
			spaced.WriteString("\u00a0")
		default:
			spaced.WriteString(" ")
		}
		spaced.WriteString(word)
	}
	return spaced.String()
}

const digits = "0123456789"

func leadingDigits(word string) int { return len(word) - len(strings.TrimLeft(word, digits)) }

func endsInDigit(word string) bool { return strings.TrimRight(word, digits) != word }
