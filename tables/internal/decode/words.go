package decode

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// IsNote reports whether text starts with a word that marks it as the user's own remark.
func IsNote(text string) bool {
	first, _, _ := strings.Cut(locale.Fold(text), " ")
	return strings.HasPrefix(text, "*") || slices.Contains(Listed("sheet.note_words"), first)
}

// Listed returns, folded, the words that a wording lists between bars in both languages.
func Listed(key string) []string {
	list := locale.T(key)
	words := strings.Split(list.EN+"|"+list.FR, "|")
	for i, word := range words {
		words[i] = locale.Fold(word)
	}
	return words
}

// Mentions reports whether text holds, as whole words, one of the phrases that a wording lists.
func Mentions(text, key string) bool {
	folded := " " + locale.Fold(text) + " "
	return slices.ContainsFunc(Listed(key), func(phrase string) bool { return strings.Contains(folded, " "+phrase+" ") })
}
