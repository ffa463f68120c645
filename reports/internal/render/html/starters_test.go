package html_test

import (
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func starterPage(t *testing.T, model string) string {
	t.Helper()
	var page strings.Builder
	valuation := plantest.Must(reports.Run(t.Context(), plantest.Starter(model, locale.English), reports.Options{}))
	if err := valuation.Render(&page, reports.HTML); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestEveryStartersReportInChromium(t *testing.T) {
	shared := newTab(t)
	for _, model := range tables.Starters() {
		t.Run(model, func(t *testing.T) {
			b := &tab{t, shared.ctx, shared.downloads}
			b.open(starterPage(t, model))
			b.inspectEveryView(model)

			for _, name := range evaluate[[]string](b, `Array.from(document.querySelectorAll("option"), (o) => o.value).slice(0, 3).reverse()`) {
				b.chooseScenario(name)
				b.inspect(model + " with the scenario " + name)
			}

			english := b.text("#page-findings")
			b.click("#page-language")
			if french := b.text("#page-findings"); french == english || !strings.Contains(french, "Constatations") {
				t.Errorf("the findings are not in French: %s", french)
			}
			first := evaluate[[2]string](b, `((panel) => [panel.closest(".exhibit").id, panel.dataset.file])(document.querySelector(".panel"))`)
			b.expect(b.savedText(first[0], first[1]+"-fr.svg"), strings.Fields(b.text("#" + first[0] + " .title"))[0])
		})
	}
}
