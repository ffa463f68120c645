package book

import (
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
)

// The keys of the sheets that every model has.
const (
	aboutKey        = "about"
	parametersKey   = "parameters"
	censusKey       = "census"
	mappingKey      = "mapping"
	translationsKey = "translations"
	ScenariosKey    = "scenarios"
	PublishedKey    = "published"
	OwnExhibitsKey  = "own_exhibits"
	ExhibitsKey     = "exhibits"
)

// aboutTexts are the lines of the About sheet that flow into the reports.
var aboutTexts = []string{"title", "prepared_by", "purpose", "limits"}

func code(key string) schema.Field { return schema.Field{Key: key, Kind: input.Words, Verbatim: true} }

func optionalCode(key string) schema.Field {
	return schema.Field{Key: key, Kind: input.Words, Verbatim: true, Optional: true}
}

func optionalWords(key string) schema.Field {
	return schema.Field{Key: key, Kind: input.Words, Optional: true}
}

var parametersSheet = schema.Table{Key: parametersKey, Columns: []schema.Field{
	code("key"), optionalWords("label"), code("value"), optionalWords("unit"), sheet.BasisField, sheet.SourceField,
}}

var translationsSheet = schema.Table{Key: translationsKey, Optional: true, Columns: []schema.Field{
	optionalWords("english"), optionalWords("french"),
}}

var mappingSheet = schema.Table{Key: mappingKey, Optional: true, Columns: []schema.Field{
	code("column"), optionalCode("their_column"), optionalCode("code"), optionalCode("their_code"),
}}

// reportSheets steer the reports. No model sees them.
var reportSheets = []schema.Table{
	{Key: ScenariosKey, Optional: true, Columns: []schema.Field{code("name"), optionalWords("label"), code("change")}},
	{Key: PublishedKey, Optional: true, Keys: 2, Apart: "where", Columns: []schema.Field{
		optionalCode("scenario"), code("key"),
		{Key: "value", Kind: input.Number},
		{Key: "tolerance", Kind: input.Number, Range: schema.AtLeast(0)},
		optionalWords("where"),
		{Key: "role", Kind: input.Choice, Choices: []string{"input", "fitted", "independent"}, Optional: true},
		optionalWords("note"),
	}},
	{Key: ExhibitsKey, Optional: true, Keys: 1, Columns: []schema.Field{
		code("exhibit"), optionalWords("number"), optionalWords("title"), optionalWords("note"),
	}},
	{Key: OwnExhibitsKey, Optional: true, Columns: []schema.Field{
		code("id"),
		{Key: "kind", Kind: input.Choice, Choices: []string{"table", "line", "bar", "stacked_bar"}, Optional: true},
		optionalWords("title"), optionalWords("label"),
		{Key: "series", Kind: input.Words, Verbatim: true, Formula: true},
		optionalCode("format"), optionalCode("years"), optionalWords("note"),
	}},
}

// commonSheets returns the declarations of the optional sheets that every model has.
func commonSheets() []schema.Table {
	return append([]schema.Table{mappingSheet, translationsSheet, textSheet}, reportSheets...)
}
