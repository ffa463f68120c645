package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A terminal takes results to standard output, and problems and progress to standard error.
type terminal struct {
	stdout, stderr io.Writer
	command        string
	chosen         locale.Language // by --lang, or empty
	workbook       locale.Language // of the workbook last opened, or empty
	quiet          bool
	bar            *progress // nil unless one is running
}

func newTerminal(stdout, stderr io.Writer) *terminal {
	return &terminal{stdout: stdout, stderr: stderr}
}

func (t *terminal) language() locale.Language { return cmp.Or(t.chosen, t.workbook, locale.English) }

// print writes lines to standard output, even with --quiet.
func (t *terminal) print(lines ...locale.Text) { t.write(t.stdout, lines) }

// say writes lines to standard output, except with --quiet.
func (t *terminal) say(lines ...locale.Text) {
	if !t.quiet {
		t.print(lines...)
	}
}

// warn writes lines to standard error.
func (t *terminal) warn(lines ...locale.Text) { t.write(t.stderr, lines) }

// write keeps a cell's text from moving the cursor or breaking its line.
func (t *terminal) write(w io.Writer, lines []locale.Text) {
	t.clearProgress()
	for _, line := range lines {
		_, _ = fmt.Fprintln(w, strings.Map(func(r rune) rune {
			if unicode.IsControl(r) || unicode.IsSpace(r) {
				return ' '
			}
			return r
		}, line.In(t.language())))
	}
}

// list writes problems or warnings to standard error, one a line. Errors come last, to be what stays on screen.
func (t *terminal) list(problems []input.Problem) {
	for _, warnings := range []bool{true, false} {
		for _, problem := range problems {
			if problem.Warning == warnings {
				t.warn(locale.Verbatim(problem.In(t.language())))
			}
		}
	}
}

// fail writes an error to standard error.
func (t *terminal) fail(err error) {
	var problems *input.Problems
	switch {
	case errors.Is(err, errReported):
	case errors.As(err, &problems):
		t.workbook = cmp.Or(t.workbook, problems.Language)
		t.list(problems.List)
	default:
		t.warn(locale.T("usage.error", err.Error()))
	}
}

// errReported ends a command with exit status 1 when it has already said why.
var errReported = errors.New("already reported")

// show writes a report to standard output: as JSON if that was asked for, else as text except with --quiet.
func (t *terminal) show(report *reports.Report, asJSON bool) error {
	t.clearProgress()
	switch {
	case asJSON:
		return report.Render(t.stdout, reports.JSON)
	case t.quiet:
		return nil
	default:
		return report.Render(t.stdout, reports.Text)
	}
}
