package sections

import (
	"strconv"

	"github.com/annexe-actuarial/annexe/reports/internal/engine"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// RunRecord gives what it takes to repeat a run. Prior may be nil.
func RunRecord(generator string, main engine.Case, prior *tables.Workbook) exhibit.Section {
	shown := newTable("run-record", "record.title", exhibit.Input, "record.item", "assumptions.value")
	table := shown.Table
	table.Add(exhibit.Body, worded("record.version"), verbatim(generator))
	table.Add(exhibit.Body, worded("record.model"),
		exhibit.Label(locale.T("exhibit.with_unit", locale.T(main.Workbook.Model()+".name"), main.Workbook.Model())))
	table.Add(exhibit.Body, worded("scenarios.scenario"), verbatim(main.Name))
	addProvenance(table, main.Workbook)
	if prior != nil {
		table.Add(exhibit.Heading, worded("record.prior"))
		addProvenance(table, prior)
	}
	shown.Notes = []locale.Text{locale.T("record.note")}
	return newSection("run-record", shown)
}

func addProvenance(table *exhibit.Table, workbook *tables.Workbook) {
	if seed, has := workbook.Parameter("seed"); has && !seed.Value.Blank {
		table.Add(exhibit.Body, worded("record.seed"), verbatim(strconv.FormatFloat(seed.Value.Number, 'f', -1, 64)))
	}
	changes := worded("record.no_changes")
	if len(workbook.Changes()) > 0 {
		changes = verbatim(listChanges(workbook.Changes()))
	}
	table.Add(exhibit.Body, worded("record.changes"), changes)
	for _, file := range workbook.Files() {
		table.Add(exhibit.Body, worded("record.hash", file.Name), verbatim(file.SHA256))
	}
}
