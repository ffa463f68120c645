package tables_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/model/deathbenefit"
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// importer imports made-up files into a starter, one after the other.
type importer struct {
	*testing.T
	path string
	done tables.Imported // by the last import
}

func newImporter(t *testing.T, model string, language locale.Language) *importer {
	var starter bytes.Buffer
	i := &importer{T: t}
	i.must(tables.WriteStarter(&starter, model, language))
	i.path = i.save("plan.xlsx", starter.String())
	return i
}

func (i *importer) must(err error) {
	if i.Helper(); err != nil {
		i.Fatal(err)
	}
}

func (i *importer) save(name, content string) string {
	path := filepath.Join(i.TempDir(), name)
	i.must(os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (i *importer) take(choices tables.Import, contents ...string) (err error) {
	var imports []tables.Import
	for _, content := range contents {
		choices.File, err = tables.ReadStandard(i.Context(), i.save("table.txt", content))
		i.must(err)
		imports = append(imports, choices)
	}
	var written bytes.Buffer
	if i.done, err = tables.WriteImported(i.Context(), &written, i.path, imports...); err == nil {
		i.path = i.save("plan.xlsx", written.String())
	}
	return err
}

// wantWarnings holds that the last import warned of each thing, or of nothing if none is given.
func (i *importer) wantWarnings(wanted ...string) {
	i.Helper()
	warned := (&input.Problems{Language: locale.English, List: i.done.Warnings}).Error()
	for _, want := range wanted {
		if !strings.Contains(warned, want) {
			i.Errorf("no warning of %q in: %s", want, warned)
		}
	}
	if len(wanted) == 0 && len(i.done.Warnings) > 0 {
		i.Errorf("warned: %s", warned)
	}
}

func (i *importer) open() *tables.Workbook {
	workbook, err := tables.Open(i.Context(), i.path, tables.Options{})
	i.must(err)
	return workbook
}

func madeUpRate(sex life.Sex, age int) float64 {
	return min(math.Round(float64(30-10*int(sex))*math.Pow(1.1, float64(age)))/1e6, 1)
}

func madeUpFactor(sex life.Sex, year int) float64 { return float64(2040-year+int(sex)) / 2000 }

func madeUpXTbML(name, content string, sex life.Sex, years ...int) string {
	var values strings.Builder
	axes := `<AxisDef id="Age"/>`
	for age := 15; age <= 115; age++ {
		if len(years) == 0 {
			fmt.Fprintf(&values, `<Axis><Y t="%d">%v</Y></Axis>`, age, madeUpRate(sex, age))
		}
		for _, year := range years {
			axes = `<AxisDef id="Age"/><AxisDef id="Year"/>`
			fmt.Fprintf(&values, `<Axis t="%d"><Axis><Y t="%d">%v</Y></Axis></Axis>`, age, year, madeUpFactor(sex, year))
		}
	}
	return fmt.Sprintf(`<XTbML><ContentClassification><ContentType>%s</ContentType><TableName>%s - %s</TableName></ContentClassification>`+
		`<Table><MetaData>%s</MetaData><Values>%s</Values></Table></XTbML>`, content, name, []string{"Male", "Female"}[sex], axes, &values)
}

func madeUpMortality(sex life.Sex) string { return madeUpXTbML("AB2014", "Annuitant Mortality", sex) }

func madeUpScale(sex life.Sex) string {
	return madeUpXTbML("Scale", "Projection Scale", sex, 2014, 2015, 2016)
}

func ratesOf(workbook *tables.Workbook, group int, sex life.Sex) deathbenefit.Rates {
	return workbook.Inputs().(*deathbenefit.Inputs).Groups[group].Rates[sex]
}

func TestImportedRatesAndScaleApplyToEveryoneOfTheirSex(t *testing.T) {
	i := newImporter(t, "death-benefit", locale.French)
	for sex := range life.Sex(2) {
		i.must(i.take(tables.Import{Key: "mortality"}, madeUpMortality(sex)))
	}
	i.must(i.take(tables.Import{Key: "improvement"}, madeUpScale(0), madeUpScale(1)))
	workbook := i.open()
	for group := range 2 {
		for sex := range life.Sex(2) {
			rates := ratesOf(workbook, group, sex)
			for _, mortality := range []deathbenefit.Mortality{rates.Mortality, rates.DisabledMortality} {
				if mortality.BaseYear != 2014 || mortality.Rates.At(67) != madeUpRate(sex, 67) {
					t.Errorf("group %d, sex %d: %v in %d", group, sex, mortality.Rates.At(67), mortality.BaseYear)
				}
			}
			if got := rates.Improvement.At(67, 2015); math.Abs(got-madeUpFactor(sex, 2015)) > 1e-15 {
				t.Errorf("group %d, sex %d: improvement %v", group, sex, got)
			}
		}
	}
	if workbook.Inputs().(*deathbenefit.Inputs).Assumptions.ImprovementAtYearEnd {
		t.Error("the scale's factors lower the next year's rates")
	}
	if convention, _ := workbook.Parameter("improvement_at_year_end"); !strings.Contains(convention.Source.FR, "échelle importée") {
		t.Errorf("the convention's source is %q", convention.Source.FR)
	}
}

func TestAnImportLeavesOtherPeopleAndTheUsersSheetsAlone(t *testing.T) {
	i := newImporter(t, "death-benefit", locale.English)
	file, err := excelize.OpenFile(i.path)
	i.must(err)
	_, err = file.NewSheet("My notes")
	i.must(err)
	i.must(file.SetCellFormula("My notes", "A1", "1+1"))
	i.must(file.Save())
	before := i.open()

	// The starter's female columns name no group, so they overlap the officers' without being replaced.
	i.must(i.take(tables.Import{Key: "mortality.officer.female"}, madeUpMortality(1)))
	after := i.open()
	if got := ratesOf(after, 0, 1).Mortality.Rates.At(67); got != madeUpRate(1, 67) {
		t.Errorf("female officers die at %v", got)
	}
	for _, other := range [][2]int{{0, 0}, {1, 0}, {1, 1}} {
		old, kept := ratesOf(before, other[0], life.Sex(other[1])).Mortality, ratesOf(after, other[0], life.Sex(other[1])).Mortality
		for age := range 116 {
			if math.Abs(kept.Rates.At(age)/old.Rates.At(age)-1) > 1e-13 || kept.BaseYear != old.BaseYear {
				t.Fatalf("%v at %d: %v became %v", other, age, old.Rates.At(age), kept.Rates.At(age))
			}
		}
	}
	file, err = excelize.OpenFile(i.path)
	i.must(err)
	if formula, _ := file.GetCellFormula("My notes", "A1"); formula != "1+1" {
		t.Errorf("the user's formula is %q", formula)
	}
}

func madeUpLifeTable(years ...int) string {
	text := "Nowhere, Life tables (period 1x1), Males\n\nYear Age mx qx ex\n"
	for _, year := range years {
		for age := range 111 {
			text += fmt.Sprintf("%d %d%s 0.5 %v 20\n", year, age, strings.Repeat("+", age/110), madeUpRate(life.Sex(year%2), age))
		}
	}
	return text
}

func TestEveryStarterTakesOneYearOfALifeTable(t *testing.T) {
	for _, starter := range tables.Starters() {
		i, key := newImporter(t, starter, locale.English), "mortality"
		if starter == "pension" {
			key = "pensioner_rates" // its mortality is a formula
		}
		i.must(i.take(tables.Import{Key: key, Year: 2021}, madeUpLifeTable(2020, 2021)))
		workbook, taken := i.open(), 0
		table := workbook.Table(key)
		row := slices.IndexFunc(table.Columns[0].Values, func(age input.Value) bool { return age.Number == 67 })
		for _, column := range table.Series() {
			if column.Traits["sex"] != "male" {
				continue
			}
			taken++
			isDated := column.Key == "male_2021" || workbook.Model() == "plan" // whose formulas give the year
			if !isDated || column.Values[row].Number != madeUpRate(1, 67) {
				t.Errorf("%s: %s has %v", starter, column.Key, column.Values[row].Number)
			}
		}
		if taken != 1 {
			t.Errorf("%s has %d columns for men", starter, taken)
		}
	}
}

func TestPlainTablesFillNamedAndFixedColumns(t *testing.T) {
	i := newImporter(t, "parental-insurance", locale.English)
	const history = "year,North,South\n1990,1.5,2.1\n1991,1.6,\n"
	i.must(i.take(tables.Import{Key: "fertility_elsewhere"}, history))
	i.must(i.take(tables.Import{Key: "fertility_history", Column: "north"}, history))
	i.must(i.take(tables.Import{Key: "uptake_history.participation", Unit: input.Percent}, "year,share\n1990,80\n"))
	workbook := i.open()
	if south := workbook.Table("fertility_elsewhere").Column("south").Values; south[0].Number != 2.1 || !south[1].Blank {
		t.Errorf("south %v", south)
	}
	if own := workbook.Table("fertility_history").Column("total_fertility").Values; len(own) != 2 || own[1].Number != 1.6 {
		t.Errorf("history %v", own)
	}
	if got := workbook.Table("uptake_history").Column("participation").Values[0].Number; got != 0.8 {
		t.Errorf("participation %v", got)
	}
}

func TestATableThatDoesNotFitSaysWhatToChoose(t *testing.T) {
	i := newImporter(t, "death-benefit", locale.English)
	selectAndUltimate, err := os.ReadFile(filepath.Join("internal", "standard", "testdata", "select.xml"))
	i.must(err)
	mortality, dated := tables.Import{Key: "mortality"}, tables.Import{Key: "mortality", BaseYear: 2020}
	for _, test := range []struct {
		choices       tables.Import
		content, want string
	}{
		{mortality, string(selectAndUltimate), "Choose the ultimate table with --table 2"},
		{tables.Import{Key: "mortality", Table: 2}, string(selectAndUltimate), "--base-year"},
		{mortality, madeUpScale(0), "Choose --as improvement"},
		{mortality, madeUpLifeTable(2020, 2021), "2020 to 2021. Choose one with --year"},
		{tables.Import{Key: "mortality", Column: "mx", Year: 2020}, madeUpLifeTable(2020), "no probabilities of death"},
		{mortality, "Age,Life expectancy\n60,25\n61,24\n", "no probabilities of death"},
		{mortality, "Age,0,1\n60,0.01,0.02\n", "durations of a select table"},
		{dated, "Age,Male\n30,0.5\n31,0.6\n", "--unit"},
		{dated, "Age,Male (%)\n30,0.5\n31,150\n", "B3: Age 31: "},
		{dated, "Age,Male (%)\n30,0.5\n31,\n32,0.6\n", "no value between 30 and 32"},
		{dated, "Age,Male (%)\n30-34,0.5\n35-39,0.6\n", "bands such as “30-34”"},
		{dated, "Year,Male (%)\n2030,0.5\n", "rows are by “Year”"},
		{tables.Import{Key: "mortality.mael"}, madeUpMortality(0), "male, female"},
		{tables.Import{Key: "members"}, madeUpMortality(0), "--census"},
	} {
		if err := i.take(test.choices, test.content); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

func TestEveryModelJudgesAndShowsMortalityInBothLanguages(t *testing.T) {
	sideBySide, survival := "Hommes;;;Femmes\nÂge;qx;;Âge;qx\n", "Age,Male,Female\n"
	for age := range 111 {
		male, female := madeUpRate(life.Male, age), madeUpRate(life.Female, age)
		sideBySide += strings.ReplaceAll(fmt.Sprintf("%d;%f;;%d;%f\n", age, male, age, female), ".", ",")
		survival += fmt.Sprintf("%d,%f,%f\n", age, 1-male, 1-female)
	}
	for at, model := range []string{"death-benefit", "veterans", "parental-insurance"} {
		language := []locale.Language{locale.French, locale.English}[at%2]
		i, choices := newImporter(t, model, language), tables.Import{Key: "mortality", BaseYear: 2014}
		if err := i.take(choices, survival); err == nil || !strings.Contains(err.Error(), "surviv") && !strings.Contains(err.Error(), "survie") {
			t.Errorf("%s: %v", model, err)
		}
		i.must(i.take(choices, sideBySide))
		i.wantWarnings()
		if got := i.open().Table("mortality").Column("female_2014").Values[67].Number; got != madeUpRate(life.Female, 67) {
			t.Errorf("%s: %v", model, got)
		}
		if notes := locale.Join(" ", i.done.Notes...); !strings.Contains(notes.EN, "Life expectancy at 65") || !strings.Contains(notes.FR, "espérance de vie à 65") {
			t.Errorf("%s: %s", model, notes.EN)
		}
	}
}
