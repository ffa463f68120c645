package veterans

import (
	"time"

	"github.com/annexe-actuarial/annexe/tables/input"
)

func (b built) table(key string) *input.Table { return b.workbook.Table(key) }

func (b built) parameter(key string) input.Parameter {
	parameter, _ := b.workbook.Parameter(key)
	return parameter
}

func (b built) valuationDate() time.Time { return b.parameter("valuation_date").Value.Time() }
