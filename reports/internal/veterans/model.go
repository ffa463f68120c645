// Package veterans gives the veterans model's results, findings, exhibits and explanations.
package veterans

import (
	"context"
	"errors"
	"strconv"
	"sync/atomic"

	"github.com/annexe-actuarial/annexe/model/veterans"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables"
)

// Model is the veterans model's part of the reports.
var Model = valuation.Model{Name: "veterans", Run: run, ExplainMember: explainMember, Members: members}

// A basis is a workbook with the inputs built from it.
type basis struct {
	workbook *tables.Workbook
	in       *veterans.Inputs
}

type outcome struct {
	basis
	*veterans.Results
	results map[string]result
}

func basisOf(job valuation.Job) (basis, error) {
	in, isVeterans := job.Inputs.(*veterans.Inputs)
	if !isVeterans {
		return basis{}, errors.New("these are not the inputs of the veterans model")
	}
	return basis{job.Workbook, in}, nil
}

func run(ctx context.Context, job valuation.Job) (valuation.Outcome, error) {
	b, err := basisOf(job)
	if err != nil {
		return nil, err
	}
	var done atomic.Int64
	results, err := veterans.Run(ctx, b.in, func(records int) {
		job.Progress(float64(done.Add(int64(records))) / float64(b.in.Census.Len()))
	})
	if err != nil {
		return nil, err
	}
	o := &outcome{basis: b, Results: results}
	o.name()
	return o, nil
}

func members(ctx context.Context, job valuation.Job, write func(row []string) error) error {
	b, err := basisOf(job)
	if err != nil {
		return err
	}
	values, err := veterans.MemberValues(ctx, b.in)
	if err != nil {
		return err
	}
	if err := write(append([]string{"id"}, regimeKeys[:]...)); err != nil {
		return err
	}
	for i, byRegime := range values {
		row := append(make([]string, 0, 1+veterans.Regimes), b.in.Census.ID(i))
		for _, value := range byRegime {
			row = append(row, strconv.FormatFloat(value, 'f', -1, 64))
		}
		if err := write(row); err != nil {
			return err
		}
	}
	return nil
}
