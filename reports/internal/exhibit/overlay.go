package exhibit

import "github.com/annexe-actuarial/annexe/tables/locale"

// An Overlay is one scenario laid over a report, for a reader who can switch it on.
type Overlay struct {
	Name       string
	Label      locale.Text
	Changes    locale.Text
	Notices    []locale.Text // those that the base does not have
	KeyFigures []KeyFigure   // those that it moves, under the report's keys
	Exhibits   []Overlaid    // those that it changes, or that cannot show it
}

// An Overlaid is an exhibit with a scenario's numbers in its Laid columns and series.
type Overlaid struct {
	Exhibit
	// Beside is the scenario's own version, when its rows, columns or categories are not the base's.
	Beside *Exhibit
	// Remarks name the scenario, and give the subtitle and notes that it words differently.
	Remarks []locale.Text
	// Unknown is true of an exhibit that draws on several runs, and so has no version under one scenario.
	Unknown bool
}
