package main

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var demoCommand = command{name: "demo", most: 1, define: func(flags *pflag.FlagSet) action {
	chosenFormats := defineFormats(flags, "flag.format", valuationFormats...)
	return func(ctx context.Context, term *terminal, arguments []string) error {
		formats, err := chosenFormats()
		if err != nil {
			return err
		}
		d := &demo{folder: "annexe-demo", formats: formats}
		if len(arguments) > 0 {
			d.folder = arguments[0]
		}
		return d.run(ctx, term)
	}
}}

// A demo saves the outputs of all the models together, once every one has run.
type demo struct {
	folder    string
	formats   []reports.Format
	workbooks []string
	files     []reports.File
	entries   []reports.IndexEntry
}

func (d *demo) run(ctx context.Context, term *terminal) error {
	var starters []reports.File
	for _, model := range tables.Starters() {
		path := filepath.Join(d.folder, model+".xlsx")
		d.workbooks = append(d.workbooks, path)
		if !exists(path) {
			starters = append(starters, starterFile(model, path, term.language()))
		}
	}
	if err := save(ctx, term, starters); err != nil {
		return err
	}
	for _, path := range d.workbooks {
		if err := d.value(ctx, term, path); err != nil {
			return err
		}
	}
	index := filepath.Join(d.folder, "index.html")
	withPages := slices.Contains(d.formats, reports.HTML)
	if withPages {
		d.files = append(d.files, reports.Index(index, cmp.Or(term.chosen, term.workbook), d.entries))
	}
	if err := save(ctx, term, d.files, d.workbooks...); err != nil {
		return err
	}
	for _, entry := range d.entries {
		if err := term.show(entry.Report, false); err != nil {
			return err
		}
		term.say(locale.Text{})
	}
	term.say(written(append(starters, d.files...))...)
	if withPages {
		term.say(locale.Text{}, locale.T("demo.next", index))
	}
	return nil
}

func (d *demo) value(ctx context.Context, term *terminal, path string) error {
	workbook, err := (&source{}).open(ctx, term, path)
	if err != nil {
		return err
	}
	valuation, err := value(ctx, term, workbook, reports.Options{}, d.formats)
	if err != nil {
		return err
	}
	term.list(valuation.Warnings())
	files, err := valuation.Files(folderBeside(path), d.formats...)
	d.files = append(d.files, files...)
	d.entries = append(d.entries, reports.IndexEntry{Report: &valuation.Report, Workbook: path, Files: files})
	return err
}
