package prose

import (
	"cmp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

func tagged(spans []exhibit.Span) (words string) {
	for _, span := range spans {
		if span.Italic {
			span.Text = "<i>" + span.Text + "</i>"
		}
		if span.Bold {
			span.Text = "<b>" + span.Text + "</b>"
		}
		words += span.Text
	}
	return words
}

func TestAsterisksStyleOnlyWholeWords(t *testing.T) {
	const asTyped = ""
	for typed, want := range map[string]string{
		"a **bold** and *slanted* word": "a <b>bold</b> and <i>slanted</i> word",
		"***both***.":                   "<b><i>both</i></b>.",
		"**bold *both***":               "<b>bold </b><b><i>both</i></b>",
		"**Data:** (*$5*), l’*actif*":   "<b>Data:</b> (<i>$5</i>), l’<i>actif</i>",
		`\*not slanted\*`:               "*not slanted*",
		"2*3*4 and 2 * 3 * 4":           asTyped,
		"(a+b)*c and 5%*pay*(1+i)":      asTyped,
		"yield*=1.1, salary*=2":         asTyped,
		"members* and spouses*":         asTyped,
		"see (*) and (*)":               asTyped,
		"**never closed":                asTyped,
		"****":                          asTyped,
		`under_score, C:\path, <b>`:     asTyped,
	} {
		if got := tagged(styled(characters(typed))); got != cmp.Or(want, typed) {
			t.Errorf("%s gives %s", typed, got)
		}
	}
}

func TestListMarkers(t *testing.T) {
	for _, test := range []struct {
		line, words string
		kind        exhibit.ParagraphKind
	}{
		{"- one", "one", exhibit.Bullet},
		{"•\tone", "one", exhibit.Bullet},
		{"12) one", "one", exhibit.Numbered},
		{"-5% is a loss", "-5% is a loss", exhibit.Running},
		{"1.5 times", "1.5 times", exhibit.Running},
		{"2010. That year", "2010. That year", exhibit.Running},
		{`\- not a list`, "- not a list", exhibit.Running},
	} {
		if paragraph, words := listItem(test.line); paragraph.Kind != test.kind || words != test.words {
			t.Errorf("%s: kind %d, %q", test.line, paragraph.Kind, words)
		}
	}
}

func TestStylingLosesNothingButAsterisks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typed := rapid.StringOf(rapid.RuneFrom([]rune("***aé ().1"))).Draw(t, "typed")
		got := exhibit.Words(styled(characters(typed)))
		if strings.ReplaceAll(got, "*", "") != strings.ReplaceAll(typed, "*", "") || (len(typed)-len(got))%2 != 0 {
			t.Fatalf("%q gives %q", typed, got)
		}
	})
}
