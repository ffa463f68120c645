package reports

import (
	"github.com/annexe-actuarial/annexe/reports/internal/deathbenefit"
	"github.com/annexe-actuarial/annexe/reports/internal/parental"
	"github.com/annexe-actuarial/annexe/reports/internal/plan"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/reports/internal/veterans"
)

// models registers each model's results and exhibits, one a line.
var models = []valuation.Model{
	deathbenefit.Model,
	veterans.Model,
	parental.Model,
	plan.Model,
}
