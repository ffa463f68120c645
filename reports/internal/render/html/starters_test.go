package html_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func starterPage(t *testing.T, model string) string {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	var starter, page bytes.Buffer
	path := filepath.Join(t.TempDir(), model+".xlsx")
	check(tables.WriteStarter(&starter, model, locale.English))
	check(os.WriteFile(path, starter.Bytes(), 0o600))
	workbook, err := tables.Open(t.Context(), path, tables.Options{})
	check(err)
	valuation, err := reports.Run(t.Context(), workbook, reports.Options{})
	check(err)
	check(valuation.Render(&page, reports.HTML))
	return page.String()
}

func TestEveryStartersReportInChromium(t *testing.T) {
	shared := newTab(t)
	for _, model := range tables.Models() {
		t.Run(model, func(t *testing.T) {
			b := &tab{t, shared.ctx, shared.downloads}
			b.open(starterPage(t, model))
			b.inspectEveryView(model)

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
