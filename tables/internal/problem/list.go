// Package problem collects what is wrong with the inputs, so that one pass reports it all.
package problem

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

const (
	listedAlike = 3 // problems of one wording in one column that are listed in full
	listedAlso  = 5 // further places named after the last of them
)

// A List gathers problems and groups repeats, so that its size is bounded
// whatever the file's. The zero List is empty. It is not safe for concurrent use.
type List struct {
	problems []input.Problem
	alike    map[likeness][]int
	errors   int
}

type likeness struct {
	place input.Place // without its row
	key   string
}

// Fail records an error, worded by locale.T(key, arguments...).
func (l *List) Fail(place input.Place, key string, arguments ...any) {
	l.errors++
	l.add(place, false, key, arguments)
}

// Warn records an oddity, worded by locale.T(key, arguments...).
func (l *List) Warn(place input.Place, key string, arguments ...any) {
	l.add(place, true, key, arguments)
}

func (l *List) add(place input.Place, warning bool, key string, arguments []any) {
	like := likeness{place, key}
	like.place.Row = 0
	listed := l.alike[like]
	if len(listed) >= listedAlike && place.Row > 0 && l.problems[listed[len(listed)-1]].Place != place {
		l.problems[listed[len(listed)-1]] = repeated(l.problems[listed[len(listed)-1]], place)
		return
	}
	message := locale.T(key, arguments...)
	for _, i := range listed {
		if earlier := l.problems[i]; earlier.Message == message {
			if earlier.Place != place && !slices.Contains(earlier.Also, place) {
				l.problems[i] = repeated(earlier, place)
			}
			return
		}
	}
	if l.alike == nil {
		l.alike = map[likeness][]int{}
	}
	l.alike[like] = append(listed, len(l.problems))
	l.problems = append(l.problems, input.Problem{Place: place, Message: message, Warning: warning})
}

func repeated(problem input.Problem, place input.Place) input.Problem {
	problem.Repeats++
	if len(problem.Also) < listedAlso {
		problem.Also = append(problem.Also, place)
	}
	return problem
}

// Add records problems that are already worded and grouped.
func (l *List) Add(problems ...input.Problem) {
	for _, problem := range problems {
		if !problem.Warning {
			l.errors++
		}
		l.problems = append(l.problems, problem)
	}
}

// Errors returns how many errors were met, repeats included.
func (l *List) Errors() int { return l.errors }

// All returns the errors and warnings in the order found.
func (l *List) All() []input.Problem { return slices.Clone(l.problems) }

// Err returns the whole list as an *input.Problems if it holds an error, else nil.
func (l *List) Err(language locale.Language) error {
	if l.errors == 0 {
		return nil
	}
	return &input.Problems{Language: language, List: l.All()}
}
