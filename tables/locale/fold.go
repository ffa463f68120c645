package locale

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold reduces a name to what identifies it: lower-case words without accents,
// one space apart. "Âge_au  décès" and "age au deces" fold alike.
func Fold(name string) string {
	var folded strings.Builder
	folded.Grow(len(name))
	inWord := false
	for _, r := range norm.NFKD.String(name) {
		switch {
		case r >= 'a' && r <= 'z' && inWord: // most letters
			folded.WriteByte(byte(r))
		case r > unicode.MaxASCII && unicode.Is(unicode.Mn, r):
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if !inWord && folded.Len() > 0 {
				folded.WriteByte(' ')
			}
			folded.WriteRune(unicode.ToLower(r))
			inWord = true
		default:
			inWord = false
		}
	}
	return folded.String()
}
