package amend

import "testing"

func TestOnlyReferencesToTheSheetAreRenamed(t *testing.T) {
	for formula, want := range map[string]string{
		`387.5*Rates!B12`:                     `387.5*'Old rates'!B12`,
		`SUM('rates'!$B$2:$B$9)-RATES!C:C`:    `SUM('Old rates'!$B$2:$B$9)-'Old rates'!C:C`,
		`SUM(Rates!B2:Rates!B9)`:              `SUM('Old rates'!B2:'Old rates'!B9)`,
		`SUM(Rates:Last!B2,'A b:Rates'!B2)`:   `SUM('Old rates:Last'!B2,'A b:Old rates'!B2)`,
		`(Rates!A1:A3,Rates!C1:C3)`:           `('Old rates'!A1:A3,'Old rates'!C1:C3)`,
		`INDIRECT("Rates!B"&A1)`:              `INDIRECT("'Old rates'!B"&A1)`,
		`T[Men''s]+Rates!own_name+T[a!]`:      `T[Men''s]+'Old rates'!own_name+T[a!]`,
		`"Rates!B2 ""Rates!"&Rates!A1`:        `"Rates!B2 ""Rates!"&'Old rates'!A1`,
		`MyRates!A1+'My Rates'!A1+x.Rates!A1`: "",
		`[1]Rates!A1+'[2]Rates'!A1+#REF!`:     "",
		`'It''s Rates'!A1+Rates(2)+Rates`:     "",
	} {
		got, found := (&renaming{from: "Rates", to: "Old rates"}).inFormula(formula)
		if want == "" && got != formula || want != "" && got != want || found.readsSheet != (want != "") || found.computesAddress {
			t.Errorf("%s became %s (%+v)", formula, got, found)
		}
	}
}

func TestAnAddressThatIsComputedIsNoticed(t *testing.T) {
	if _, found := (&renaming{from: "Rates", to: "Old"}).inFormula(`INDIRECT("'"&A1&"'!B2")`); !found.computesAddress {
		t.Error("it was not")
	}
}

func TestASheetThatWasSetAsideIsKnownByItsName(t *testing.T) {
	for name, want := range map[string]bool{"Mortality (old 1)": true, "Mortalité (anc. 12)": true, "Mortality (2)": false, "old 1": false, "": false} {
		if IsSetAside(name) != want {
			t.Errorf("%q", name)
		}
	}
}
