package book

import (
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/compose"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Write writes the book as a workbook in a language.
func (b *Book) Write(to io.Writer, language locale.Language) error {
	file := excelize.NewFile()
	defer func() { _ = file.Close() }()
	writer := compose.NewWriter(file, b.Decoder(), language)
	writer.Keep(file.SetSheetName(file.GetSheetName(0), writer.SheetName(aboutKey)))
	writer.Keep(file.SetDocProps(&excelize.DocProperties{Creator: "Annexe", Title: b.About["title"].In(language)}))

	common := slices.Concat(reportSheets, []schema.Table{textSheet, translationsSheet})
	if b.Model.Census != nil {
		common = slices.Insert(common, 0, schema.Table{Key: censusKey, Columns: b.Model.Census.Columns}, mappingSheet)
	}
	contents := []string{parametersKey}
	for _, declared := range slices.Concat(b.Model.Tables, common) {
		contents = append(contents, declared.Key)
	}
	if b.Model.Guide != nil {
		contents = append(contents, b.Model.Guide().Key)
	}
	writer.About(aboutKey, b.aboutLines(language), contents)
	writer.Parameters(parametersSheet, b.Parameters, b.parameterHeadings())
	for at, declared := range b.Model.Tables {
		writer.Table(declared, b.withSeriesToFill(declared, b.Tables[at]), true)
	}
	for _, declared := range common {
		table := b.Common[declared.Key]
		switch {
		case declared.Key == TextKey:
			declared, table = b.textToWrite(language)
		case declared.Key == censusKey:
			declared, table = b.censusToWrite()
		case table == nil:
			table = sheet.Absent(&b.Model.Sheets, declared)
		}
		writer.Table(declared, table, false)
	}
	if b.Model.Guide != nil {
		writer.Guide(b.Model.Guide())
	}
	return writer.Finish(to)
}

func (b *Book) aboutLines(language locale.Language) []compose.Line {
	lines := []compose.Line{
		{Key: "model", Value: b.Model.Model},
		{Key: "format", Value: Format},
		{Key: "language", Value: b.Model.Word("choice", "language", string(language)).In(language), Editable: true},
	}
	for _, key := range aboutTexts {
		lines = append(lines, compose.Line{Key: key, Value: b.About[key].In(language), Editable: true})
	}
	for _, key := range houseLines {
		lines = append(lines, compose.Line{Key: key, Value: "", Editable: true})
	}
	return lines
}

func (b *Book) parameterHeadings() []locale.Text {
	headings := make([]locale.Text, len(b.Parameters))
	for at, declared := range b.Model.Parameters {
		headings[at] = b.Model.WordOr("step", "", "others", locale.T("compose.other_parameters"))
		if declared.Step != "" {
			headings[at] = b.Model.StepLabel(declared.Step)
		}
	}
	return headings
}

// withSeriesToFill gives an empty table the series that can be named without the user's help.
func (b *Book) withSeriesToFill(declared schema.Table, table *input.Table) *input.Table {
	if declared.Series == nil || len(table.Series()) > 0 {
		return table
	}
	headers := []string{locale.T("choice.all").EN}
	if at := slices.IndexFunc(declared.Series.Traits, func(trait schema.Trait) bool { return trait.Required }); at >= 0 {
		headers = declared.Series.Traits[at].Choices
	}
	filled := *table
	filled.Columns = slices.Clone(table.Columns)
	for _, header := range headers {
		if column, fault := sheet.Series(b.Decoder(), declared, header); fault == nil {
			filled.Columns = append(filled.Columns, column)
		}
	}
	return &filled
}
