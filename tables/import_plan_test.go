package tables_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// newTermCover is a plan that pays 1,000 if a new member, a man of 40, dies in the next three years. There is no interest.
func newTermCover(t *testing.T, language locale.Language, mortality string) *importer {
	i, file := &importer{T: t}, excelize.NewFile()
	for name, rows := range map[string][][]any{
		"About":       {{"Model", "plan"}, {"Format version", 1}, {"Language", string(language)}},
		"Parameters":  {{"Key", "Value"}, {"valuation_date", "2014-12-31"}, {"discount_rate", 0}},
		"Definitions": {{"Name", "Formula"}, {"dying", mortality}},
		"Decrements":  {{"Name", "Timing", "Rate"}, {"expiry", "start", "IF(time>=3, 1, 0)"}, {"death", "middle", "dying"}},
		"Provisions":  {{"Name", "On", "Amount", "Form"}, {"Cover", "death", "1000", "lump sum"}},
		"Census":      {{"Id", "Status", "Sex", "Age", "Service"}, {"A1", "active", "male", 40, 0}},
	} {
		_, err := file.NewSheet(name)
		i.must(err)
		for at, row := range rows {
			cell, _ := excelize.CoordinatesToCellName(1, at+1)
			i.must(file.SetSheetRow(name, cell, &row))
		}
	}
	var written bytes.Buffer
	i.must(file.Write(&written))
	i.path = i.save("plan.xlsx", written.String())
	return i
}

// wantCover holds that the cover costs what three years' rates of death make it.
func (i *importer) wantCover(rates ...float64) {
	i.Helper()
	compiled, err := plan.Compile(i.open().Inputs().(*plan.Inputs))
	i.must(err)
	results, err := compiled.Value(i.Context(), nil)
	i.must(err)
	got := results.Sum(func(part plan.Part) float64 { return part.PresentValue })
	if want := 1000 * (1 - (1-rates[0])*(1-rates[1])*(1-rates[2])); math.Abs(got-want) > 1e-9 {
		i.Errorf("the cover costs %v, not %v", got, want)
	}
}

func TestAPlanValuesWithAnImportedSelectTable(t *testing.T) {
	const selectAndUltimate = "Issue age,1,2,Ultimate\n39,0.0009,0.0018,0.0027\n40,0.001,0.002,0.003\n41,0.0011,0.0022,0.0033\n"
	for _, language := range []locale.Language{locale.English, locale.French} {
		i := newTermCover(t, language, "insured")
		i.must(i.take(tables.Import{Key: "insured"}, selectAndUltimate))
		i.wantCover(0.001, 0.002, 0.003)

		// Now the plan is whole, and the name is one that it has.
		i.must(i.take(tables.Import{Key: "insured"}, strings.ReplaceAll(selectAndUltimate, "0.00", "0.01")))
		i.wantCover(0.011, 0.012, 0.013)
	}
}

func TestAPlanImprovesImportedRatesByAnImportedScale(t *testing.T) {
	i := newTermCover(t, locale.French, "IMPROVED(base_2014, scale_b, 2014)")
	i.must(i.take(tables.Import{Key: "base_2014"}, madeUpMortality(life.Male), madeUpMortality(life.Female)))
	i.must(i.take(tables.Import{Key: "scale_b"}, madeUpScale(life.Male), madeUpScale(life.Female)))
	i.wantWarnings()
	first, later := 1-madeUpFactor(life.Male, 2015), 1-madeUpFactor(life.Male, 2016)
	i.wantCover(madeUpRate(life.Male, 40)*first, madeUpRate(life.Male, 41)*first*later, madeUpRate(life.Male, 42)*first*later*later)
}

func TestATableThatNoFormulaReadsYetCanBeFilledInTwoSteps(t *testing.T) {
	i := newTermCover(t, locale.English, "1%*(1+time)")
	for sex := range life.Sex(2) {
		i.must(i.take(tables.Import{Key: "new_rates"}, madeUpMortality(sex)))
		if notes := locale.Join(" ", i.done.Notes...).EN; !strings.Contains(notes, "name it in one as new_rates") {
			t.Error(notes)
		}
	}
	i.edit(func(file *excelize.File) { i.must(file.SetCellStr("Definitions", "B2", "new_rates")) })
	i.wantCover(madeUpRate(life.Male, 40), madeUpRate(life.Male, 41), madeUpRate(life.Male, 42))
	if female := i.open().Table("new_rates").Column("female"); female == nil {
		t.Error("the second import is lost")
	}
}

func TestSelectRatesThatGiveWayToUltimateOnesAreNoSlip(t *testing.T) {
	i := newTermCover(t, locale.English, "insured")
	i.must(i.take(tables.Import{Key: "insured"}, "Issue age,1,2,Ultimate\n39,0.0004,0.0008,0.0027\n40,0.0005,0.001,0.003\n"))
	for _, warning := range i.open().Warnings() {
		if strings.Contains(warning.Message.EN, "jumps") {
			t.Error(warning.Message.EN)
		}
	}
}
