package watch

import (
	"crypto/rand"
	"errors"
	"sync"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A status is what the page shows around the report. watch.js describes the same fields.
type status struct {
	Edition  string        `json:"edition"` // changes with each report; empty before the first
	Working  bool          `json:"working"`
	Update   []locale.Text `json:"update"` // a sentence, then the key figures that moved
	Problems []locale.Text `json:"problems"`
}

// A board holds the last good report and what has happened since, for any number of open pages.
type board struct {
	language locale.Language // of the page that stands in until there is a report

	mutex   sync.Mutex
	edition Edition
	status  status
	changed chan struct{} // closed, and replaced, at each change
}

func newBoard(language locale.Language) *board {
	return &board{language: language, status: status{Working: true}, changed: make(chan struct{})}
}

func (b *board) read() (Edition, status, <-chan struct{}) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.edition, b.status, b.changed
}

func (b *board) change(apply func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	apply()
	close(b.changed)
	b.changed = make(chan struct{})
}

func (b *board) startWork() { b.change(func() { b.status.Working = true }) }

func (b *board) fail(err error) {
	b.change(func() { b.status = status{Edition: b.status.Edition, Problems: problemLines(err)} })
}

// publish replaces the report, and returns a summary of what that changed.
func (b *board) publish(edition Edition) (summary []locale.Text) {
	b.change(func() {
		if b.status.Edition != "" {
			summary = movements(b.edition.Figures, edition.Figures)
		}
		b.edition, b.status = edition, status{Edition: rand.Text(), Update: summary}
	})
	if summary == nil {
		return []locale.Text{locale.T("watch.ready")}
	}
	return summary
}

func problemLines(err error) []locale.Text {
	problems, isInput := errors.AsType[*input.Problems](err)
	if !isInput {
		return []locale.Text{locale.Verbatim(err.Error())}
	}
	var lines []locale.Text
	for _, problem := range problems.List {
		lines = append(lines, locale.Text{EN: problem.In(locale.English), FR: problem.In(locale.French)})
	}
	return lines
}
