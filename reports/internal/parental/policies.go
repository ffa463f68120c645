package parental

import (
	"cmp"
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/trials"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Policies is a selection of the policies tested.
type policies []parental.PolicyResults

// A trait is one of the three settings of a policy.
type trait struct {
	of    func(parental.PolicyResults) float64
	axis  string
	label func(float64) locale.Text
}

var (
	target = trait{func(p parental.PolicyResults) float64 { return p.TargetWeeks }, "target",
		func(weeks float64) locale.Text { return counted("weeks", weeks) }}
	amortisation = trait{func(p parental.PolicyResults) float64 { return p.AmortisationYears }, "amortisation",
		func(years float64) locale.Text { return counted("years", years) }}
	limit = trait{func(p parental.PolicyResults) float64 { return p.Cap }, "cap",
		func(share float64) locale.Text { return say("policy.cap", 100*share) }}
)

func counted(unit string, count float64) locale.Text {
	switch {
	case count == 1:
		return say("count.one."+unit, count)
	case count < 2: // singular in French only; years are whole
		return say("count.under_two."+unit, count)
	default:
		return say("count."+unit, count)
	}
}

func policyLabel(p parental.Policy) locale.Text {
	return say("policy.label", target.label(p.TargetWeeks), amortisation.label(p.AmortisationYears), limit.label(p.Cap))
}

// policyTerms says what each of a policy's three numbers is.
func policyTerms(p parental.Policy) locale.Text {
	return say("policy.terms", target.label(p.TargetWeeks), amortisation.label(p.AmortisationYears), percentText(p.Cap))
}

// same allows for a percentage typed in one cell and as a fraction in another.
func same(a, b float64) bool { return math.Abs(a-b) < 1e-12 }

func (ps policies) where(t trait, value float64) policies {
	return slices.DeleteFunc(slices.Clone(ps), func(p parental.PolicyResults) bool { return !same(t.of(p), value) })
}

// levels returns the values that a trait takes, in increasing order.
func (ps policies) levels(t trait) []float64 {
	var levels []float64
	for _, p := range ps {
		levels = append(levels, t.of(p))
	}
	slices.Sort(levels)
	return slices.CompactFunc(levels, same)
}

func (o *outcome) inGrid(row int) bool {
	return o.table("policies").Column("grid").Values[row].Number != 0
}

// grid returns the policies among which the steadiest is chosen.
func (o *outcome) grid() policies {
	var grid policies
	for row, p := range o.Policies {
		if o.inGrid(row) {
			grid = append(grid, p)
		}
	}
	return grid
}

func steadiest(ps policies) (best parental.PolicyResults, found bool) {
	if len(ps) == 0 {
		return best, false
	}
	return slices.MinFunc(ps, func(a, b parental.PolicyResults) int { return cmp.Compare(a.LateDeviation, b.LateDeviation) }), true
}

func (o *outcome) isChosen(p parental.PolicyResults) bool {
	return o.policyKey(p.Policy) == o.policyKey(o.Chosen.Policy)
}

// tested returns the sheet's policies, then the chosen one if it is not among them.
func (o *outcome) tested() policies {
	if slices.ContainsFunc(o.Policies, o.isChosen) {
		return o.Policies
	}
	return append(slices.Clone(o.Policies), o.Chosen)
}

// A sweep is a bar chart along one trait of the policies.
type sweep struct {
	exhibit.Panel
	along  trait
	levels []float64 // NaN marks a break in the scale
}

func newSweep(title locale.Text, ps policies, along trait, y exhibit.Axis) *sweep {
	s := &sweep{Panel: exhibit.Panel{Title: title, X: axis(along.axis, countFormat), Y: y}, along: along}
	levels, step := ps.levels(along), math.Inf(1)
	for i := 1; i < len(levels); i++ {
		step = min(step, levels[i]-levels[i-1])
	}
	for i, level := range levels {
		// Bars are evenly spaced, and an empty place for each level not tested would read as a zero.
		if i > 0 && !same(level-levels[i-1], step) {
			s.levels, s.Categories = append(s.levels, math.NaN()), append(s.Categories, locale.Verbatim("…"))
		}
		s.levels, s.Categories = append(s.levels, level), append(s.Categories, locale.Number(level, locale.AsNeeded))
	}
	return s
}

// add draws policies that differ only along the sweep, with gaps where one was not tested.
func (s *sweep) add(label locale.Text, ps policies, statistic func(parental.PolicyResults) float64) *sweep {
	values := make([]float64, len(s.levels))
	for i, level := range s.levels {
		values[i] = math.NaN()
		if found := ps.where(s.along, level); len(found) > 0 {
			values[i] = statistic(found[0])
		}
	}
	s.Series = append(s.Series, exhibit.Series{Name: label, Mark: exhibit.Bars, Values: values})
	return s
}

// colourAmong gives a level of a trait the same colour in every panel that draws some of these policies.
func (ps policies) colourAmong(t trait, level float64) int {
	return 1 + slices.IndexFunc(ps.levels(t), func(other float64) bool { return same(other, level) })
}

// addCaps draws a series for each cap, in its colour among all the policies.
func (s *sweep) addCaps(ps, all policies, statistic func(parental.PolicyResults) float64) *sweep {
	for _, share := range ps.levels(limit) {
		s.add(limit.label(share), ps.where(limit, share), statistic)
		s.Series[len(s.Series)-1].Colour = all.colourAmong(limit, share)
	}
	return s
}

// swept gives an exhibit the sweeps that have policies, and says so of the others.
func swept(e exhibit.Exhibit, sweeps ...*sweep) exhibit.Exhibit {
	for _, s := range sweeps {
		if len(s.levels) > 0 {
			nameLoneBars(&s.Panel)
			e.Panels = append(e.Panels, s.Panel)
		} else {
			e.Notes = append(e.Notes, say("note.no_policy", s.Title))
		}
		if note := say("note.scale_break"); slices.ContainsFunc(s.levels, math.IsNaN) && !slices.Contains(e.Notes, note) {
			e.Notes = append(e.Notes, note)
		}
	}
	exhibit.ShareScales(e.Panels)
	return e
}

// atReference returns the policies on which amortisation periods are compared, and their target.
func (o *outcome) atReference() (policies, locale.Text) {
	weeks := o.parameter("reference_target_weeks").Number
	if len(o.tested().where(target, weeks)) == 0 {
		weeks = o.nearestSweptTarget()
	}
	return o.tested().where(target, weeks), target.label(weeks)
}

// nearestSweptTarget is the target nearest to the chosen one that has several
// amortisation periods to compare at the chosen cap, or else the chosen one.
func (o *outcome) nearestSweptTarget() float64 {
	capped := o.tested().where(limit, o.Chosen.Cap)
	nearest, distance := o.Chosen.TargetWeeks, math.Inf(1)
	for _, weeks := range capped.levels(target) {
		if gap := math.Abs(weeks - o.Chosen.TargetWeeks); gap < distance && len(capped.where(target, weeks).levels(amortisation)) > 1 {
			nearest, distance = weeks, gap
		}
	}
	return nearest
}

// byTarget returns the policies that differ from the chosen one by their target alone.
func (o *outcome) byTarget() (policies, locale.Text) {
	chosen := o.Chosen
	return o.tested().where(amortisation, chosen.AmortisationYears).where(limit, chosen.Cap),
		say("panel.by_target", amortisation.label(chosen.AmortisationYears))
}

func (o *outcome) capNote() locale.Text { return say("note.cap", percentText(o.Chosen.Cap)) }

func (o *outcome) rateChanges() exhibit.Exhibit {
	e := titled("figure-11")
	e.Notes = []locale.Text{say("note.changes", o.both().label())}
	y, change := axis("change", probabilityFormat), func(p parental.PolicyResults) float64 { return p.MeanChange }
	reference, weeks := o.atReference()
	targets, title := o.byTarget()
	return swept(e,
		newSweep(say("panel.by_amortisation", weeks), reference, amortisation, y).addCaps(reference, o.tested(), change),
		newSweep(title, targets, target, y).addCaps(targets, o.tested(), change))
}

func (o *outcome) rateDeviation() exhibit.Exhibit {
	e := titled("figure-13", o.late().label())
	e.Notes = []locale.Text{say("note.deviation")}
	grid := o.grid()
	if len(grid) == 0 {
		e.Notes = []locale.Text{say("note.no_grid")}
		return e
	}
	for _, share := range grid.levels(limit) {
		capped := grid.where(limit, share)
		s := newSweep(say("panel.cap", percentText(share)), capped, target, axis("deviation", trials.Finer(rateFormat)))
		for _, years := range capped.levels(amortisation) {
			s.add(say("series.amortised", amortisation.label(years)), capped.where(amortisation, years),
				func(p parental.PolicyResults) float64 { return p.LateDeviation })
			s.Series[len(s.Series)-1].Colour = grid.colourAmong(amortisation, years)
		}
		e = swept(e, s)
	}
	if finding := o.steadiestFinding(); !finding.IsZero() {
		e.Notes = append(e.Notes, finding)
	}
	return e
}

func (o *outcome) borrowing() exhibit.Exhibit {
	e := titled("figure-15")
	e.Notes = []locale.Text{say("note.borrowing"), o.capNote()}
	periods := func(title locale.Text, ps policies, along trait) *sweep {
		return newSweep(title, ps, along, axis("probability", probabilityFormat)).
			add(o.early().label(), ps, func(p parental.PolicyResults) float64 { return p.BorrowingEarly }).
			add(o.late().label(), ps, func(p parental.PolicyResults) float64 { return p.BorrowingLate })
	}
	targets, title := o.byTarget()
	reference, weeks := o.atReference()
	return swept(e,
		periods(say("panel.lettered", "A", title), targets, target),
		periods(say("panel.lettered", "B", say("panel.by_amortisation", weeks)), reference.where(limit, o.Chosen.Cap), amortisation))
}

func (o *outcome) largeChanges() exhibit.Exhibit {
	e := titled("figure-a-18", percentText(o.in.Funding.LargeChange))
	e.Notes = []locale.Text{say("note.large", o.both().label()), o.capNote()}
	reference, _ := o.atReference()
	compared := slices.Concat(reference, o.tested().where(target, o.Chosen.TargetWeeks)).where(limit, o.Chosen.Cap)
	s := newSweep(locale.Text{}, compared, amortisation, axis("probability", probabilityFormat))
	for _, weeks := range compared.levels(target) {
		s.add(say("series.target_of", target.label(weeks)), compared.where(target, weeks),
			func(p parental.PolicyResults) float64 { return p.LargeChange })
	}
	return swept(e, s)
}

func (o *outcome) ratesByPolicy() exhibit.Exhibit {
	e := titled("figure-a-19")
	grid, years := o.grid(), period{o.in.Funding.PolicyYear - 1, o.in.Horizon}
	if len(grid) == 0 {
		e.Notes = []locale.Text{say("note.no_grid")}
		return e
	}
	e.Notes = []locale.Text{say("note.mean_rate")}
	caps, periods := grid.levels(limit), len(grid.levels(amortisation))
	if len(caps) == 1 {
		e.Notes = append(e.Notes, say("note.cap", percentText(caps[0])))
	}
	for _, weeks := range grid.levels(target) {
		panel := yearPanel(years, axis("rate", rateFormat))
		panel.Title = say("series.target_of", target.label(weeks))
		for _, p := range grid.where(target, weeks) {
			label := amortisation.label(p.AmortisationYears)
			if len(caps) > 1 {
				label = locale.Join(", ", label, limit.label(p.Cap))
			}
			colour := grid.colourAmong(amortisation, p.AmortisationYears) + periods*(grid.colourAmong(limit, p.Cap)-1)
			panel.Series = append(panel.Series, exhibit.Series{Name: label, Colour: colour, Values: years.each(p.MeanRate.At)})
		}
		e.Panels = append(e.Panels, panel)
	}
	exhibit.ShareScales(e.Panels)
	return e
}

func (o *outcome) policyTable() exhibit.Exhibit {
	e := titled("policies")
	t := exhibit.NewTable(say("axis.target"), say("axis.amortisation"), say("column.cap"))
	t.AddColumn(say("header.rate_in", o.late().label()), say("series.mean"))
	t.AddColumn(say("header.rate_in", o.late().label()), say("header.deviation"))
	t.AddColumn(say("header.change"), say("series.mean"))
	t.AddColumn(say("header.change"), say("header.above", percentText(o.in.Funding.LargeChange)))
	t.AddColumn(say("header.borrowing"), o.early().label())
	t.AddColumn(say("header.borrowing"), o.late().label())
	t.AddColumn(say("header.remark"))
	best, _ := steadiest(o.grid())
	targetFormat, capFormat := exactly(o.tested().levels(target), exhibit.Plain), exactly(o.tested().levels(limit), exhibit.Percent(0))
	for row, p := range o.tested() {
		var remarks []locale.Text
		tone := exhibit.Normal
		if o.isChosen(p) {
			remarks, tone = append(remarks, say("remark.chosen")), exhibit.Strong
		}
		switch inGrid := row < len(o.Policies) && o.inGrid(row); {
		case inGrid && p.Policy == best.Policy && len(o.grid()) > 1:
			remarks = append(remarks, say("remark.steadiest"))
		case inGrid:
			remarks = append(remarks, say("remark.grid"))
		}
		cells := []exhibit.Cell{
			exhibit.Number(p.TargetWeeks, targetFormat),
			exhibit.Number(p.AmortisationYears, exhibit.Plain), exhibit.Number(p.Cap, capFormat),
			exhibit.Number(p.LateRate, rateFormat), exhibit.Number(p.LateDeviation, trials.Finer(rateFormat)),
			exhibit.Number(p.MeanChange, probabilityFormat), exhibit.Number(p.LargeChange, probabilityFormat),
			exhibit.Number(p.BorrowingEarly, probabilityFormat), exhibit.Number(p.BorrowingLate, probabilityFormat),
			exhibit.Label(locale.Join(", ", remarks...)),
		}
		for i := range cells {
			cells[i].Tone = tone
		}
		t.Add(exhibit.Body, cells...)
	}
	e.Table = t
	e.Notes = []locale.Text{say("note.borrowing"), say("note.changes", o.both().label()), say("note.deviation")}
	if len(o.grid()) > 0 {
		e.Notes = append(e.Notes, say("note.grid"))
	}
	return e
}

// exactly gives a format the decimals, up to four, that show a column of inputs unrounded.
func exactly(values []float64, format exhibit.Format) exhibit.Format {
	return catalogue.Exactly(format, 4, values...)
}

func (o *outcome) tradeOff() exhibit.Exhibit {
	e := titled("policy-trade-off", o.late().label())
	groups := []exhibit.Series{
		{Name: say("series.other_policies"), Mark: exhibit.Points, Colour: greyColour},
		{Name: say("series.grid"), Mark: exhibit.Points, Colour: mainColour},
		{Name: say("series.chosen"), Mark: exhibit.Points, Colour: rateColour},
	}
	for row, p := range o.tested() {
		s := &groups[0]
		if o.isChosen(p) {
			s = &groups[2]
		} else if o.inGrid(row) {
			s = &groups[1]
		}
		s.X, s.Values, s.Labels = append(s.X, p.LateDeviation), append(s.Values, p.BorrowingLate), append(s.Labels, policyLabel(p.Policy))
	}
	e.Panels = []exhibit.Panel{{
		Layout: exhibit.Scatter, X: axis("deviation", trials.Finer(rateFormat)),
		Y:      exhibit.Axis{Title: say("header.borrowing"), Format: probabilityFormat, FromZero: true},
		Series: slices.DeleteFunc(groups, func(s exhibit.Series) bool { return len(s.X) == 0 }),
	}}
	e.Notes = []locale.Text{say("note.trade_off")}
	return e
}
