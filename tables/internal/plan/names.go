package plan

import (
	"maps"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/model/formula"
	model "github.com/annexe-actuarial/annexe/model/plan"
	"github.com/annexe-actuarial/annexe/tables/internal/compose"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// The names that have a meaning in every plan, in both languages.
var (
	variables   = builtins(model.Variable)
	assumptions = builtins(model.Assumption)
	functions   = builtins(model.Function)
)

func builtins(role model.Role) []string {
	var names []string
	for _, builtin := range model.Builtins() {
		if builtin.Role == role {
			names = append(append(names, builtin.Name), builtin.French...)
		}
	}
	return names
}

// english returns the English name of a variable, an assumption or a function, and any other name as it is.
func english(name string) string {
	for _, builtin := range model.Builtins() {
		if slices.Contains(builtin.French, name) {
			return builtin.Name
		}
	}
	return name
}

// nameOf spells a name as the model holds it. An assumption takes its English name, so
// that a sheet Mortalité has the key of a sheet Mortality in changes and comparisons.
func nameOf(written string) string {
	whole, series, hasSeries := strings.Cut(formula.Fold(written), ".")
	if slices.Contains(assumptions, whole) {
		whole = english(whole)
	}
	if hasSeries {
		return whole + "." + series
	}
	return whole
}

// spellingsOf returns the names to which nameOf gives this one.
func spellingsOf(name string) []string {
	spellings := []string{name}
	for _, builtin := range model.Builtins() {
		if builtin.Role == model.Assumption && builtin.Name == name {
			spellings = append(spellings, builtin.French...)
		}
	}
	return spellings
}

func isFunction(written string) bool {
	for inEnglish, inFrench := range formula.Functions() {
		if strings.EqualFold(written, inEnglish) || strings.EqualFold(written, inFrench) {
			return true
		}
	}
	return slices.Contains(functions, formula.Fold(written))
}

// namesGuide is the sheet that lists what a formula can read.
func namesGuide() compose.Guide {
	blocks := map[model.Role]*compose.Block{
		model.Variable:     {Heading: locale.T("plan.guide.variables")},
		model.Assumption:   {Heading: locale.T("plan.guide.assumptions")},
		model.FundVariable: {Heading: locale.T("plan.guide.fund")},
		model.Function:     {Heading: locale.T("plan.guide.functions")},
	}
	add := func(block *compose.Block, written, meaning locale.Text) {
		block.Rows = append(block.Rows, []locale.Text{locale.Verbatim(written.EN), locale.Verbatim(written.FR), meaning})
	}
	for _, builtin := range model.Builtins() {
		written := locale.Text{EN: builtin.Name, FR: builtin.French[0]}
		if builtin.Role == model.Function {
			arguments := locale.T("plan.arguments." + builtin.Name)
			written = locale.Text{EN: strings.ToUpper(written.EN) + arguments.EN, FR: strings.ToUpper(written.FR) + arguments.FR}
		}
		add(blocks[builtin.Role], written, locale.T("plan.meaning."+builtin.Name))
	}
	add(blocks[model.Function], locale.T("plan.guide.table"), locale.T("plan.meaning.table"))
	add(blocks[model.Function], locale.T("plan.guide.series"), locale.T("plan.meaning.series"))

	excel, inFrench := compose.Block{Heading: locale.T("plan.guide.excel")}, formula.Functions()
	for _, name := range slices.Sorted(maps.Keys(inFrench)) {
		add(&excel, locale.Text{EN: name, FR: inFrench[name]}, locale.T("plan.guide.as_in_excel"))
	}
	return compose.Guide{
		Key: "names", Widths: []float64{34, 40, 80},
		Header: []locale.Text{locale.T("plan.guide.english"), locale.T("plan.guide.french"), locale.T("plan.guide.meaning")},
		Blocks: []compose.Block{
			*blocks[model.Variable], *blocks[model.Assumption], *blocks[model.FundVariable], *blocks[model.Function], excel,
		},
	}
}
