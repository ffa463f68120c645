package plan

import (
	"fmt"
	"testing"
)

func TestMistakesOfEveryStageComeInOnePass(t *testing.T) {
	provisions := rows{
		{"Name", "On", "Amount", "Form"},
		{"Misspelt", "retired", "2*servise", "lump sum"},
		{"Divided", "retired", "1/(age - 70)", "lump sum"},
		{"Blank", "retired", "bonus", "lump sum"},
	}
	census := func(bonus any) rows {
		return rows{{"Status", "Age", "Bonus"}, {"retired", 70, 1}, {"retired", 71, bonus}, {"vested", 50, 1}}
	}
	for name, test := range map[string]struct {
		sheets sheets
		want   []string
	}{
		"formulas alone": {sheets{"Census": census(nil)}, []string{"Provisions!C3", "Provisions!C4"}},
		// The refused cell is blank to the model, which must not say so a second time.
		"the census": {sheets{"Census": census("lots")}, []string{"Census!C3", "Provisions!C3"}},
		"a parameter": {
			sheets{"Census": census(1), "Parameters": parameters([]any{"assets", "lots"})}, []string{"Parameters!B4"},
		},
		"a definition": {
			sheets{"Census": census(1), "Definitions": {{"Name", "Formula"}, {"a"}, {"b", "2*a"}}}, []string{"Definitions!B2"},
		},
		"a cycle": {
			sheets{"Census": census(1), "Definitions": {{"Name", "Formula"}, {"a", "b"}, {"b", "2*a"}}},
			[]string{"cycle", "Provisions!C3"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			test.sheets["Provisions"] = provisions
			_, err := open(t, paying(nil, test.sheets))
			want := append([]string{"servise", "vested"}, test.want...)
			for _, part := range want {
				wantProblem(t, problemsOf(err), part)
			}
			if got := len(problemsOf(err)); got != len(want) {
				t.Errorf("%d problems, want %d:\n%v", got, len(want), err)
			}
		})
	}
}

func TestARefusedRateBringsNoFaultAtAgesThatNobodyReaches(t *testing.T) {
	_, err := open(t, paying(nil, sheets{
		"Decrements": {{"Name", "Timing", "Rate"}, {"retirement", "start", "IF(age>=65, 1, 0"}, {"death", "middle", "f"}},
		"Provisions": {{"Name", "On", "Amount", "Form"}, {"Gift", "retirement, death", "1/(age - 60.5)", "lump sum"}},
		"Census":     {{"Age", "Service"}, {60, 5}},
		"F":          {{"Age", "All (%)"}, {"20-64", 1}},
	}))
	wantProblem(t, problemsOf(err), "Decrements!C2")
	wantProblem(t, problemsOf(err), "Provisions!C2", "division by zero")
	if got := len(problemsOf(err)); got != 2 {
		t.Errorf("%d problems, want 2:\n%v", got, err)
	}
}

func TestACensusMayGiveAgesAlone(t *testing.T) {
	wantValue(t, mustOpen(t, paying(nil, sheets{
		"Decrements": {{"Name", "Timing", "Rate"}, {"expiry", "start", 1}},
		"Provisions": {{"Name", "On", "Amount", "Form"}, {"Gift", "expiry", "age", "lump sum"}},
		"Census":     {{"Age"}, {35}, {70}},
	})), 105)
}

func TestATablesHeaderFindsATextThatComesLateInTheCensus(t *testing.T) {
	const clerks = 1500
	census := rows{{"Id", "Status", "Age", "Corps"}}
	for id := range clerks {
		census = append(census, []any{fmt.Sprint(id), "retired", 70, "Clerks"})
	}
	wantValue(t, mustOpen(t, paying("f", sheets{
		"Census": append(census, []any{"last", "retired", 70, "Police"}),
		"F":      {{"Age", "All", "Police"}, {"0+", 1, 100}},
	})), clerks+100)
}

func TestInFrenchRetirementIsNotTheStatusOfTheRetired(t *testing.T) {
	wantValue(t, mustOpen(t, paying(nil, sheets{
		"Decrements": {{"Nom", "Moment", "Taux"}, {"Retraite", "début", 1}},
		"Provisions": {
			{"Nom", "Sur", "Montant", "Forme"}, {"Départ", "retraite", 10, "capital"}, {"Don", "retraité", 1, "capital"},
		},
		"Census": {{"Statut", "Âge"}, {"actif", 60}, {"Retraité", 70}, {"RETRAITE", 75}},
	})), 12)
}
