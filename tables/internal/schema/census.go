package schema

// A Census declares individual records, read from the sheet "census" or from a file.
type Census struct {
	// Columns starts with "id", of kind Words, which must be unique where given.
	// A Name with no From takes any word. Its Choices, if any, are its first levels.
	Columns []Field
	// OneOf lists sets of Optional columns of which the file needs at least one, such as age and birth_date.
	OneOf [][]string
	// Banded lists columns of numbers that are read as bands, with Levels, if the file mostly holds those.
	Banded []string
	// OtherFile says that the Mapping sheet was written for another file, so this one need not have the headers that it names.
	OtherFile bool

	// Further names the user's own columns, each read if the file has it, as whatever it holds.
	Further []string
	// FurtherCodes are words such as "Officer". A column of text that holds one is read too.
	FurtherCodes []string

	// Pay is the column of a year's pay, if any.
	Pay string
	// Yearly lists the columns that count in years, which extracts often give for a shorter period.
	Yearly []string
	// Exits lists the dates that the model does not read, but that belie a record.
	Exits []Exit

	// Grid, unless nil, lets the census be a grid of age bands by service bands.
	Grid *Grid
}

// An Exit says which records cannot have the date of an event: those whose
// Column is blank or holds Choice or, with no Column, all of them.
type Exit struct {
	Event          Event
	Column, Choice string
}

// An Event is something that an extract may date in a column of its own.
type Event uint8

// The events whose usual headers are known.
const (
	Death Event = iota
	Leaving
)

// A Grid says how the cells of a printed grid become records. They fill the
// columns "sex", "age", "service" and "count", the Pay, and "status" with its first choice.
type Grid struct {
	// MaleShare is the parameter that splits a grid that is not of one sex.
	MaleShare string
}
