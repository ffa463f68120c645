package census

import (
	"slices"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
)

// HoldsRecords reports whether a sheet has rows under the headers of a census.
// Unless groups count, it must name people, since a model's own tables have such headers too.
func HoldsRecords(file *grid.File, sheet string, setup Setup, groupsCount bool) bool {
	start, err := readTop(file, sheet)
	return err == nil && newVocabulary(setup, &problem.List{}).headsRecords(start, groupsCount)
}

func (v *vocabulary) headsRecords(start top, groupsCount bool) bool {
	header, found := v.findHeader(start.lines)
	if !found || header.last == len(start.lines)-1 {
		return false
	}
	namesPeople := slices.ContainsFunc(header.headings, func(h heading) bool {
		return h.column != nil && (h.column.Key == "id" || h.column.Key == birthKey)
	})
	return namesPeople && header.known() >= summaryColumns || groupsCount && header.known() > summaryColumns
}

// warnOfOtherSheets points out records on the other sheets of a census's file, with a header or carrying on without one.
func (r reading) warnOfOtherSheets(l *layout) {
	for _, name := range r.file.Names() {
		if name == l.place.Sheet || decode.IsNote(name) {
			continue
		}
		start, err := readTop(r.file, name)
		if err == nil && len(start.lines) > 0 && (r.headsRecords(start, true) || l.newRowReader().looksLikeRecord(start.lines[0].cells)) {
			r.problems.Warn(input.Place{File: r.file.Name(), Sheet: name}, "census.other_sheet")
		}
	}
}
