package deathbenefit

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	model "github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/valuation"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

const (
	bandWidth           = 5 // years of age
	totalCountColumn    = 3 // of a summary of members
	deferredCountColumn = 1 // of Table 14
)

// A selection picks some of the members.
type selection func(model.Tally) bool

func isDeferred(t model.Tally) bool { return t.Status == model.Deferred }

func (o *outcome) total(selected selection) (total model.Tally) {
	total, _ = o.totalWithAges(selected)
	return total
}

func (o *outcome) totalWithAges(selected selection) (total model.Tally, ages float64) {
	for _, t := range o.Census {
		if selected(t) {
			total.Count += t.Count
			total.Service += t.Service
			total.Benefit += t.Benefit
			ages += t.Count * float64(t.Age)
		}
	}
	return total, ages
}

// bySex returns a selection's men, its women, and both.
func bySex(selected selection) [3]selection {
	of := func(sex life.Sex) selection { return func(t model.Tally) bool { return t.Sex == sex && selected(t) } }
	return [3]selection{of(life.Male), of(life.Female), selected}
}

// A category is the members that one table sums up.
type category struct {
	status model.Status // Retired includes those disabled for their own occupation
	group  string       // of serving members
}

func (o *outcome) selection(c category) selection {
	return func(t model.Tally) bool {
		if t.Status == model.Serving {
			return c.status == model.Serving && o.in.Groups[t.Group].Name == c.group
		}
		return t.Status == c.status || t.Status == model.DisabledOwnOccupation && c.status == model.Retired
	}
}

// memberSummaries are Tables 10 to 13. Groups past the second get Tables 11-2, 11-3 and so on.
func (o *outcome) memberSummaries(prior *previous) (summaries []exhibit.Exhibit) {
	groups := o.workbook.Table("groups")
	for g, group := range o.in.Groups {
		id := "table-" + strconv.Itoa(10+min(g, 1))
		if g > 1 {
			id += "-" + strconv.Itoa(g)
		}
		title := cell(groups, "title", g).Text
		if title.IsZero() {
			title = word("table-10", cell(groups, "group", g).Text)
		}
		summaries = append(summaries, o.summary(exhibit.New(id, title), category{model.Serving, group.Name}, prior))
	}
	return append(summaries,
		o.summary(exhibit.New("table-12", word("table-12")), category{status: model.DisabledAnyOccupation}, prior),
		o.summary(exhibit.New("table-13", word("table-13")), category{status: model.Retired}, prior))
}

func (o *outcome) summary(e exhibit.Exhibit, c category, prior *previous) exhibit.Exhibit {
	e.Subtitle, e.Origin = word("as_at", o.date()), exhibit.Input
	if o.total(o.selection(c)).Count == 0 {
		e.Notes = []locale.Text{word("note.nobody")}
		return e
	}
	amounts, spread := word("header.basic_benefits"), word("note.spread")
	e.Notes = []locale.Text{word("note.completed_years")}
	if c.status != model.Serving {
		amounts, spread = word("header.insurance"), word("note.spread_ages")
		e.Notes = []locale.Text{word("note.completed_age"), word("note.unreduced")}
	}
	if len(o.in.Bands) > 0 {
		e.Notes = append(e.Notes, spread)
	}
	if o.workbook.Review() == nil {
		e.Source = valuation.Provenance(o.workbook.Table("members"))
	}
	e.Table = exhibit.NewTable(locale.T("column.age"))
	for _, heading := range []locale.Text{word("header.number"), amounts} {
		for _, sex := range sexHeaders() {
			e.Table.AddColumn(heading, sex)
		}
	}
	o.addAgeBands(e.Table, o.selection(c))
	if averages, known := o.priorAverages(c, prior); known {
		addAverages(e.Table, prior.date, c, averages)
		e.Notes = append(e.Notes, prior.note())
	}
	addAverages(e.Table, o.date(), c, o.averages(c))
	return e
}

func sexHeaders() []locale.Text {
	return []locale.Text{locale.T("choice.male"), locale.T("choice.female"), locale.T("exhibit.total")}
}

func (o *outcome) addAgeBands(t *exhibit.Table, selected selection) {
	youngest, oldest := o.in.LastAge, 0
	for _, tally := range o.Census {
		if selected(tally) {
			youngest, oldest = min(youngest, tally.Age), max(oldest, tally.Age)
		}
	}
	for from := youngest - youngest%bandWidth; from <= oldest; from += bandWidth {
		band := func(tally model.Tally) bool { return tally.Age/bandWidth == from/bandWidth && selected(tally) }
		cells := o.summaryCells(locale.Verbatim(fmt.Sprintf("%d-%d", from, from+bandWidth-1)), band)
		for _, column := range []int{totalCountColumn, 2 * totalCountColumn} {
			cells[column] = cells[column].With(exhibit.Sum(len(t.Rows), column-2, len(t.Rows), column-1))
		}
		t.Add(exhibit.Body, cells...)
	}
	cells := o.summaryCells(locale.T("exhibit.total"), selected)
	for column := range cells {
		cells[column] = cells[column].With(exhibit.Sum(0, column, len(t.Rows)-1, column))
	}
	t.Add(exhibit.Total, cells...)
}

func (o *outcome) summaryCells(name locale.Text, selected selection) []exhibit.Cell {
	var counts, amounts []exhibit.Cell
	for _, part := range bySex(selected) {
		total := o.total(part)
		counts, amounts = append(counts, exhibit.Number(total.Count, people)), append(amounts, exhibit.Number(total.Benefit, exhibit.Scaled(1e-3, 0)))
	}
	return slices.Concat([]exhibit.Cell{exhibit.Label(name)}, counts, amounts)
}

// An average is NaN where there is nobody, or nothing is known.
type average struct{ age, service, benefit float64 }

func (o *outcome) averages(c category) (averages [3]average) {
	for i, part := range bySex(o.selection(c)) {
		total, ages := o.totalWithAges(part)
		// Half a year turns a mean of completed years into a mean exact age, which the report prints.
		averages[i] = average{ages/total.Count + 0.5, total.Service / total.Count, total.Benefit / total.Count}
	}
	return averages
}

func (o *outcome) priorAverages(c category, prior *previous) (averages [3]average, known bool) {
	if old := prior.computed; old != nil {
		return old.averages(c), old.total(old.selection(c)).Count > 0
	}
	sheet := o.workbook.Table("prior_members")
	for i, sex := range []string{"male", "female", "all"} {
		averages[i] = average{math.NaN(), math.NaN(), math.NaN()}
		for row := range sheet.Rows() {
			if cell(sheet, "status", row).Key != statusKeys[c.status] || cell(sheet, "group", row).Key != c.group || cell(sheet, "sex", row).Key != sex {
				continue
			}
			known = true
			averages[i].age, averages[i].benefit = cell(sheet, "mean_age", row).Number, cell(sheet, "mean_benefit", row).Number
			if service := cell(sheet, "mean_service", row); !service.Blank {
				averages[i].service = service.Number
			}
		}
	}
	return averages, known && !prior.date.IsZero()
}

// statusKeys are the workbook's names of the statuses.
var statusKeys = map[model.Status]string{
	model.Serving: "serving", model.Retired: "retired", model.DisabledAnyOccupation: "disabled_3a",
	model.DisabledOwnOccupation: "disabled_3b", model.Deferred: "deferred",
}

func addAverages(t *exhibit.Table, date locale.Text, c category, averages [3]average) {
	heading := []exhibit.Cell{label("row.averages", date)}
	ages, services, benefits := []exhibit.Cell{label("row.exact_age")}, []exhibit.Cell{exhibit.Label(locale.T("column.service"))}, []exhibit.Cell{label("row.mean_benefit")}
	for i, a := range averages {
		heading = append(heading, exhibit.Label(sexHeaders()[i]))
		ages = append(ages, exhibit.Number(a.age, exhibit.Decimal(1)))
		services = append(services, exhibit.Number(a.service, exhibit.Decimal(1)))
		benefits = append(benefits, exhibit.Number(a.benefit, exhibit.Decimal(0)))
	}
	t.Rows[t.Add(exhibit.Heading, heading...)].Gap = true
	addIndented(t, ages...)
	if c.status == model.Serving {
		addIndented(t, services...)
	}
	addIndented(t, benefits...)
}

// deferredSummary is Table 14.
func (o *outcome) deferredSummary() exhibit.Exhibit {
	e := exhibit.New("table-14", word("table-14"))
	e.Subtitle, e.Origin = word("as_at", o.date()), exhibit.Input
	total := o.total(isDeferred)
	if total.Count == 0 {
		e.Notes = []locale.Text{word("note.nobody")}
		return e
	}
	e.Table = exhibit.NewTable(word("header.participants"), word("header.number"), word("header.term_thousands"))
	e.Table.Add(exhibit.Body, label("choice.deferred"), exhibit.Number(total.Count, people), exhibit.Number(total.Benefit, exhibit.Scaled(1e-3, 0)))
	if !o.in.Provisions.CoverDeferred {
		e.Notes = []locale.Text{word("notice.deferred", people.Text(total.Count))}
	}
	return e
}
