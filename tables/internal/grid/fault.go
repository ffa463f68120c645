package grid

import (
	"errors"
	"strings"
	"unicode"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Fault says why a cell cannot be read, as a wording key for problem.List.Fail.
type Fault struct {
	Key       string
	Arguments []any
}

const longestQuote = 60 // characters of a cell repeated in a message

// Quote returns the start of a cell's content, on one line and without the characters that command a terminal.
func Quote(cell Cell) string {
	words := strings.Join(strings.FieldsFunc(cell.String(), isBreak), " ")
	if letters := []rune(words); len(letters) > longestQuote {
		return string(letters[:longestQuote]) + "…"
	}
	return words
}

func isBreak(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

// faultIn blames a cell, unless it is blank or shows an error, which then is the cause.
func faultIn(cell Cell, key string) *Fault {
	switch {
	case cell.Kind == Empty:
		return &Fault{Key: "files.blank"}
	case cell.ShowsError():
		return ErrorIn(cell)
	}
	return &Fault{Key: key, Arguments: []any{Quote(cell)}}
}

// ErrorIn words the error that a cell shows.
func ErrorIn(cell Cell) *Fault {
	if strings.HasPrefix(cell.Text, "=") {
		return &Fault{Key: "files.formula", Arguments: []any{Quote(cell)}}
	}
	return &Fault{Key: "files.error", Arguments: []any{Quote(cell)}}
}

// ShowsError reports whether the cell holds an error such as #REF!, be it saved as text.
func (c Cell) ShowsError() bool {
	if c.Kind != Text || !strings.HasPrefix(c.Text, "#") {
		return c.Kind == Error
	}
	name := strings.ToUpper(c.Text)
	return strings.HasSuffix(name, "!") || strings.HasSuffix(name, "?") ||
		name == "#N/A" || strings.Trim(name, "#") == "" && len(name) > 2
}

// refusal returns the error for a file that cannot be read.
func refusal(place input.Place, key string, arguments ...any) error {
	problem := input.Problem{Place: place, Message: locale.T(key, arguments...)}
	return &input.Problems{List: []input.Problem{problem}}
}

// located completes the place of a refusal with its file and sheet.
func located(err error, file, sheet string) error {
	if problems, isRefusal := errors.AsType[*input.Problems](err); isRefusal {
		for i := range problems.List {
			problems.List[i].Place.File, problems.List[i].Place.Sheet = file, sheet
		}
	}
	return err
}
