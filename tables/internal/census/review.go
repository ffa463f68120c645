package census

import (
	"bytes"
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// review reconciles the records to the file. Its warnings reach the reports,
// which get shared, so they name cells and never what a person's cell holds.
func (l *layout) review(records *Records, whole *part, merged []grid.Span) {
	records.Review = input.Review{Place: l.place, Read: whole.read, Used: records.Len(), Totals: l.controlTotals(whole), Unused: l.unused}
	for reason, rows := range whole.asides.rows {
		if len(rows) > 0 {
			aside := input.SetAside{Reason: locale.T(reasonKeys[reason]), Rows: len(rows), First: l.at(int(rows[0])-1, wholeRow)}
			records.Review.SetAside = append(records.Review.SetAside, aside)
		}
	}
	found, last := &whole.findings, records.rows[records.Len()-1]
	for _, row := range whole.asides.rows[aNote] {
		if row < last {
			found.warn(int(row)-1, wholeRow, "census.note_among_records")
		}
	}
	if records.Len() > 1 && slices.Equal(whole.short, []int32{last}) {
		found.fail(int(last)-1, wholeRow, grid.Fault{Key: "census.truncated"})
	} else {
		for _, row := range whole.short {
			found.warn(int(row)-1, wholeRow, "census.uneven_row")
		}
	}
	if slices.Contains(lastRowsOfExcel, last) {
		found.warn(int(last)-1, wholeRow, "census.last_row")
	}
	for _, field := range l.fields {
		findMerged(records, field, merged, found)
	}
}

// unusedColumns lists the columns that are not read. One with no header counts if the first rows give it a value.
func (l *layout) unusedColumns(headings []heading, rows []line) []input.UnusedColumn {
	var unused []input.UnusedColumn
	for position, heading := range headings {
		read := l.boundAt(position) != nil
		filled := func(row line) bool { return cellAt(row.cells, position).Kind != grid.Empty }
		if header := strings.Join(strings.Fields(heading.whole), " "); !read && (header != "" || slices.ContainsFunc(rows, filled)) {
			unused = append(unused, input.UnusedColumn{Header: header, Place: l.at(l.lastRow, position)})
		}
	}
	return unused
}

// warnOfHiddenColumns points out the columns that are read although nobody sees them.
func (l *layout) warnOfHiddenColumns(rows []line, problems *problem.List) {
	for _, field := range l.fields {
		isHidden := func(row line) bool { return cellAt(row.cells, field.position).Marks&grid.InHiddenColumn != 0 }
		if slices.ContainsFunc(rows, isHidden) {
			problems.Warn(l.at(-1, field.position), "files.hidden_column")
		}
	}
}

// lastRowsOfExcel are where .xls and .xlsx sheets end, and with them any longer file that was opened and saved there.
var lastRowsOfExcel = []int32{1 << 16, 1 << 20}

// findMerged refuses a cell merged over several records, all but one of which would read as blank.
func findMerged(records *Records, field bound, merged []grid.Span, found *findings) {
	for _, span := range merged {
		if field.position < span.Left || field.position > span.Right {
			continue
		}
		top := span.Top + 1
		if field.position == span.Left {
			top++
		}
		if at, _ := slices.BinarySearch(records.rows, int32(top)); at < records.Len() && int(records.rows[at]) <= span.Bottom+1 {
			found.fail(int(records.rows[at])-1, field.position, grid.Fault{Key: "census.merged"})
		}
	}
}

// findDuplicates reports each record whose id an earlier one has.
func (l *layout) findDuplicates(records *Records, found *findings) {
	if idsAscend(records) {
		return
	}
	// A slot holds the high bits of an id's hash above its record's number, from 1.
	const recordBits = 23
	slots, seed := make([]uint32, 2<<bits.Len(uint(records.Len()))), maphash.MakeSeed()
	for record := range records.Len() {
		id := records.id(record)
		if len(id) == 0 {
			continue
		}
		hash := maphash.Bytes(seed, id)
		mark := uint32(hash>>32) >> recordBits
		for at := hash; ; at++ {
			slot := &slots[at&uint64(len(slots)-1)]
			if *slot == 0 {
				*slot = mark<<recordBits | uint32(record+1)
				break
			}
			if earlier := int(*slot&(1<<recordBits-1)) - 1; *slot>>recordBits == mark && bytes.Equal(id, records.id(earlier)) {
				l.reportDuplicate(string(id), int(records.rows[record]), int(records.rows[earlier]), found)
				break
			}
		}
	}
}

// reportDuplicate counts rows from 1.
func (l *layout) reportDuplicate(id string, row, earlier int, found *findings) {
	key := "census.duplicate_id"
	switch {
	case l.id.loose && l.saved:
		found.warn(row-1, l.id.position, "census.lenient.duplicate", earlier)
		return
	case l.id.loose:
		key = "census.duplicate_number"
	}
	arguments := []any{grid.Quote(grid.Cell{Kind: grid.Text, Text: id}), earlier}
	found.fail(row-1, l.id.position, grid.Fault{Key: key, Arguments: arguments})
}

// idsAscend reports whether the file is sorted by id, as most are, which proves them distinct.
func idsAscend(records *Records) bool {
	for record := 1; record < records.Len(); record++ {
		before, id := records.id(record-1), records.id(record)
		if len(before) > len(id) || len(before) == len(id) && bytes.Compare(before, id) >= 0 {
			return false
		}
	}
	return true
}
