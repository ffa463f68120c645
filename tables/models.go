package tables

import (
	"github.com/annexe-actuarial/annexe/tables/internal/book"
)

// models registers each model's sheets, one a line, in the order that Models lists them.
var models = []*book.Model{}
