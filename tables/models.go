package tables

import (
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/deathbenefit"
	"github.com/annexe-actuarial/annexe/tables/internal/parental"
	"github.com/annexe-actuarial/annexe/tables/internal/plan"
	"github.com/annexe-actuarial/annexe/tables/internal/veterans"
)

// models registers each model's sheets, one a line, in the order that Models lists them.
var models = []*book.Model{
	deathbenefit.Model,
	veterans.Model,
	parental.Model,
	plan.Model,
}
