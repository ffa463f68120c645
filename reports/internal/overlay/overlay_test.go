package overlay_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/overlay"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var millions = exhibit.Scaled(1e-6, 1)

// balance is a table of one row, with this valuation's amount and the prior one's.
func balance(label string, format exhibit.Format, now, prior float64) exhibit.Exhibit {
	table := exhibit.NewTable(locale.Verbatim("Item"), locale.Verbatim("Now"), locale.Verbatim("Prior"))
	table.Add(exhibit.Body, exhibit.Label(locale.Verbatim(label)), exhibit.Number(now, format), exhibit.Number(prior, format))
	return exhibit.Exhibit{ID: "balance", Table: table}
}

func described(laid exhibit.Overlaid, differs bool) string {
	switch {
	case !differs:
		return "unchanged"
	case laid.Unknown:
		return "unknown"
	case laid.Beside != nil:
		return "beside"
	}
	var cells []string
	for at, column := range laid.Table.Columns {
		cells = append(cells, column.Label().EN+"="+laid.Table.At(0, at).Display().EN)
	}
	return strings.Join(cells[1:], "; ")
}

func TestTablesPairOnlyWhatIsAlike(t *testing.T) {
	base := balance("Reserve", millions, 10e6, 8e6)
	for _, test := range []struct {
		name            string
		shown, scenario exhibit.Exhibit
		want            string
	}{
		{"a changed column", base, balance("Reserve", millions, 12e6, 8e6), "Now, Base=10.0; Now, Scenario=12.0; Prior=8.0"},
		{"a change too small to show", base, balance("Reserve", millions, 10.01e6, 8e6), "unchanged"},
		{"another row", base, balance("Reserve in 2040", millions, 12e6, 8e6), "beside"},
		{"another unit", base, balance("Reserve", exhibit.Scaled(1e-3, 1), 10e3, 8e3), "beside"},
		{"no such exhibit", base, exhibit.Exhibit{}, "beside"},
		{"a column from another run", balance("Reserve", millions, 10e6, 7e6), balance("Reserve", millions, 12e6, 9e6),
			"Now, Base=10.0; Now, Scenario=12.0; Prior=7.0"},
		{"rows from other runs", balance("Step 1", millions, 1e6, 2e6), base, "unknown"},
	} {
		versions := overlay.Versions{Shown: test.shown, Base: base, Scenario: test.scenario}
		if got := described(overlay.Lay(versions, locale.Verbatim("S"))); got != test.want {
			t.Errorf("%s: %s, want %s", test.name, got, test.want)
		}
	}
}

func figure(categories string, values ...float64) exhibit.Exhibit {
	panel := exhibit.Panel{Series: []exhibit.Series{{Name: locale.Verbatim("Fund"), Values: values}}}
	for category := range strings.FieldsSeq(categories) {
		panel.Categories = append(panel.Categories, locale.Verbatim(category))
	}
	return exhibit.Exhibit{Panels: []exhibit.Panel{panel}}
}

func TestASeriesKeepsItsCategories(t *testing.T) {
	base := figure("a b", 1, 2)
	for want, scenario := range map[string]exhibit.Exhibit{
		"[1 2] [3 4]":       figure("b a", 4, 3),
		"[1 2 NaN] [1 2 5]": figure("a b c", 1, 2, 5),
		"[1 2] [1 NaN]":     figure("a", 1),
		"beside":            figure("b c", 2, 5),
	} {
		got := "beside"
		if laid, _ := overlay.Lay(overlay.Versions{Shown: base, Base: base, Scenario: scenario}, locale.Text{}); laid.Beside == nil {
			got = fmt.Sprint(laid.Panels[0].Series[0].Values, laid.Panels[0].Series[1].Values)
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
