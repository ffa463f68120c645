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

var initCommand = command{name: "init", least: 1, most: 3, define: func(flags *pflag.FlagSet) action {
	i := &initFlags{}
	flags.BoolVar(&i.own, "own", false, "flag.own")
	flags.StringVar(&i.sample, "sample-census", "", "flag.sample_census")
	flags.StringVar(&i.template, "template", "", "flag.template_sample")
	flags.Lookup("template").NoOptDefVal = usualTemplate
	flags.BoolVar(&i.force, "force", false, "flag.force")
	return i.run
}}

const usualTemplate = "template.docx"

type initFlags struct {
	sample, template string
	own, force       bool
}

func (i *initFlags) run(ctx context.Context, term *terminal, arguments []string) error {
	arguments, err := i.takeTemplateName(arguments)
	if err != nil {
		return err
	}
	model, path, err := starterPath(arguments)
	if err != nil {
		return err
	}
	if i.own && i.sample != "" {
		return usageError{locale.T("usage.own_sample")}
	}
	for _, sample := range []string{i.sample, i.template} {
		if sample != "" && !i.force && exists(sample) {
			return refuse(sample, locale.T("init.exists"))
		}
	}
	var files []reports.File
	var kept []string
	var whyKept locale.Text
	switch {
	case i.own && (i.force || !exists(path)):
		files = append(files, reports.File{Path: path, Write: func(w io.Writer) error { return tables.WriteOwnPlan(w, model, term.language()) }})
	case i.force || !exists(path):
		files = append(files, starterFile(model, path, term.language()))
	case i.sample != "":
		kept = append(kept, path)
		whyKept = locale.T("init.kept", path)
	case i.template != "":
		kept = append(kept, path)
		whyKept = locale.T("init.kept_for_template", path)
	default:
		return refuse(path, locale.T("init.exists"))
	}
	samples, err := i.samples(ctx, term, model, path, len(kept) > 0)
	if err != nil {
		return err
	}
	if len(kept) > 0 { // said only now, since opening the workbook has set the language
		term.say(whyKept)
	}
	files = append(files, samples...)
	if err := save(ctx, term, files, kept...); err != nil {
		return err
	}
	term.say(written(files)...)
	switch {
	case i.own:
		term.say(locale.T("init.own_next", quoted(path)))
	case len(kept) > 0, slices.Contains(tables.Examples(), arguments[0]):
		term.say(locale.T("init.next", quoted(path)))
	default:
		term.say(locale.T("init.next", quoted(path)), locale.T("init.own_hint"))
	}
	if i.template != "" {
		term.say(locale.T("init.template_next", quoted(path), quoted(i.template)))
	}
	return nil
}

func starterPath(arguments []string) (model, path string, err error) {
	model, path = arguments[0], arguments[0]
	if !slices.Contains(slices.Concat(tables.Starters(), tables.Examples(), tables.Models()), model) {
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

// samples returns the census and the template that were asked for. They are made for the workbook
// at path if it is kept, and else for the starter, since a workbook of one's own cannot be valued yet.
func (i *initFlags) samples(ctx context.Context, term *terminal, model, path string, isKept bool) ([]reports.File, error) {
	if i.sample == "" && i.template == "" {
		return nil, nil
	}
	if !isKept { // the starter is read from a scratch folder, so that a refusal writes nothing
		scratch, err := os.MkdirTemp("", "annexe")
		if err != nil {
			return nil, err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		path = filepath.Join(scratch, filepath.Base(path))
		if err := save(ctx, term, []reports.File{starterFile(model, path, term.language())}); err != nil {
			return nil, err
		}
	}
	workbook, err := (&source{}).open(ctx, term, path)
	if err != nil {
		return nil, err
	}
	var files []reports.File
	for _, sample := range []reports.File{
		{Path: i.sample, Write: workbook.WriteSampleCensus},
		{Path: i.template, Write: func(w io.Writer) error { return reports.WriteSampleTemplate(ctx, w, workbook) }},
	} {
		if sample.Path == "" {
			continue
		}
		var content bytes.Buffer
		if err := sample.Write(&content); err != nil {
			return nil, err
		}
		files = append(files, reports.File{Path: sample.Path, Write: func(w io.Writer) error {
			_, err := content.WriteTo(w)
			return err
		}})
	}
	return files, nil
}

// takeTemplateName lets the sample's name follow --template, which may also stand alone. It returns the other arguments.
func (i *initFlags) takeTemplateName(arguments []string) ([]string, error) {
	isWord := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".docx") }
	if at := slices.IndexFunc(arguments, isWord); at >= 0 && i.template == usualTemplate && len(arguments) > 1 {
		i.template, arguments = arguments[at], slices.Delete(slices.Clone(arguments), at, at+1)
	}
	switch {
	case i.template != "" && !isWord(i.template):
		return nil, usageError{locale.T("usage.extension", i.template, ".docx")}
	case len(arguments) > 2 && i.template != "":
		return nil, usageError{locale.T("usage.extension", arguments[2], ".docx")}
	case len(arguments) > 2:
		return nil, usageError{locale.T("usage.too_many", arguments[2], locale.T("help.init.usage"))}
	}
	return arguments, nil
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
