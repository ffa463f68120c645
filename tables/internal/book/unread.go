package book

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// unreadSheets lists the sheets that no declaration names, and whose name does not mark them as notes.
func (r *reading) unreadSheets() []string {
	return slices.DeleteFunc(r.undeclaredSheets(), decode.IsNote)
}

// warnOfUnread points out a sheet that seems to hold a table which is absent or empty: one that was renamed, or a copy filled in.
func (r *reading) warnOfUnread(file *grid.File) {
	for _, name := range r.unreadSheets() {
		title := titleOf(file, name)
		review := func(declared schema.Table, table *input.Table) {
			if table == nil || table.Rows() > 0 {
				return
			}
			usual := r.Sheets.Word("title", "", declared.Key)
			alike := r.isNamedLike(name, declared.Key) || title == locale.Fold(usual.EN) || title == locale.Fold(usual.FR)
			if alike && (table.Place.Sheet == "" || r.hasRows(name, declared)) {
				r.warnOfSheet(name, declared.Key)
			}
		}
		for at, declared := range r.Sheets.Tables {
			review(declared, r.book.Tables[at])
		}
		for _, declared := range commonSheets() {
			review(declared, r.book.Common[declared.Key])
		}
	}
}

func (r *reading) warnOfSheet(name, key string) {
	r.Problems.Warn(input.Place{File: r.File, Sheet: name}, "book.unused_sheet", r.Sheets.Word("sheet", "", key))
}

func (r *reading) isNamedLike(name, key string) bool {
	label := r.Sheets.Word("sheet", "", key)
	return len(input.Nearest(label.EN, []string{name}))+len(input.Nearest(label.FR, []string{name})) > 0
}

// titleOf returns a sheet's first text, folded. The user's own sheet may be huge or unreadable, and neither matters.
func titleOf(file *grid.File, name string) (title string) {
	stream, err := file.Stream(name)
	if err != nil {
		return ""
	}
	if block, err := stream.Next(); err == nil {
		_ = block.Each(func(_ int, cells []grid.Cell) {
			for at := 0; title == "" && at < len(cells); at++ {
				title = locale.Fold(cells[at].Text)
			}
		})
	}
	return title
}

// hasRows reports whether a sheet has a declared table's header, with rows below.
func (r *reading) hasRows(name string, declared schema.Table) bool {
	layout := r.locateQuietly(name, declared)
	return layout != nil && len(layout.Rows) > 0
}

// locateQuietly finds a table in a sheet, or returns nil, and reports nothing.
func (r *reading) locateQuietly(name string, declared schema.Table) *sheet.Layout {
	found, err := r.source.Sheet(name)
	if err != nil {
		return nil
	}
	trial := r.Reader
	trial.Problems = &problem.List{}
	return trial.Locate(found, declared)
}
