// Package refusal words the errors that a user can put right, as *input.Problems.
package refusal

import (
	"errors"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// New returns an error of one problem.
func New(language locale.Language, place input.Place, message locale.Text) error {
	return &input.Problems{Language: language, List: []input.Problem{{Place: place, Message: message}}}
}

// Is reports whether err is about the inputs, rather than an interruption or a fault.
func Is(err error) bool {
	var problems *input.Problems
	return errors.As(err, &problems)
}

// Unknown words that a name is not among those known, with the nearest ones,
// or all of them if they are few. The wording of key takes the name.
func Unknown(key, name string, known []string) locale.Text {
	const fewEnoughToList = 15
	message := locale.T(key, name)
	if len(known) > 0 && len(known) <= fewEnoughToList {
		return locale.T("refusal.choose", message, strings.Join(known, ", "))
	}
	return WithNearest(message, name, known)
}

// WithNearest adds to a message the known names that a wrong one may have been meant for, if any.
func WithNearest(message locale.Text, name string, known []string) locale.Text {
	if nearest := input.Nearest(name, known); len(nearest) > 0 {
		return locale.T("refusal.nearest", message, strings.Join(nearest, ", "))
	}
	return message
}
