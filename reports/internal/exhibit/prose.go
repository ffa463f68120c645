package exhibit

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Prose is the actuary's own words, their placeholders filled. The two languages may differ
// in their paragraphs, but they insert the same exhibits in the same order.
type Prose struct {
	EN, FR []Paragraph
}

// In returns the paragraphs of one language.
func (p Prose) In(language locale.Language) []Paragraph {
	if language == locale.French {
		return p.FR
	}
	return p.EN
}

// IsZero reports whether there is no paragraph in either language.
func (p Prose) IsZero() bool { return len(p.EN)+len(p.FR) == 0 }

// A Paragraph is one line of prose: it holds no line break.
type Paragraph struct {
	Kind  ParagraphKind
	Spans []Span // none if Inserted
	// Number is a Numbered item's, as it was typed. A list is a run of items of one kind, and has one level.
	Number int
	// Exhibit is the id of the exhibit that is Inserted. [Section.Exhibit] finds it.
	Exhibit string
}

// ParagraphKind is the part that a paragraph plays in its section.
type ParagraphKind uint8

// The kinds of paragraph.
const (
	Running ParagraphKind = iota
	Subheading
	Bullet
	Numbered
	Inserted
)

// A Span is words in one style. They are plain text, never markup.
type Span struct {
	Text         string
	Bold, Italic bool
	// Cites is the id of the exhibit that the words link to, if any. It is in the report.
	Cites string
}

// A Phrase is spans in both languages.
type Phrase struct {
	EN, FR []Span
}

// Plain returns the phrase without its styles and links.
func (p Phrase) Plain() locale.Text { return locale.Text{EN: Words(p.EN), FR: Words(p.FR)} }

// In returns the spans of one language.
func (p Phrase) In(language locale.Language) []Span {
	if language == locale.French {
		return p.FR
	}
	return p.EN
}

// Words returns spans as plain text.
func Words(spans []Span) string {
	var words strings.Builder
	for _, span := range spans {
		words.WriteString(span.Text)
	}
	return words.String()
}

// Exhibit returns the section's exhibit with that id, or nil.
func (s Section) Exhibit(id string) *Exhibit {
	at := slices.IndexFunc(s.Exhibits, func(e Exhibit) bool { return e.ID == id })
	if at < 0 {
		return nil
	}
	return &s.Exhibits[at]
}

// ProseID returns the ID of the section that the sheet Text calls id, which is then never a model's.
func ProseID(id string) string { return "text-" + id }
