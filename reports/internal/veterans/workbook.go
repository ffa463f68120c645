package veterans

import (
	"time"

	"github.com/annexe-actuarial/annexe/tables/input"
)

func (b basis) table(key string) *input.Table { return b.workbook.Table(key) }

func (b basis) parameter(key string) input.Parameter {
	parameter, _ := b.workbook.Parameter(key)
	return parameter
}

func (b basis) valuationDate() time.Time { return b.parameter("valuation_date").Value.Time() }
