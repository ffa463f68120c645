package parental

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Positions in exhibit.Palette, so that a quantity keeps its colour across figures.
const (
	mainColour   = 1
	rateColour   = 2
	secondColour = 3
	greyColour   = 8
)

func axis(key string, format exhibit.Format) exhibit.Axis {
	return exhibit.Axis{Title: say("axis." + key), Format: format}
}

// yearPanel returns an empty chart over some years.
func yearPanel(years period, y exhibit.Axis) exhibit.Panel {
	return exhibit.Panel{Categories: exhibit.Sequence(years.from, years.to), X: exhibit.Axis{Title: locale.T("column.year"), Format: exhibit.Plain}, Y: y}
}

// nameLoneBars puts in the title what a legend would say, as a single series of bars gets none.
func nameLoneBars(panel *exhibit.Panel) {
	if len(panel.Series) == 1 {
		panel.Title = locale.Join(", ", panel.Title, panel.Series[0].Name)
	}
}

func (o *outcome) yearsOf(fan parental.Fan) period { return period{fan.First, o.in.Horizon} }

func (o *outcome) band(label locale.Text, fan parental.Fan, colour int) exhibit.Series {
	years := o.yearsOf(fan)
	return exhibit.Series{
		Name: label, Mark: exhibit.Band, Colour: colour,
		Values: years.each(func(year int) float64 { return fan.At(year).Low }),
		Upper:  years.each(func(year int) float64 { return fan.At(year).High }),
	}
}

// fanPanel draws a quantity's band and its mean.
func (o *outcome) fanPanel(fan parental.Fan, y exhibit.Axis) exhibit.Panel {
	panel := yearPanel(o.yearsOf(fan), y)
	panel.Series = []exhibit.Series{
		o.band(say("series.band", o.confidence()), fan, mainColour),
		{Name: say("series.mean"), Colour: mainColour, Values: o.yearsOf(fan).each(func(year int) float64 { return fan.At(year).Mean })},
	}
	return panel
}

// withExtremes adds the lowest and highest trial of each year.
func (o *outcome) withExtremes(fan parental.Fan, y exhibit.Axis) []exhibit.Panel {
	panel, years := o.fanPanel(fan, y), o.yearsOf(fan)
	panel.Series = append(panel.Series,
		exhibit.Series{Name: say("choice.max"), Mark: exhibit.Dashed, Colour: secondColour, Values: years.each(func(year int) float64 { return fan.At(year).Max })},
		exhibit.Series{Name: say("choice.min"), Mark: exhibit.Dashed, Colour: rateColour, Values: years.each(func(year int) float64 { return fan.At(year).Min })})
	return []exhibit.Panel{panel}
}

func (o *outcome) bandNote() locale.Text {
	tail := (1 - o.in.Confidence) / 2
	return say("note.band", percentText(tail), float64(o.in.Trials))
}

func (o *outcome) fertilityFan() exhibit.Exhibit {
	e := titled("figure-4", o.parameter("region").Text, o.yearsOf(o.Fertility).label())
	e.Panels = o.withExtremes(o.Fertility, axis("children", childrenFormat))
	completed := o.CompletedFertility
	e.Notes = []locale.Text{o.bandNote(), say("note.completed", o.in.Fertility.Schedule.Last(), o.in.Horizon,
		childrenFormat.Text(completed.Mean), childrenFormat.Text(completed.Low), childrenFormat.Text(completed.High))}
	if ages := o.in.Fertility.Schedule; ages.Last()-ages.First() > o.in.Horizon-o.in.StartYear {
		e.Notes[1] = locale.Join(" ", e.Notes[1], say("note.completed_earlier", o.in.StartYear))
	}
	return e
}

func (o *outcome) birthsFan() exhibit.Exhibit {
	e := titled("figure-5", o.parameter("region").Text, o.yearsOf(o.Births).label())
	e.Panels = o.withExtremes(o.Births, axis("births", countFormat))
	e.Notes = []locale.Text{o.bandNote()}
	return e
}

func (o *outcome) uptakeTable() exhibit.Exhibit {
	e := titled("table-1")
	e.Table = exhibit.NewTable(say("header.period"), say("series.mean"))
	e.Table.AddColumn(say("series.band", o.confidence()), say("header.low"))
	e.Table.AddColumn(say("series.band", o.confidence()), say("header.high"))
	add := func(key string, fan parental.Fan) {
		e.Table.Add(exhibit.Heading, exhibit.Label(say("result."+key)))
		for _, decade := range o.decades() {
			band := decade.average(fan)
			row := e.Table.Add(exhibit.Body, exhibit.Label(decade.label()),
				exhibit.Number(band.Mean, shareFormat), exhibit.Number(band.Low, shareFormat), exhibit.Number(band.High, shareFormat))
			e.Table.Rows[row].Indent = 1
		}
	}
	add("participation", o.Participation)
	add("utilisation", o.Utilisation)
	e.Notes = []locale.Text{say("note.decades"), say("note.uptake_level")}
	return e
}

func (o *outcome) labourMarket() exhibit.Exhibit {
	e := titled("figure-8", o.yearsOf(o.RetirementAge).label())
	age, duration := o.fanPanel(o.RetirementAge, axis("age", yearsFormat)), o.fanPanel(o.RetirementYears, axis("years", yearsFormat))
	age.Title, duration.Title = say("result.retirement_age"), say("result.retirement_years")

	// Employment is drawn from a few years below the age where it starts to move.
	const lead = 5
	profile := o.Employment
	ages := period{min(max(o.in.Labour.ShiftFromAge-lead, profile.Start.First()), profile.Start.Last()), profile.Start.Last()}
	bound := func(pick func(x, y float64) float64, low, high life.Curve) []float64 {
		return ages.each(func(age int) float64 { return pick(low.At(age), high.At(age)) })
	}
	employment := yearPanel(ages, axis("employment", shareFormat))
	employment.Title, employment.X.Title, employment.Y.FromZero = say("panel.employment"), locale.T("column.age"), true
	employment.Series = []exhibit.Series{
		{
			Name: say("series.band_in", o.confidence(), o.in.Horizon), Mark: exhibit.Band, Colour: mainColour,
			Values: bound(math.Min, profile.Low, profile.High), Upper: bound(math.Max, profile.Low, profile.High),
		},
		{Name: say("series.in", o.in.Horizon), Colour: mainColour, Values: ages.each(profile.Mean.At)},
		{Name: say("series.in", o.in.StartYear), Mark: exhibit.Dashed, Colour: rateColour, Values: ages.each(profile.Start.At)},
	}
	e.Panels = []exhibit.Panel{age, duration, employment}
	e.Notes = []locale.Text{o.bandNote(), say("note.employment", o.in.Horizon)}
	return e
}

// fundPanel draws a fund in weeks, and its contribution rate on the right-hand axis.
func (o *outcome) fundPanel(financing parental.Financing) exhibit.Panel {
	fund := o.Funds[financing]
	panel := o.fanPanel(fund.Weeks, axis("weeks", weeksFormat))
	rates := []float64{math.NaN()} // the opening year has a fund but no rate
	for _, account := range fund.Accounts {
		rates = append(rates, account.Rate)
	}
	panel.Y2 = axis("rate", rateFormat)
	panel.Series = append(panel.Series, exhibit.Series{Name: say("series.rate"), Mark: exhibit.Dashed, Secondary: true, Colour: rateColour, Values: rates})
	return panel
}

func (o *outcome) currentRateFund() exhibit.Exhibit {
	e := titled("figure-9")
	e.Subtitle = say("subtitle.current", rateFormat.Text(o.in.Funding.CurrentRate), o.in.Funding.PolicyYear)
	panel := o.fundPanel(parental.Current)
	panel.Y2.FromZero = true
	panel.Series = append([]exhibit.Series{
		o.band(say("series.high_volatility"), o.Funds[parental.Current].Weeks, mainColour),
		o.band(say("series.moderate_volatility"), o.Funds[parental.CurrentModerate].Weeks, secondColour),
	}, panel.Series[1:]...)
	e.Panels = []exhibit.Panel{panel}
	e.Notes = []locale.Text{say("note.volatility"), o.bandNote(), say("note.mean_weeks")}
	return e
}

func (o *outcome) equilibriumFunds() exhibit.Exhibit {
	e := titled("figure-10")
	constant, variable := o.fundPanel(parental.Constant), o.fundPanel(parental.Variable)
	constant.Title, variable.Title = say("panel.constant"), say("panel.variable")
	e.Panels = []exhibit.Panel{constant, variable}
	exhibit.ShareScales(e.Panels)
	e.Notes = []locale.Text{o.constantFinding(), o.variableFinding(), o.bandNote(), say("note.mean_weeks")}
	return e
}

func (o *outcome) chosenRate() exhibit.Exhibit {
	e := titled("figure-12")
	e.Subtitle = say("subtitle.policy", policyTerms(o.in.Funding.Chosen))
	e.Panels = []exhibit.Panel{o.fanPanel(o.ChosenRate, axis("rate", rateFormat))}
	e.Notes = []locale.Text{o.bandNote()}
	return e
}

func (o *outcome) chosenFund() exhibit.Exhibit {
	e := titled("figure-14")
	e.Subtitle = say("subtitle.policy", policyTerms(o.in.Funding.Chosen))
	weeks := o.Funds[parental.Chosen].Weeks
	panel := o.fanPanel(weeks, axis("weeks", weeksFormat))
	panel.Y.FromZero = true
	panel.Series = append(panel.Series, exhibit.Series{
		Name: say("series.target"), Mark: exhibit.Dashed, Colour: greyColour,
		Values: o.yearsOf(weeks).each(func(int) float64 { return o.in.Funding.Chosen.TargetWeeks }),
	})
	e.Panels = []exhibit.Panel{panel}
	e.Notes = []locale.Text{o.bandNote()}
	return e
}
