package html_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/reports/internal/overlay"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// withOverlay adds the scenario "higher", in which every number but the rows' labels is half as much again.
func withOverlay(report *exhibit.Report) *exhibit.Report {
	higher := exhibit.Overlay{Name: "higher", Label: locale.Text{EN: "Half more", FR: "Moitié plus"}, Changes: locale.Verbatim("all*=1.5")}
	for _, base := range report.Exhibits() {
		if laid, differs := overlay.Lay(overlay.Versions{Shown: base, Base: base, Scenario: raised(base)}, higher.Label); differs {
			higher.Exhibits = append(higher.Exhibits, laid)
		}
	}
	figure := report.KeyFigures[0]
	higher.KeyFigures = []exhibit.KeyFigure{{Key: figure.Key, Value: 1.5 * figure.Value, Format: figure.Format}}
	report.Overlays = func() ([]exhibit.Overlay, error) { return []exhibit.Overlay{higher}, nil }
	return report
}

func raised(e exhibit.Exhibit) exhibit.Exhibit {
	if e.Table != nil {
		e.Table = &exhibit.Table{Columns: e.Table.Columns, Rows: slices.Clone(e.Table.Rows)}
		for at := range e.Table.Rows {
			cells := slices.Clone(e.Table.Rows[at].Cells)
			for column := 1; column < len(cells); column++ {
				cells[column].Value *= 1.5
			}
			e.Table.Rows[at].Cells = cells
		}
	}
	raise := func(values []float64) (higher []float64) {
		for _, value := range values {
			higher = append(higher, 1.5*value)
		}
		return higher
	}
	e.Panels = slices.Clone(e.Panels)
	for at := range e.Panels {
		all := slices.Clone(e.Panels[at].Series)
		for i := range all {
			all[i].Values, all[i].Upper = raise(all[i].Values), raise(all[i].Upper)
		}
		e.Panels[at].Series = all
	}
	return e
}

func (b *tab) chooseScenario(name string) {
	b.t.Helper()
	evaluate[bool](b, fmt.Sprintf(`((choice) => {
		choice.value = %q;
		return choice.dispatchEvent(new Event("change"));
	})(document.getElementById("page-overlay"))`, name))
	b.settle()
}

func checkOverlay(b *tab) {
	base := b.text("main")
	b.chooseScenario("higher")
	b.expect(b.text("#page-laid-over"), "Half more (all*=1.5)")
	b.expect(b.text(".key-figures .laid"), "Scenario: ")
	b.expect(b.text(`.contents a[href="#table-2"]`), "changed")
	copied, _ := b.copied("table-2")
	b.expect(copied, "Base\tScenario", "\n2031\t200.0\t300.0\t17.0\t25.5\t")
	b.expect(b.tooltipAt("figure-1", 1, 10), "Benefits22.6", "Benefits (scenario)33.9")
	b.expect(b.savedText("figure-1", "figure-1-en.svg"), "Scenario: Half more.")
	b.expect(b.text("#waterfall--scenario h3"), "under the scenario “Half more”")
	b.expect(evaluate[string](b, "location.search"), "scenario=higher")
	b.inspectEveryView("under a scenario")

	// What is off the page misses a change of language, and must catch up when it comes back.
	b.click("#page-language")
	b.chooseScenario("")
	b.expect(b.text("#table-2 tbody tr"), "200,017,0")
	b.chooseScenario("higher")
	b.expect(b.text("#table-2 tbody tr"), "200,0300,0")
	b.click("#page-language")
	b.chooseScenario("")
	b.resize(1366, 900)
	b.settle()
	if b.text("main") != base {
		b.t.Error("taking the scenario off did not give the base back")
	}
}

func checkProse(b *tab) {
	shown := func() string { return evaluate[string](b, `document.getElementById("section-text-summary").innerText`) }
	b.expect(shown(), "The account has an excess, on a going-concern basis", "Total assets", exhibittest.Markup)
	if strings.Contains(shown(), "excédent") {
		b.t.Error("both languages show at once")
	}
	b.click("#page-language")
	b.expect(shown(), "Le compte a un excédent", "Compter les décès.")
	if broken := evaluate[int](b, `Array.from(document.querySelectorAll('a[href^="#"]'))
		.filter((link) => !document.getElementById(link.hash.slice(1))).length`); broken > 0 {
		b.t.Errorf("%d links lead nowhere", broken)
	}
}

func TestProseKeepsItsOrderAroundAnExhibit(t *testing.T) {
	page := render(t, exhibittest.WithProse(exhibittest.Sample(locale.English)))
	last := 0
	for _, part := range []string{"<strong>an excess</strong>", "<em>continuité</em>", `<article class="exhibit" id="table-1">`,
		"<h3>Methods</h3>", "<ul><li>Members age", `<li value="2">Credit the interest.</li>` + "\n</ol>"} {
		at := strings.Index(page, part)
		if at < last {
			t.Fatalf("%s is missing or out of order", part)
		}
		last = at
	}
	if count := strings.Count(page, `id="table-1"`); count != 1 {
		t.Errorf("the inserted table stands %d times", count)
	}
}

func TestThePageTakesTheHouseStyle(t *testing.T) {
	report := exhibittest.Sample(locale.English)
	contains(t, render(t, report), "@page { size: letter; }")
	const onePixel = "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01\x00\x00\x00\x01\x08\x06\x00\x00\x00\x1f\x15\xc4\x89"
	report.House = exhibit.HouseStyle{Logo: []byte(onePixel), Colour: "FFEE00", Font: "Gill Sans", A4: true}
	contains(t, render(t, report), "@page { size: A4; }", "--navy: #"+report.House.Ink(), "--accent: #FFEE00",
		`--sans: "Gill Sans"`, `src="data:image/png;base64,iVBOR`)
}
