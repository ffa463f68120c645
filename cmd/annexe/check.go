package main

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
)

var checkCommand = command{name: "check", least: 1, most: 1, define: func(flags *pflag.FlagSet) action {
	source := defineSource(flags)
	template := flags.String("template", "", "flag.template_check")
	asJSON := flags.Bool("json", false, "flag.json")
	return func(ctx context.Context, term *terminal, arguments []string) error {
		workbook, ofScenarios, err := source.openEveryCase(ctx, term, arguments[0])
		if err == nil {
			var ofReport []input.Problem
			ofReport, err = checkReport(ctx, workbook, *template)
			ofScenarios = append(ofScenarios, ofReport...)
		}
		var problems *input.Problems
		if errors.As(err, &problems) {
			term.list(problems.List)
			refused := reports.Refused(&input.Problems{Language: term.language(), List: problems.List})
			return cmp.Or(term.show(refused, *asJSON), errReported)
		}
		if err != nil {
			return err
		}
		term.list(slices.Concat(workbook.Warnings(), ofScenarios, workbook.Leftovers()))
		return term.show(reports.Review(workbook, ofScenarios...), *asJSON)
	}
}}

// checkReport checks the workbook's own words and those of a template, if any, and gives the errors of both at once.
func checkReport(ctx context.Context, workbook *tables.Workbook, templatePath string) ([]input.Problem, error) {
	warnings, err := reports.Check(ctx, workbook)
	ofTemplate, templateErr := checkTemplate(workbook, templatePath)
	first, isWorded := errors.AsType[*input.Problems](err)
	if second, alsoWorded := errors.AsType[*input.Problems](templateErr); isWorded && alsoWorded {
		return nil, &input.Problems{Language: first.Language, List: slices.Concat(first.List, second.List)}
	}
	return append(warnings, ofTemplate...), cmp.Or(err, templateErr)
}

func checkTemplate(workbook *tables.Workbook, path string) ([]input.Problem, error) {
	template, warnings, err := openTemplate(path, workbook)
	if template == nil {
		return nil, err
	}
	return warnings, template.Check(workbook)
}

// openEveryCase also builds each scenario that a run would, since some problems and warnings only show then.
func (s *source) openEveryCase(
	ctx context.Context, term *terminal, path string,
) (workbook *tables.Workbook, ofScenarios []input.Problem, err error) {
	if workbook, err = s.open(ctx, term, path); err != nil {
		return nil, nil, err
	}
	if s.scenario != "" {
		workbook, err = s.chosenCase(workbook)
		return workbook, nil, err
	}
	var found []input.Problem
	for _, scenario := range workbook.Scenarios() {
		changed, err := workbook.Scenario(scenario.Name)
		if problems, refused := errors.AsType[*input.Problems](err); refused {
			found, err = append(found, problems.List...), nil
		} else if err == nil {
			ofScenarios = append(ofScenarios, changed.ScenarioWarnings()...)
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, nil, err
		}
	}
	if len(found) > 0 {
		return nil, nil, &input.Problems{Language: workbook.Language(), List: slices.Concat(found, workbook.Warnings(), ofScenarios)}
	}
	return workbook, ofScenarios, nil
}
