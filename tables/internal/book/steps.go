package book

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Steps returns the names of a model's steps in their usual order: members,
// provisions, each table, then the remaining parameters.
func (m *Model) Steps() []string {
	names := []string{schema.Members, schema.Provisions}
	add := func(name string) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, declared := range m.Tables {
		add(stepOfTable(declared))
	}
	for _, declared := range m.Parameters {
		add(stepOfParameter(declared))
	}
	return names
}

// StepLabel words a step, by default as the table or the parameter that it is named after.
func (m *Model) StepLabel(name string) locale.Text {
	_, worded := locale.Lookup(m.Model + ".step." + name)
	switch {
	case worded || name == schema.Members || name == schema.Provisions:
		return m.Word("step", "", name)
	case slices.ContainsFunc(m.Tables, func(table schema.Table) bool { return table.Key == name }):
		return m.Word("sheet", "", name)
	default:
		return m.Word("parameter", "", name)
	}
}

// Taking returns the book with the inputs of some steps taken from another of the same model.
func (b *Book) Taking(other *Book, steps []string) (*Book, error) {
	mixed := b.copyToChange()
	for at, declared := range b.Model.Parameters {
		if slices.Contains(steps, stepOfParameter(declared)) {
			mixed.Parameters[at] = other.Parameters[at]
		}
	}
	for at, declared := range b.Model.Tables {
		if slices.Contains(steps, stepOfTable(declared)) {
			mixed.Tables[at] = other.Tables[at]
		}
	}
	if slices.Contains(steps, schema.Members) {
		mixed.Census = other.Census
	}
	var problems problem.List
	mixed.checkNames(&problems)
	return mixed.rebuild(&problems)
}

// checkNames reports a name that its list lacks, as when members and their groups come from two books.
func (b *Book) checkNames(problems *problem.List) {
	decoder := b.Decoder()
	check := func(field schema.Field, values ...input.Value) {
		if field.From == "" {
			return
		}
		listed := decoder.Levels(field.Key, nil, field.From)
		for _, value := range values {
			if !value.Blank && !slices.ContainsFunc(listed.Values, func(name input.Value) bool { return name.Key == value.Key }) {
				problems.Fail(value.Place, "cell.unlisted", value.Text, b.Model.Word("sheet", "", field.From), listed.List())
			}
		}
	}
	for at, declared := range b.Model.Parameters {
		check(declared.Field, b.Parameters[at].Value)
	}
	for at, declared := range b.Model.Tables {
		for index, field := range declared.Columns {
			check(field, b.Tables[at].Columns[index].Values...)
		}
	}
	if b.Census != nil {
		for _, field := range b.Model.Census.Columns {
			check(field, b.Census.Column(field.Key).Levels...)
		}
	}
}
