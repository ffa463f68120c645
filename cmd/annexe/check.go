package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables/input"
)

var checkCommand = command{name: "check", least: 1, most: 1, define: func(flags *pflag.FlagSet) action {
	source := defineSource(flags)
	asJSON := flags.Bool("json", false, "flag.json")
	return func(ctx context.Context, term *terminal, arguments []string) error {
		workbook, err := source.openCase(ctx, term, arguments[0])
		var problems *input.Problems
		if errors.As(err, &problems) {
			term.list(problems.List)
			refused := reports.Refused(&input.Problems{Language: term.language(), List: problems.List})
			return cmp.Or(term.show(refused, *asJSON), errReported)
		}
		if err != nil {
			return err
		}
		return term.show(reports.Review(workbook), *asJSON)
	}
}}
