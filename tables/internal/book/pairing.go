package book

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
)

// parameterIndex returns where the book has a parameter, or -1.
func (b *Book) parameterIndex(key string) int {
	return slices.IndexFunc(b.Parameters, func(parameter input.Parameter) bool { return parameter.Key == key })
}

// tableIndex returns where the book has a table, or -1.
func (b *Book) tableIndex(key string) int {
	return slices.IndexFunc(b.Tables, func(table *input.Table) bool { return table.Key == key })
}

// alignedTo returns the book's values under another book's declarations, so that
// one index finds the same key in both. What only the other book has is blank.
func (b *Book) alignedTo(other *Book) *Book {
	aligned := *b
	aligned.Model, aligned.Parameters, aligned.Tables = other.Model, nil, nil
	for _, declared := range other.Model.Parameters {
		parameter := blankParameter(&other.Model.Sheets, declared.Field)
		if at := b.parameterIndex(declared.Key); at >= 0 {
			parameter = b.Parameters[at]
		}
		aligned.Parameters = append(aligned.Parameters, parameter)
	}
	for _, declared := range other.Model.Tables {
		table := sheet.Absent(&other.Model.Sheets, declared)
		if at := b.tableIndex(declared.Key); at >= 0 {
			table = b.Tables[at]
		}
		aligned.Tables = append(aligned.Tables, table)
	}
	return &aligned
}

func blankParameter(sheets *schema.Sheets, field schema.Field) input.Parameter {
	return input.Parameter{
		Key: field.Key, Label: sheets.Word("parameter", "", field.Key),
		Kind: field.Kind, Unit: field.Unit, Value: input.Value{Blank: true},
	}
}

// widenedBy returns the book with, after its own, the parameters and tables that only another has.
func (b *Book) widenedBy(other *Book) *Book {
	wider := b.copyToExtend()
	wider.Model.AdoptWords(&other.Model.Sheets)
	for at, declared := range other.Model.Parameters {
		if b.parameterIndex(declared.Key) < 0 {
			wider.putParameter(declared, other.Parameters[at])
		}
	}
	for at, declared := range other.Model.Tables {
		if b.tableIndex(declared.Key) < 0 {
			wider.putTable(declared, other.Tables[at])
		}
	}
	return wider
}

// copyToExtend returns a book whose declarations can be changed too.
func (b *Book) copyToExtend() *Book {
	extended := b.copyToChange()
	extended.Model = b.Model.clone()
	return extended
}

// putParameter replaces the parameter of that key, or adds it.
func (b *Book) putParameter(declared schema.Parameter, parameter input.Parameter) {
	if at := b.parameterIndex(declared.Key); at >= 0 {
		b.Model.Parameters[at], b.Parameters[at] = declared, parameter
		return
	}
	b.Model.Parameters = append(b.Model.Parameters, declared)
	b.Parameters = append(b.Parameters, parameter)
}

// putTable replaces the table of that key, or adds it.
func (b *Book) putTable(declared schema.Table, table *input.Table) {
	if at := b.tableIndex(declared.Key); at >= 0 {
		b.Model.Tables[at], b.Tables[at] = declared, table
		return
	}
	b.Model.Tables = append(b.Model.Tables, declared)
	b.Tables = append(b.Tables, table)
}

func (b *Book) removeParameter(key string) {
	if at := b.parameterIndex(key); at >= 0 {
		b.Model.Parameters = slices.Delete(b.Model.Parameters, at, at+1)
		b.Parameters = slices.Delete(b.Parameters, at, at+1)
	}
}

func (b *Book) removeTable(key string) {
	if at := b.tableIndex(key); at >= 0 {
		b.Model.Tables = slices.Delete(b.Model.Tables, at, at+1)
		b.Tables = slices.Delete(b.Tables, at, at+1)
	}
}
