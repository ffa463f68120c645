package deathbenefit_test

import (
	"slices"
	"testing"

	model "github.com/annexe-actuarial/annexe/model/deathbenefit"
)

// A banding gives the band that holds a value.
type banding func(int) model.Span

func byFiveYears(value int) model.Span { return model.Span{From: value / 5 * 5, To: value/5*5 + 4} }

func entrantsApart(service int) model.Span {
	if service == 0 {
		return model.Span{}
	}
	return model.Span{From: max(service/5*5, 1), To: service/5*5 + 4}
}

// grouped sums members up by age and, unless that banding is nil, by service.
func grouped(members []model.Member, ages func(model.Member) model.Span, service banding) (bands []model.Band) {
	places := map[model.Band]int{}
	for _, m := range members {
		band := model.Band{Status: m.Status, Sex: m.Sex, Group: m.Group, Ages: ages(m)}
		if service != nil && m.Status == model.Serving {
			band.HasService, band.Service = true, service(m.Service)
		}
		if _, known := places[band]; !known {
			places[band], bands = len(bands), append(bands, band)
		}
		bands[places[band]].Count += m.Count
		bands[places[band]].Salary += m.Count * m.Salary
	}
	return bands
}

func fiveAges(m model.Member) model.Span { return byFiveYears(m.Age) }

// openEnded has the outer bands that valuation reports print.
func openEnded(m model.Member) model.Span {
	switch {
	case m.Status == model.Serving && m.Age < 25:
		return model.Span{To: 24}
	case m.Status != model.Serving && m.Age < 50:
		return model.Span{To: 49}
	case m.Age >= 90:
		return model.Span{From: 90, To: 130}
	}
	return fiveAges(m)
}

func TestACensusAndItsBandsAgreeWithinOnePercent(t *testing.T) {
	for name, draw := range employers {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in, members := draw(6)
			in.Members = model.MemberList(members)
			want := project(t, in)
			in.Members = nil
			for _, in.Bands = range [][]model.Band{
				grouped(members, fiveAges, byFiveYears), grouped(members, openEnded, byFiveYears), grouped(members, fiveAges, entrantsApart),
			} {
				compare(t, project(t, in), want, 0.01)
			}
		})
	}
}

// Ages alone cannot say what entrants are like, so they agree with the records only while few members have been replaced.
func TestBandsOfAgeAloneAgreeForThreeYears(t *testing.T) {
	members := workforce(60000)
	in := fullPlan(members...)
	in.Horizon = 3
	want := project(t, in)
	var count, service [2][2]float64
	for _, tally := range want.Census {
		if tally.Status == model.Serving {
			count[tally.Group][tally.Sex] += tally.Count
			service[tally.Group][tally.Sex] += tally.Service
			in.Groups[tally.Group].Rates[tally.Sex].MeanService = service[tally.Group][tally.Sex] / count[tally.Group][tally.Sex]
		}
	}
	in.Members, in.Bands = nil, grouped(members, fiveAges, nil)
	compare(t, project(t, in), want, 0.01)
}

func TestAnOpenBandFallsAwayAsItsNeighbourDoes(t *testing.T) {
	// Each age has half as many people as the one before.
	in := fullPlan()
	in.Bands = []model.Band{{Status: model.Retired, Ages: model.Span{From: 85, To: 89}, Count: 31}, {Status: model.Retired, Ages: model.Span{From: 90, To: 130}, Count: 1}}
	census := project(t, in).Census
	near(t, "aged 90", census[5].Count, 0.5, 1e-6)
	near(t, "aged 91", census[6].Count, 0.25, 1e-6)
}

func TestSpreadingKeepsEachBandsTotals(t *testing.T) {
	for _, size := range []int{1, 3, 20, 500} {
		in := fullPlan()
		in.Bands = grouped(workforce(size), fiveAges, byFiveYears)
		var spread []model.Member
		for _, tally := range project(t, in).Census {
			spread = append(spread, model.Member{Status: tally.Status, Sex: tally.Sex, Group: tally.Group, Age: tally.Age, Count: tally.Count, Salary: tally.Salary / tally.Count})
		}
		got := grouped(spread, fiveAges, nil)
		for _, want := range grouped(workforce(size), fiveAges, nil) {
			band := got[slices.IndexFunc(got, func(b model.Band) bool {
				return b.Status == want.Status && b.Sex == want.Sex && b.Group == want.Group && b.Ages == want.Ages
			})]
			near(t, "count", band.Count, want.Count, 1e-9)
			near(t, "salaries", band.Salary, want.Salary, 1e-9)
		}
	}
}
