package layout

import (
	"cmp"
	"errors"
	"regexp"
	"slices"

	"github.com/annexe-actuarial/annexe/model/formula"
	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A row is one line of the sheet Own exhibits.
type row struct {
	id, kind, title, label, series, format, years, note input.Value
}

// An ownExhibit is the rows that share an id.
type ownExhibit struct {
	id   string
	rows []row
}

// first returns the first cell of a column that is filled in, or else the first row's.
func (o ownExhibit) first(column func(row) input.Value) input.Value {
	return column(o.rows[max(slices.IndexFunc(o.rows, func(r row) bool { return !column(r).Blank }), 0)])
}

func readSheet(workbook *tables.Workbook) (all []ownExhibit) {
	sheet := workbook.OwnExhibits()
	for i := range sheet.Rows() {
		cell := func(column string) input.Value { return sheet.Column(column).Values[i] }
		r := row{cell("id"), cell("kind"), cell("title"), cell("label"), cell("series"), cell("format"), cell("years"),
			cell("note")}
		id := exhibit.ID(r.id.Text.EN)
		at := slices.IndexFunc(all, func(o ownExhibit) bool { return o.id == id })
		if at < 0 {
			at, all = len(all), append(all, ownExhibit{id: id})
		}
		all[at].rows = append(all[at].rows, r)
	}
	return all
}

// OwnIDs returns the ids of the exhibits that a workbook declares.
func OwnIDs(workbook *tables.Workbook) (ids []string) {
	for _, own := range readSheet(workbook) {
		ids = append(ids, own.id)
	}
	return ids
}

// An ownBuilder lays out the user's exhibits, and gathers all their problems.
type ownBuilder struct {
	*Builder
	problems []input.Problem
	failure  error // of a scenario that could not be run
}

// Own lays out the sheet Own exhibits. Taken are the ids of Annexe's own exhibits, where a final * stands for any ending.
// The only warnings among the problems are of rows that need a previous valuation.
func Own(scope *catalogue.Scope, taken []string) (exhibit.Section, []input.Problem, error) {
	b := &ownBuilder{Builder: newBuilder(scope)}
	b.french = scope.Main.Workbook.Language() == locale.French
	section := exhibit.Section{ID: "own-exhibits", Title: locale.T("own.section")}
	for _, own := range readSheet(scope.Main.Workbook) {
		b.checkID(own, taken)
		section.Exhibits = append(section.Exhibits, b.exhibit(own))
	}
	return section, b.problems, cmp.Or(b.failure, b.Finish())
}

func (b *ownBuilder) fail(cell input.Value, message locale.Text) {
	b.problems = append(b.problems, input.Problem{Place: cell.Place, Message: message})
}

// usableID keeps an id fit for a file's name and a link, apart from the page's own anchors.
var usableID, reservedID = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,59}$`), regexp.MustCompile(`^(page|section)-`)

func (b *ownBuilder) checkID(own ownExhibit, taken []string) {
	switch cell := own.rows[0].id; {
	case !usableID.MatchString(own.id):
		b.fail(cell, locale.T("own.bad_id", cell.Text))
	case exhibit.Listed(taken, own.id) || reservedID.MatchString(own.id):
		b.fail(cell, locale.T("own.taken_id", own.id))
	}
}

// An ownLine is a row whose formula and format are sound.
type ownLine struct {
	row
	Line
	formula *catalogue.Formula
}

// lines returns the rows that can be shown, and a note for each that needs a previous valuation.
func (b *ownBuilder) lines(own ownExhibit) (lines []ownLine, notes []locale.Text) {
	for _, r := range own.rows {
		line := ownLine{row: r, Line: Line{Series: r.series.Text.EN, Label: r.label.Text}}
		if !r.format.Blank {
			format, err := catalogue.ParseFormat(r.format.Text.EN)
			b.report(r.format, err)
			line.Format = cmp.Or(format, Whole)
		}
		var err error
		line.formula, err = b.scope.Compile(line.Series, b.french)
		switch mistake, _ := errors.AsType[*catalogue.Error](err); {
		case mistake != nil && mistake.NoPrior:
			b.problems = append(b.problems, input.Problem{Place: r.series.Place,
				Message: locale.T("own.left_out", mistake.Message), Warning: true})
			notes = append(notes, locale.T("own.no_prior", cmp.Or(line.Label, r.series.Text)))
		case err != nil:
			b.report(r.series, err)
		case line.formula.Type == formula.Text:
			b.fail(r.series, locale.T("own.text"))
		default:
			lines = append(lines, line)
		}
	}
	return lines, notes
}

func (b *ownBuilder) report(cell input.Value, err error) {
	if mistake, found := errors.AsType[*catalogue.Error](err); found {
		b.fail(cell, mistake.Message)
	} else {
		b.failure = cmp.Or(b.failure, err)
	}
}
