package tables

import (
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Difference is one input that is not the same in two workbooks. Where it is
// absent from one, that one's text and place are zero.
type Difference struct {
	Step, Key          string
	Label, Old, New    locale.Text
	OldPlace, NewPlace input.Place
}

// Differences lists the changed parameters and cells of two workbooks of one
// model, whatever their languages. A changed census is one line, which shows no record.
func Differences(before, after *Workbook) ([]Difference, error) {
	if err := sameModel(before, after); err != nil {
		return nil, err
	}
	var differences []Difference
	for _, difference := range book.Differences(before.book, after.book) {
		differences = append(differences, Difference(difference))
	}
	return differences, nil
}

func sameModel(before, after *Workbook) error {
	var problems problem.List
	if before.Model() != after.Model() {
		problems.Fail(input.Place{File: after.book.Files[0].Name}, "book.other_model",
			after.Model(), before.book.Files[0].Name, before.Model())
	}
	return after.book.Err(&problems)
}

// A Step is a group of inputs that change together in an analysis of change.
type Step struct {
	Name  string
	Label locale.Text
}

// Steps returns the groups of inputs that differ, in the usual order: valuation
// date and members, provisions, then assumptions. Different models have none.
func Steps(before, after *Workbook) []Step {
	if sameModel(before, after) != nil {
		return nil
	}
	var steps []Step
	for _, step := range book.Steps(before.book, after.book) {
		steps = append(steps, Step(step))
	}
	return steps
}

// Taking returns the workbook with the inputs of some steps taken from other.
// The mixture may be refused, as when new groups meet old columns of rates.
func (w *Workbook) Taking(other *Workbook, steps ...string) (*Workbook, error) {
	if err := sameModel(w, other); err != nil {
		return nil, err
	}
	return wrap(w.book.Taking(other.book, steps))
}
