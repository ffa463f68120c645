// Package locale holds text in French and English, and writes numbers and
// dates as each language does.
package locale

import (
	"fmt"
	"strings"
)

// A Language is English or French, by its ISO 639-1 code.
type Language string

// The languages of every workbook and report.
const (
	English Language = "en"
	French  Language = "fr"
)

// ParseLanguage reads a language's code or its name in either language.
func ParseLanguage(name string) (Language, error) {
	switch Fold(name) {
	case "en", "en ca", "english", "anglais":
		return English, nil
	case "fr", "fr ca", "french", "francais":
		return French, nil
	}
	return "", fmt.Errorf("unknown language %q: choose fr or en", name)
}

// A Text is the same words in both languages. It is plain text, never markup.
type Text struct {
	EN, FR string
}

// Verbatim returns words that read the same in both languages, such as a user's own.
func Verbatim(words string) Text { return Text{EN: words, FR: words} }

// In returns the text in one language, English unless French is asked for.
func (t Text) In(language Language) string {
	if language == French {
		return t.FR
	}
	return t.EN
}

// IsZero reports whether the text is empty in both languages.
func (t Text) IsZero() bool { return t == Text{} }

// Join puts separator between the texts that are not empty.
func Join(separator string, texts ...Text) Text {
	var english, french []string
	for _, text := range texts {
		if !text.IsZero() {
			english, french = append(english, text.EN), append(french, text.FR)
		}
	}
	return Text{EN: strings.Join(english, separator), FR: strings.Join(french, separator)}
}
