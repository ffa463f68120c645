package placeholder

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/refusal"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An Evaluator gives a formula's value in a format, or in its usual one if format is empty.
type Evaluator func(formula, format string, french bool) (locale.Text, *Problem)

// Sources are what the placeholders of one report draw on. They are its [Filler].
type Sources struct {
	Evaluate Evaluator
	// Exhibits are this run's, by id, with the numbers and titles that the user gave them.
	Exhibits map[string]*exhibit.Exhibit
	// LeftOut marks those of them that the report does not print.
	LeftOut map[string]bool
	// Possible are the ids of the exhibits that some run of the workbook may have. A final * stands for any ending.
	Possible []string
}

// Fill implements [Filler]. With a problem that is Absent, it also returns words that say so to a reader.
func (s *Sources) Fill(found Placeholder, language locale.Language) (Filling, *Problem) {
	return s.FillAs(found, language, language)
}

// FillAs fills a placeholder that was written in one language, for a report in that one or the other.
func (s *Sources) FillAs(found Placeholder, written, shown locale.Language) (Filling, *Problem) {
	filling, problem := s.fill(found, written, shown)
	if problem != nil {
		quoted := *problem
		quoted.Message = locale.T("placeholder.problem", shortened(found.Typed), problem.Message)
		return filling, &quoted
	}
	return filling, nil
}

func (s *Sources) fill(found Placeholder, written, shown locale.Language) (Filling, *Problem) {
	if found.Typed == "{{" || found.Typed == "}}" {
		return Filling{Words: found.Typed[:1]}, nil
	}
	content, closed := contentOf(found)
	switch command, id := commandOf(content); {
	case !closed:
		return Filling{}, wrong("placeholder.open")
	case content == "":
		return Filling{}, wrong("placeholder.empty")
	case command == cite:
		return s.Cite(id, shown)
	case command == insert && !found.Alone:
		return Filling{}, wrong("placeholder.not_alone")
	case command == insert:
		return s.insert(id, shown)
	}
	formula, format := content, ""
	if bar := indexOutsideQuotes(content, "|"); bar >= 0 {
		formula, format = content[:bar], strings.TrimSpace(content[bar+1:])
	}
	value, problem := s.Evaluate(mended(formula), format, written == locale.French)
	if problem != nil {
		value = locale.T("placeholder.gap", content)
	}
	return Filling{Words: onOneLine(value.In(shown))}, problem
}

func wrong(key string) *Problem { return &Problem{Message: locale.T(key)} }

func contentOf(found Placeholder) (content string, closed bool) {
	content, closed = strings.CutSuffix(found.Typed[1:], "}")
	return strings.TrimSpace(content), closed
}

type command uint8

const (
	none command = iota
	cite
	insert
)

var commands = map[string]command{"cite": cite, "citer": cite, "insert": insert, "inserer": insert}

// commandOf reads "cite table-8". The id is spelt as on the Exhibits sheet, so "Table 8" will do.
func commandOf(content string) (command, string) {
	at := strings.IndexFunc(content, unicode.IsSpace)
	if at < 0 {
		return none, ""
	}
	return commands[locale.Fold(content[:at])], exhibit.ID(content[at:])
}

// Inserts returns the id of the exhibit that a placeholder inserts, if it does.
func Inserts(found Placeholder) (string, bool) {
	content, closed := contentOf(found)
	command, id := commandOf(content)
	return id, closed && command == insert && found.Alone
}

// Cite names an exhibit by its number, or by its title if it has none.
func (s *Sources) Cite(id string, language locale.Language) (Filling, *Problem) {
	cited := s.exhibit(id)
	if cited == nil {
		return s.lacking(id, language)
	}
	name := locale.T("placeholder.titled", cited.Title)
	if s.LeftOut[id] { // its usual number may now be another's
		words := locale.T("placeholder.left_out.words", name).In(language)
		return Filling{Words: onOneLine(words)}, &Problem{Message: locale.T("placeholder.left_out", id), Absent: true}
	}
	if !cited.Number.IsZero() {
		name = cited.Number
	}
	return Filling{Words: onOneLine(name.In(language)), Cites: id}, nil
}

func (s *Sources) insert(id string, language locale.Language) (Filling, *Problem) {
	if inserted := s.exhibit(id); inserted != nil {
		return Filling{Insert: inserted}, nil
	}
	return s.lacking(id, language)
}

// exhibit finds one by its id. Before any run, Exhibits holds a stand-in for each of Possible, patterns included.
func (s *Sources) exhibit(id string) *exhibit.Exhibit {
	if found := s.Exhibits[id]; found != nil {
		return found
	}
	for _, pattern := range s.Possible {
		if exhibit.Listed([]string{pattern}, id) {
			return s.Exhibits[pattern]
		}
	}
	return nil
}

func (s *Sources) lacking(id string, language locale.Language) (Filling, *Problem) {
	if exhibit.Listed(s.Possible, id) {
		words := locale.T("placeholder.gap", id).In(language)
		return Filling{Words: words}, &Problem{Message: locale.T("placeholder.not_in_run", id), Absent: true, Gap: true}
	}
	known := slices.Concat(slices.Sorted(maps.Keys(s.Exhibits)), s.Possible)
	return Filling{}, &Problem{Message: refusal.Unknown("placeholder.exhibit", id, known)}
}

// mended undoes what a word processor does to a formula as it is typed: in French, it spaces "prior !x".
func mended(formula string) string {
	var done strings.Builder
	for {
		at := indexOutsideQuotes(formula, "!")
		if at < 0 {
			return done.String() + formula
		}
		done.WriteString(strings.TrimRightFunc(formula[:at], unicode.IsSpace) + "!")
		formula = strings.TrimLeftFunc(formula[at+1:], unicode.IsSpace)
	}
}

func onOneLine(words string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, words)
}

// shortened keeps a brace that is never closed from quoting a whole paragraph.
func shortened(typed string) string {
	const longest = 60
	if letters := []rune(typed); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return typed
}
