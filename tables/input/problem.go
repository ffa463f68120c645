package input

import (
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Place is where something stands in a file. Rows and columns count from 1;
// what is unknown or does not apply is zero.
type Place struct {
	File        string
	Sheet       string
	Row, Column int
}

// Cell returns the place without its file: "Mortality!C12".
func (p Place) Cell() string {
	address := columnLetters(p.Column)
	switch row := strconv.Itoa(p.Row); {
	case p.Row > 0 && p.Column > 0:
		address += row
	case p.Row > 0:
		address = row + ":" + row
	case p.Column > 0:
		address += ":" + address
	}
	return joinPresent("!", p.Sheet, address)
}

// String returns "plan.xlsx: Mortality!C12".
func (p Place) String() string { return joinPresent(": ", p.File, p.Cell()) }

func columnLetters(column int) string {
	letters := ""
	for ; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

func joinPresent(separator, first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + separator + second
}

// A Problem is an error that stops a run, or an oddity that only warns.
type Problem struct {
	Place   Place
	Message locale.Text // what was found and what is needed
	Warning bool
	Repeats int     // how many more times the same problem was met
	Also    []Place // the first few of those places
}

// Text returns the message, with its repeats if any, but not the first place.
func (p Problem) Text() locale.Text {
	if p.Repeats == 0 {
		return p.Message
	}
	cells := make([]string, len(p.Also))
	for i, place := range p.Also {
		cells[i] = place.Cell()
	}
	if p.Repeats > len(cells) {
		cells = append(cells, "…")
	}
	return locale.T("problem.repeated", p.Message, float64(p.Repeats), strings.Join(cells, ", "))
}

// In returns the problem as one line: place, then message.
func (p Problem) In(language locale.Language) string {
	text := p.Text()
	if p.Warning {
		text = locale.T("problem.warning", text)
	}
	return joinPresent(": ", p.Place.String(), text.In(language))
}

// Problems is the error returned for bad input: everything found in one pass.
type Problems struct {
	Language locale.Language // the workbook's, when it could be read
	List     []Problem
}

// Error returns one problem a line.
func (p *Problems) Error() string {
	lines := make([]string, len(p.List))
	for i, problem := range p.List {
		lines[i] = problem.In(p.Language)
	}
	return strings.Join(lines, "\n")
}
