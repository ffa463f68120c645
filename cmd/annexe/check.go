package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
)

var checkCommand = command{name: "check", least: 1, most: 1, define: func(flags *pflag.FlagSet) action {
	source := defineSource(flags)
	asJSON := flags.Bool("json", false, "flag.json")
	return func(ctx context.Context, term *terminal, arguments []string) error {
		workbook, err := source.openEveryCase(ctx, term, arguments[0])
		var problems *input.Problems
		if errors.As(err, &problems) {
			term.list(problems.List)
			refused := reports.Refused(&input.Problems{Language: term.language(), List: problems.List})
			return cmp.Or(term.show(refused, *asJSON), errReported)
		}
		if err != nil {
			return err
		}
		term.list(append(workbook.Warnings(), workbook.Leftovers()...))
		return term.show(reports.Review(workbook), *asJSON)
	}
}}

// openEveryCase also builds each scenario that a run would, since some problems only show then.
func (s *source) openEveryCase(ctx context.Context, term *terminal, path string) (*tables.Workbook, error) {
	workbook, err := s.open(ctx, term, path)
	if err != nil {
		return nil, err
	}
	if s.scenario != "" {
		return s.chosenCase(workbook)
	}
	var found []input.Problem
	for _, scenario := range workbook.Scenarios() {
		_, err := workbook.Scenario(scenario.Name)
		if problems, refused := errors.AsType[*input.Problems](err); refused {
			found, err = append(found, problems.List...), nil
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	if len(found) > 0 {
		return nil, &input.Problems{Language: workbook.Language(), List: append(found, workbook.Warnings()...)}
	}
	return workbook, nil
}
