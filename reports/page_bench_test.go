package reports_test

import (
	"io"
	"testing"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// BenchmarkPage times the page with every scenario laid over it, without the runs.
func BenchmarkPage(b *testing.B) {
	for _, model := range tables.Starters() {
		b.Run(model, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				valuation := plantest.Must(reports.Run(b.Context(), plantest.Starter(model, locale.English), reports.Options{}))
				b.StartTimer()
				plantest.Must(0, valuation.Render(io.Discard, reports.HTML))
			}
		})
	}
}
