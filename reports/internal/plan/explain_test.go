package plan

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/plantest"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// sampleRecords returns the first and the last record of each status.
func sampleRecords(census *model.Census) (records []int) {
	last := map[string]int{}
	for record := range census.Age {
		if _, seen := last[statusOf(census, record)]; !seen {
			records = append(records, record)
		}
		last[statusOf(census, record)] = record
	}
	for _, record := range last {
		records = append(records, record)
	}
	records = slices.DeleteFunc(records, func(record int) bool { return statusOf(census, record) == model.Entrant })
	return slices.Compact(slices.Sorted(slices.Values(records)))
}

func checkWording(t *testing.T, exhibits []exhibit.Exhibit) {
	t.Helper()
	for _, e := range exhibits {
		words := append([]locale.Text{e.Caption(), e.Subtitle}, e.Notes...)
		for _, column := range e.Table.Columns {
			words = append(words, column.Label())
		}
		for _, row := range e.Table.Rows {
			words = append(words, row.Cells[0].Text)
		}
		if all := locale.Join(" ", words...); strings.Contains(all.EN+all.FR, "⟦") {
			t.Errorf("%s lacks some wording: %s", e.ID, all.EN)
		}
	}
}

func TestALifeHasTheValuesOfItsRecordAndItsWorkingsAgree(t *testing.T) {
	t.Parallel()
	workbooks := map[string]*tables.Workbook{
		"pension": plantest.Starter("pension", locale.French), "group-life": plantest.Starter("group-life", locale.English),
	}
	for _, path := range plantest.Must(filepath.Glob(cases + "*.xlsx")) {
		name := strings.TrimSuffix(filepath.Base(path), ".xlsx")
		workbooks[name] = opened(name)
	}
	for name, workbook := range workbooks {
		job := plantest.Job(workbook)
		var rows [][]string
		plantest.Must(0, members(t.Context(), job, func(row []string) error { rows = append(rows, slices.Clone(row)); return nil }))
		census := &valuation.Inputs[model.Inputs](job).Census
		for _, record := range sampleRecords(census) {
			id := idOf(census, record)
			explained := plantest.Must(explainMember(t.Context(), job, id))
			for _, total := range explained.Totals {
				listed := rows[record+1][slices.Index(rows[0], total.Key)]
				near(t, name+" "+id+" "+total.Key, total.Value, plantest.Must(strconv.ParseFloat(listed, 64)))
			}
			for _, e := range explained.Exhibits {
				if last, sum := len(e.Table.Rows)-1, 0.0; strings.HasPrefix(e.ID, "life-provision") {
					for row := range last {
						sum += e.Table.At(row, len(e.Table.Columns)-1).Value
					}
					near(t, name+" "+id+" "+e.ID, sum, e.Table.At(last, len(e.Table.Columns)-1).Value)
				}
			}
			workings := explained.Workings()
			if len(workings.Notices) > 0 {
				t.Errorf("%s, member %s: %s", name, id, workings.Notices[0].EN)
			}
			checkWording(t, append(explained.Exhibits, (&exhibit.Report{Sections: workings.Sections}).Exhibits()...))
		}
	}
}

func TestAnUnknownMemberIsRefusedWithAnExample(t *testing.T) {
	t.Parallel()
	_, err := explainMember(t.Context(), plantest.Job(plantest.Starter("group-life", locale.English)), "1")
	if problems, refused := errors.AsType[*input.Problems](err); !refused || !strings.Contains(problems.Error(), "“A001”") {
		t.Errorf("the error is %v", err)
	}
}
