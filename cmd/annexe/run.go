package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var runCommand = command{name: "run", least: 1, most: 1, define: func(flags *pflag.FlagSet) action {
	r := &runFlags{}
	flags.StringVarP(&r.folder, "output", "o", "", "flag.output")
	r.formats = defineFormats(flags, "flag.format", valuationFormats...)
	r.source = defineSource(flags)
	flags.StringVar(&r.prior, "prior", "", "flag.prior")
	flags.StringVar(&r.priorCensus, "prior-census", "", "flag.prior_census")
	flags.StringSliceVar(&r.order, "order", nil, "flag.order")
	flags.StringVar(&r.members, "members", "", "flag.members")
	flags.StringVar(&r.template, "template", "", "flag.template")
	flags.BoolVar(&r.asJSON, "json", false, "flag.json")
	return r.run
}}

var valuationFormats = []string{"xlsx", "docx", "html", "json"}

type runFlags struct {
	*source
	folder, members    string
	template           string
	prior, priorCensus string
	order              []string
	formats            func() ([]reports.Format, error)
	asJSON             bool
}

func (r *runFlags) run(ctx context.Context, term *terminal, arguments []string) error {
	path := arguments[0]
	formats, err := r.formats()
	if err != nil {
		return err
	}
	workbook, options, err := r.read(ctx, term, path)
	if err != nil {
		return err
	}
	members, err := r.membersFile(ctx, workbook)
	if err != nil {
		return err
	}
	template, ofTemplate, err := openTemplate(r.template, workbook)
	if err != nil {
		return err
	}
	needed := formats
	if template != nil {
		needed = []reports.Format{reports.DOCX}
	}
	valuation, err := value(ctx, term, workbook, options, needed)
	if err != nil {
		return err
	}
	term.list(append(valuation.Warnings(), ofTemplate...))
	folder := cmp.Or(r.folder, folderBeside(path))
	files, err := valuation.Files(folder, formats...)
	if err != nil {
		return err
	}
	if template != nil {
		filled, err := template.Fill(valuation, folder, formats...)
		if err != nil {
			return err
		}
		files = append(files, filled)
		term.list(template.Notices(valuation))
	}
	files = append(files, members...)
	if err := save(ctx, term, files, path, r.census, r.prior, r.priorCensus, r.template); err != nil {
		return err
	}
	return conclude(term, &valuation.Report, files, r.asJSON)
}

// read opens the prior first, so that the terminal ends in the language of the workbook that is run.
func (r *runFlags) read(ctx context.Context, term *terminal, path string) (workbook *tables.Workbook, options reports.Options, err error) {
	options = reports.Options{Scenario: r.scenario, Order: r.order}
	switch {
	case r.prior != "":
		options.Prior, err = r.openPrior(ctx, term, r.prior, r.priorCensus)
	case r.priorCensus != "":
		err = usageError{locale.T("usage.goes_with", "--prior-census", "--prior")}
	case len(r.order) > 0:
		err = usageError{locale.T("usage.goes_with", "--order", "--prior")}
	}
	if err == nil {
		workbook, err = r.open(ctx, term, path)
	}
	return workbook, options, err
}

func (r *runFlags) membersFile(ctx context.Context, workbook *tables.Workbook) ([]reports.File, error) {
	if r.members == "" {
		return nil, nil
	}
	workbook, err := r.chosenCase(workbook)
	if err != nil {
		return nil, err
	}
	file, err := reports.Members(ctx, workbook, r.members)
	return []reports.File{file}, err
}

// value runs a workbook for some formats, under a progress bar.
func value(ctx context.Context, term *terminal, workbook *tables.Workbook, options reports.Options, formats []reports.Format) (*reports.Valuation, error) {
	options.ResultsOnly = !slices.ContainsFunc(formats, func(format reports.Format) bool { return format != reports.JSON })
	options.Progress = term.startProgress(locale.T("progress.computing"))
	defer term.clearProgress()
	return reports.Run(ctx, workbook, options)
}
