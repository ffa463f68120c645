package deathbenefit

import (
	"slices"

	model "github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// readMembers takes the individual records if there are any, and else the grouped ones.
func (b *builder) readMembers() {
	grouped := b.Table("members")
	place := b.Place("valuation_date")
	switch {
	case b.Census != nil:
		place = b.Census.Review.Place
		if grouped.Rows() > 0 && place.File == grouped.Place.File {
			b.Warn(grouped.Place, "death-benefit.problem.two_censuses", place.Sheet)
		}
		b.readIndividuals()
	case grouped.Rows() > 0:
		place = grouped.Place
		b.readBands(grouped)
	}
	if b.headcount == 0 && b.Errors() == 0 {
		b.Fail(place, "death-benefit.problem.no_members", grouped.Title)
	}
}

// note records that the tables must cover a member.
func (b *builder) note(m model.Member) {
	p := &b.present[m.Group][m.Sex]
	if !p.any() || m.Age < p.youngest {
		p.youngest = m.Age
	}
	p.statuses[m.Status] = true
	if m.Status == model.Serving {
		p.oldTerms = p.oldTerms || m.Terms == model.OldTerms || m.Terms == model.TermsByService && m.Service >= b.in.Census.OldTermsService
	}
}

// A bandRow gives the cells of one row of the grouped census.
type bandRow func(column string) input.Value

func rowOf(table *input.Table, row int) bandRow {
	return func(column string) input.Value { return table.Column(column).Values[row] }
}

func (b *builder) readBands(table *input.Table) {
	for row := range table.Rows() {
		band := b.band(rowOf(table, row))
		b.checkBand(band, rowOf(table, row))
		for earlier, other := range b.in.Bands {
			if overlap(band, other) {
				b.Fail(rowOf(table, row)("age").Place, "death-benefit.problem.bands_overlap", rowOf(table, earlier)("age").Place.Row)
				break
			}
		}
		b.in.Bands = append(b.in.Bands, band)
		b.headcount += band.Count
		if band.Count > 0 && band.Group != model.AllGroups {
			longest := band.Ages.To - b.in.Census.YoungestEntryAge
			if band.HasService {
				longest = band.Service.To
			}
			b.note(model.Member{Status: band.Status, Sex: band.Sex, Terms: band.Terms, Group: band.Group, Age: band.Ages.From, Service: longest})
		}
	}
	for row, band := range b.in.Bands {
		if band.Count > 0 && band.Group == model.AllGroups && band.Status != model.Serving {
			b.noteInAllGroups(band, rowOf(table, row))
		}
	}
}

func (b *builder) band(cell bandRow) model.Band {
	span := func(value input.Value) model.Span {
		return model.Span{From: int(min(value.Number, anyAge.High+1)), To: int(min(value.Upper, anyAge.High+1))}
	}
	band := model.Band{
		Status:     model.Status(slices.Index(statuses, cell("status").Key)),
		Sex:        life.Sex(slices.Index(sex.Choices, cell("sex").Key)),
		Terms:      model.Terms(slices.Index(terms, cell("terms").Key) + 1),
		Group:      b.groupIndex(cell("group")),
		Ages:       span(cell("age")),
		HasService: !cell("service").Blank,
		Count:      cell("count").Number,
		Salary:     cell("salary").Number,
		Benefit:    cell("benefit").Number,
	}
	if band.HasService {
		band.Service = span(cell("service"))
	}
	return band
}

// groupIndex returns AllGroups for a blank, unless the plan has only one group.
func (b *builder) groupIndex(name input.Value) int {
	if len(b.groups) == 1 {
		return 0
	}
	if name.Blank {
		return model.AllGroups
	}
	return slices.IndexFunc(b.groups, func(group input.Value) bool { return group.Key == name.Key })
}

func (b *builder) checkBand(band model.Band, cell bandRow) {
	row := cell("status").Place
	row.Column = 0
	oldest := min(band.Ages.To, b.in.LastAge)
	if band.Status == model.Serving && band.Ages.From < b.in.Provisions.ExitAge {
		oldest = min(oldest, b.in.Provisions.ExitAge-1)
	}
	switch {
	case band.Ages.From < 0 || band.Ages.From > b.in.LastAge:
		b.Fail(cell("age").Place, "death-benefit.problem.past_last_age", band.Ages.From, b.in.LastAge)
	case band.Count == 0 && band.Salary+band.Benefit > 0:
		b.Fail(cell("count").Place, "death-benefit.problem.amount_without_members")
	case band.Status == model.Serving && band.Group == model.AllGroups:
		b.Fail(row, "death-benefit.problem.no_group")
	case band.Service.From < 0 || band.Service.From > band.Ages.To ||
		band.Count > 0 && band.Status == model.Serving && band.Service.From > max(oldest-b.in.Census.YoungestEntryAge, 0):
		b.Fail(cell("service").Place, "death-benefit.problem.band_service", band.Service.From, oldest, b.in.Census.YoungestEntryAge)
	case band.Count == 0:
	case band.Salary > 0 && band.Benefit > 0:
		b.Fail(cell("benefit").Place, "death-benefit.problem.salary_and_benefit")
	case band.Salary+band.Benefit == 0 && b.needsSalary(band.Status, band.Ages.From):
		b.Fail(row, "death-benefit.problem.no_amount")
	case band.Benefit > 0 && !b.given("census_multiple"):
		b.Fail(b.Place("census_multiple"), "death-benefit.problem.no_census_multiple")
	case b.needsSalary(band.Status, band.Ages.From):
		b.reviewAmount(band, cell)
	}
}

// reviewAmount warns of an amount that is in the wrong unit, is a mean and not
// a total, or shows only the paid-up insurance of members who have more.
func (b *builder) reviewAmount(band model.Band, cell bandRow) {
	const least, most = 1e3, 5e6 // dollars a member
	place, mean := cell("salary").Place, (band.Salary+band.Benefit)/band.Count
	if band.Benefit > 0 {
		place = cell("benefit").Place
	}
	hasTermCover := band.Ages.From < b.in.Provisions.PaidUpAge || b.in.Census.TermCoverKept > 0
	switch {
	case mean < least || mean > most:
		b.Warn(place, "death-benefit.problem.band_amount", locale.Number(mean, 0))
	case band.Benefit > 0 && mean <= b.in.Provisions.PaidUpAmount && hasTermCover:
		b.Warn(place, "death-benefit.problem.band_only_paid_up")
	}
}

// needsSalary is false once the reductions have left only the paid-up amount.
func (b *builder) needsSalary(status model.Status, age int) bool {
	return status == model.Serving || b.in.Provisions.Remaining(age) > 0
}

// overlap reports whether someone could be counted in both bands.
func overlap(a, b model.Band) bool {
	meet := func(x, y model.Span) bool { return x.From <= y.To && y.From <= x.To }
	return a.Status == b.Status && a.Sex == b.Sex && a.Group == b.Group && a.Terms == b.Terms &&
		meet(a.Ages, b.Ages) && (!a.HasService || !b.HasService || meet(a.Service, b.Service))
}

func (b *builder) noteInAllGroups(band model.Band, cell bandRow) {
	split := false
	for g := range b.groups {
		if b.present[g][band.Sex].statuses[model.Serving] {
			b.note(model.Member{Status: band.Status, Sex: band.Sex, Group: g, Age: band.Ages.From})
			split = true
		}
	}
	if !split {
		b.Fail(cell("sex").Place, "death-benefit.problem.cannot_split")
	}
}

// readMeanService gives what spreads over service the bands that do not state theirs.
func (b *builder) readMeanService() {
	table := b.Table("mean_service")
	for row := range table.Rows() {
		cell := rowOf(table, row)
		rates := &b.in.Groups[b.groupIndex(cell("group"))].Rates[slices.Index(sex.Choices, cell("sex").Key)]
		rates.MeanService = cell("mean_service").Number
		if b.Bool("use_entry_ages") {
			rates.MeanEntryAge = cell("entry_age").Number
		}
	}
	for row, band := range b.in.Bands {
		if band.Status != model.Serving || band.HasService || band.Count == 0 || band.Group == model.AllGroups {
			continue
		}
		if rates := &b.in.Groups[band.Group].Rates[band.Sex]; rates.MeanEntryAge+rates.MeanService == 0 {
			cell := rowOf(b.Table("members"), row)
			b.Fail(cell("age").Place, "death-benefit.problem.no_mean_service", locale.Join(", ", b.groups[band.Group].Text, cell("sex").Text), table.Title)
		}
	}
}
