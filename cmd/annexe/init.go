package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var initCommand = command{name: "init", least: 1, most: 2, define: func(flags *pflag.FlagSet) action {
	i := &initFlags{}
	flags.BoolVar(&i.own, "own", false, "flag.own")
	flags.StringVar(&i.sample, "sample-census", "", "flag.sample_census")
	flags.BoolVar(&i.force, "force", false, "flag.force")
	return i.run
}}

type initFlags struct {
	sample     string
	own, force bool
}

func (i *initFlags) run(ctx context.Context, term *terminal, arguments []string) error {
	model, path, err := starterPath(arguments)
	if err != nil {
		return err
	}
	if i.own && i.sample != "" {
		return usageError{locale.T("usage.own_sample")}
	}
	if i.sample != "" && !i.force && exists(i.sample) {
		return refuse(i.sample, locale.T("init.exists"))
	}
	var files []reports.File
	var kept []string
	switch {
	case i.own && (i.force || !exists(path)):
		files = append(files, reports.File{Path: path, Write: func(w io.Writer) error { return tables.WriteOwnPlan(w, model, term.language()) }})
	case i.force || !exists(path):
		files = append(files, starterFile(model, path, term.language()))
	case i.sample != "":
		kept = append(kept, path)
		term.say(locale.T("init.kept", path))
	default:
		return refuse(path, locale.T("init.exists"))
	}
	if i.sample != "" {
		census, err := i.sampleCensus(ctx, term, path, files)
		if err != nil {
			return err
		}
		files = append(files, census)
	}
	if err := save(ctx, term, files, kept...); err != nil {
		return err
	}
	term.say(written(files)...)
	switch {
	case i.own:
		term.say(locale.T("init.own_next", quoted(path)))
	case len(kept) > 0:
		term.say(locale.T("init.next", quoted(path)))
	default:
		term.say(locale.T("init.next", quoted(path)), locale.T("init.own_hint"))
	}
	return nil
}

func starterPath(arguments []string) (model, path string, err error) {
	model, path = arguments[0], arguments[0]
	if !slices.Contains(tables.Starters(), model) {
		return "", "", usageError{locale.T("refusal.choose", locale.T("usage.model", model), strings.Join(tables.Starters(), ", "))}
	}
	if len(arguments) > 1 {
		path = arguments[1]
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case "":
		return model, path + ".xlsx", nil
	case ".xlsx":
		return model, path, nil
	default:
		return "", "", usageError{locale.T("usage.extension", path, ".xlsx")}
	}
}

func starterFile(model, path string, language locale.Language) reports.File {
	return reports.File{Path: path, Write: func(w io.Writer) error { return tables.WriteStarter(w, model, language) }}
}

// sampleCensus draws the census of the workbook at path, or of the starter that is about
// to be written there. That one is read from a scratch folder, so that a refusal writes nothing.
func (i *initFlags) sampleCensus(ctx context.Context, term *terminal, path string, starter []reports.File) (reports.File, error) {
	if len(starter) > 0 {
		scratch, err := os.MkdirTemp("", "annexe")
		if err != nil {
			return reports.File{}, err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		path = filepath.Join(scratch, filepath.Base(path))
		if err := save(ctx, term, []reports.File{{Path: path, Write: starter[0].Write}}); err != nil {
			return reports.File{}, err
		}
	}
	workbook, err := (&source{}).open(ctx, term, path)
	if err != nil {
		return reports.File{}, err
	}
	var census bytes.Buffer
	err = workbook.WriteSampleCensus(&census)
	return reports.File{Path: i.sample, Write: func(w io.Writer) error {
		_, err := census.WriteTo(w)
		return err
	}}, err
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// quoted returns a path as a command line needs it.
func quoted(path string) string {
	if strings.ContainsAny(path, " &()'") {
		return `"` + path + `"`
	}
	return path
}
