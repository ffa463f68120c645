// Package book reads, changes, compares and writes workbooks from their declarations.
package book

import (
	"iter"
	"slices"
	"time"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
)

// A Model joins a model's declared sheets to its typed inputs.
type Model struct {
	schema.Sheets
	// Build returns a pointer to the model's Inputs, and reports on data what only
	// shows across cells. It runs for each scenario, once every cell is valid by itself.
	// Its result is dropped if it reports an error.
	Build func(data *Data) any
	// SampleCensus, if any, gives a census to start from as CSV rows, the header first.
	SampleCensus func(inputs any) iter.Seq[[]string]
}

// Data is all that a model may see of a workbook: no scenario and no published figure.
// Asking for a key that was not declared is a bug in Annexe, and panics.
type Data struct {
	*problem.List
	Census *census.Records // nil without individual records

	sheets     *schema.Sheets
	parameters []input.Parameter // in the order declared
	tables     []*input.Table    // likewise
}

// Parameter returns a parameter with its cell and basis.
func (d *Data) Parameter(key string) input.Parameter {
	at := slices.IndexFunc(d.parameters, func(p input.Parameter) bool { return p.Key == key })
	if at < 0 {
		panic("undeclared parameter " + key)
	}
	return d.parameters[at]
}

// Place returns the cell of a parameter's value.
func (d *Data) Place(key string) input.Place { return d.Parameter(key).Value.Place }

// Number returns a parameter as a fraction or in dollars, 0 if it is blank.
func (d *Data) Number(key string) float64 { return d.Parameter(key).Value.Number }

// Int returns a whole parameter.
func (d *Data) Int(key string) int { return d.Parameter(key).Value.Int() }

// Bool returns a switch.
func (d *Data) Bool(key string) bool { return d.Number(key) != 0 }

// Choice returns the key of a choice or of a name.
func (d *Data) Choice(key string) string { return d.Parameter(key).Value.Key }

// Date returns a date, at midnight UTC.
func (d *Data) Date(key string) time.Time { return d.Parameter(key).Value.Time() }

// Table returns a table with all its declared columns; an absent one has no rows.
func (d *Data) Table(key string) *input.Table { return d.tables[d.tableIndex(key)] }

func (d *Data) tableIndex(key string) int {
	at := slices.IndexFunc(d.sheets.Tables, func(t schema.Table) bool { return t.Key == key })
	if at < 0 {
		panic("undeclared table " + key)
	}
	return at
}
