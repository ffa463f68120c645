package book

import (
	"io"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/compose"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Replace writes a copy of the workbook at path, from which b was read, with one table
// replaced. The table has the declared columns, then series such as sheet.Series returns,
// its values as fractions and dollars. It is refused if the model cannot be built with it.
// The old sheet stays, renamed, so that the user's notes on it are not lost.
func (b *Book) Replace(to io.Writer, path string, table *input.Table) error {
	at := slices.IndexFunc(b.Model.Tables, func(declared schema.Table) bool { return declared.Key == table.Key })
	changed := b.copyToChange()
	changed.Tables[at] = table
	if _, err := changed.rebuild(&problem.List{}); err != nil {
		return err
	}
	file, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: grid.MaxBytes})
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	writer := compose.NewWriter(file, changed.Decoder(), b.Language)
	old := b.Tables[at].Place.Sheet
	if old == "" {
		writer.Table(b.Model.Tables[at], table, true)
		return writer.Finish(to)
	}
	kept := keptName(old, file.GetSheetList(), b.Language)
	writer.Keep(file.SetSheetName(old, kept))
	writer.Table(b.Model.Tables[at], table, true)
	writer.Keep(file.MoveSheet(writer.SheetName(table.Key), kept))
	return writer.Finish(to)
}

// keptName names a replaced sheet: "Mortality (old 1)".
func keptName(name string, taken []string, language locale.Language) string {
	for number := 1; ; number++ {
		suffix := []rune(" " + locale.T("compose.replaced", strconv.Itoa(number)).In(language))
		start := []rune(name)
		kept := string(append(start[:min(len(start), excelize.MaxSheetNameLength-len(suffix))], suffix...))
		if !slices.Contains(taken, kept) {
			return kept
		}
	}
}
