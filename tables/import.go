package tables

import (
	"context"
	"errors"
	"io"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/importing"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A StandardFile is the tables of a file as their publisher lays them out: the Society of
// Actuaries' XTbML or CSV, a life table of the Human Mortality Database, a download from
// Statistics Canada, or plain tables in CSV or xlsx.
type StandardFile struct {
	file *standard.File
}

// ReadStandard reads such a file, whose format it tells by content.
func ReadStandard(ctx context.Context, path string) (*StandardFile, error) {
	file, err := standard.Read(ctx, path)
	if err != nil {
		return nil, err
	}
	return &StandardFile{file}, nil
}

// Summary describes each table in a few lines.
func (f *StandardFile) Summary() []locale.Text { return f.file.Summary() }

// Warnings returns the oddities found, and the problems of any table that could not be read.
func (f *StandardFile) Warnings() []input.Problem { return f.file.Warnings() }

// MarshalJSON gives every value, as "annexe import --json" prints them.
func (f *StandardFile) MarshalJSON() ([]byte, error) { return f.file.JSON() }

// An Import says where a table goes, and makes the choices that its file does not settle.
// Only File and Key are always needed.
type Import struct {
	File *StandardFile
	// Key is a table of the workbook, alone or with traits or a column: "mortality",
	// "mortality.healthy.male", "economic.yield". In a plan, the table may be a new one.
	Key      string
	Table    int        // which of the file's tables, from 1
	Column   string     // a column's name, or parts of it between commas
	Year     int        // which of the file's years
	BaseYear int        // the year to which rates of mortality apply
	Unit     input.Unit // of the values that state none; also "per_10000" or "per_100000"
}

// Imported is what an import did.
type Imported struct {
	Language locale.Language // the workbook's
	Notes    []locale.Text   // what was taken, replaced, kept and changed
	Warnings []input.Problem
}

// WriteImported writes a copy of the workbook at path in which one sheet holds the tables of
// imports. They replace every column that applied to the same people. The old sheet stays
// under another name. Nothing is written if a table does not fit, or the model refuses it.
// A workbook that cannot be valued yet, as one whose census is kept apart, takes the table without the model's checks.
func WriteImported(ctx context.Context, to io.Writer, path string, imports ...Import) (Imported, error) {
	var requests []importing.Request
	for _, each := range imports {
		if each.File == nil || each.File.file == nil {
			return Imported{}, errors.New("an import needs a file from ReadStandard")
		}
		requests = append(requests, importing.Request{File: each.File.file, Key: each.Key, Table: each.Table,
			Column: each.Column, Year: each.Year, BaseYear: each.BaseYear, Unit: each.Unit})
	}
	if len(requests) == 0 {
		return Imported{}, errors.New("there is nothing to import")
	}
	read, err := book.Open(ctx, path, book.Options{}, models)
	unfinished := err != nil
	unread := !unfinished && importing.NamesUnreadTable(read, requests[0].Key)
	if unfinished || unread {
		// Read so, a plan also holds the tables that no formula names.
		if read, err = book.OpenUnfinished(ctx, path, models); err != nil {
			return Imported{}, err
		}
	}
	outcome, err := importing.Into(to, read, path, requests)
	if unfinished {
		outcome.Notes = append(outcome.Notes, locale.T("import.note.unfinished"))
	}
	if unread {
		outcome.Notes = append(outcome.Notes, locale.T("import.note.unread", outcome.Key))
	}
	return Imported{Language: read.Language, Notes: outcome.Notes, Warnings: outcome.Warnings}, err
}
