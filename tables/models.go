package tables

import (
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/deathbenefit"
	"github.com/annexe-actuarial/annexe/tables/internal/parental"
)

// models registers each model's sheets, one a line, in the order that Models lists them.
var models = []*book.Model{
	deathbenefit.Model,
	parental.Model,
}
