package importing

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
	"github.com/annexe-actuarial/annexe/tables/office"
)

func yearEndSwitch(b *book.Book) input.Parameter {
	if at := slices.IndexFunc(b.Parameters, func(p input.Parameter) bool { return p.Key == schema.ImprovementAtYearEnd }); at >= 0 {
		return b.Parameters[at]
	}
	return input.Parameter{}
}

// withYearConvention makes the workbook read the years of an imported scale as its publisher does.
func (d *destination) withYearConvention() (changed *book.Book, switched bool, err error) {
	if !d.ownYear || yearEndSwitch(d.book).Value.Number == 0 {
		return d.book, false, nil
	}
	d.note("import.note.own_year", schema.ImprovementAtYearEnd)
	changed, err = d.book.With([]book.Change{{Key: schema.ImprovementAtYearEnd, Operator: book.Set, Value: "no"}})
	return changed, true, err
}

// writeSwitch copies a written workbook with the switch's new value, and a basis and a source that say why.
func (d *destination) writeSwitch(to io.Writer, written io.Reader, changed *book.Book) error {
	file, err := excelize.OpenReader(written)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	old, language := yearEndSwitch(d.book), d.book.Language
	place := old.Value.Place
	rows, err := file.GetRows(place.Sheet)
	if err != nil {
		return err
	}
	set := func(column int, text locale.Text) {
		err = errors.Join(err, file.SetCellStr(place.Sheet, input.Place{Row: place.Row, Column: column}.Cell(), text.In(language)))
	}
	for column, text := range slices.Concat(rows[min(place.Row-1, len(rows)):min(place.Row, len(rows))]...) {
		switch folded := locale.Fold(text); {
		case folded == "":
		case folded == locale.Fold(old.Source.EN), folded == locale.Fold(old.Source.FR):
			set(column+1, locale.T("import.own_year_source"))
		case old.Basis != "" && slices.Contains(d.book.Model.Spellings("choice", "basis", string(old.Basis)), folded):
			set(column+1, locale.T("choice.published"))
		}
	}
	set(place.Column, yearEndSwitch(changed).Value.Text)
	var saved bytes.Buffer
	if err = errors.Join(err, file.Write(&saved)); err != nil {
		return err
	}
	return office.Repack(to, saved.Bytes())
}
