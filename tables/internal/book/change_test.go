package book

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/annexe-actuarial/annexe/tables/input"
)

func with(book *Book, written ...string) (*Book, error) {
	var changes []Change
	for _, text := range written {
		change, _ := ParseChange(text)
		changes = append(changes, change)
	}
	return book.With(changes)
}

func TestChangesAreInFractionsWhateverTheSheetShows(t *testing.T) {
	book := openClean(t)
	changed, err := with(book, "interest+=1%", "deaths.male*=20", "deaths.female = 0,5", "indexed=oui")
	must(t, err)
	last := func(book *Book, column string) float64 { return book.Tables[1].Column(column).Values[4].Number }
	got := []float64{changed.Parameters[1].Value.Number, changed.Parameters[2].Value.Number,
		changed.Tables[1].Column("male").Values[0].Number, last(changed, "field_staff_male"), last(changed, "female"), last(changed, "age")}
	if diff := cmp.Diff([]float64{0.031, 1, 0.02, 1, 0.5, 80}, got); diff != "" {
		t.Error(diff)
	}
	if last(book, "female") != 0.05 || changed.Tables[1].Basis != input.Assumed {
		t.Error("the original must stay as it was, and the changed table be marked as assumed")
	}
}

func TestBadChangesAreRefused(t *testing.T) {
	book := openClean(t)
	for written, want := range map[string]string{
		"interest=3":      "Parameters!B3: interest=3: 300% is above the maximum of 50%",
		"interest=NaN":    "interest=NaN",
		"deaths+=-0.002":  "Deaths!B2",
		"intrest=0.01":    "Nearest: interest",
		"deaths.femal*=2": "Nearest: deaths.female",
		"deaths.age+=1":   "is not a parameter",
		"indexed+=1":      "can only be set",
	} {
		_, err := with(book, written)
		wantError(t, err, want)
	}
	for _, written := range []string{"interest", "=1", "interest=", "interest-=0.01", "interest/=2"} {
		if _, valid := ParseChange(written); valid {
			t.Errorf("%q is not a change", written)
		}
	}
}

func TestTakingEveryDifferingStepGivesTheOtherBook(t *testing.T) {
	before, sheets := openClean(t), cleanSheets()
	sheets["Parameters"][2][1] = 3
	sheets["Deaths"][2][3] = 3
	after, err := openSheets(t, sheets)
	must(t, err)
	var got []string
	for _, d := range Differences(before, after) {
		got = append(got, d.Step, d.NewPlace.Cell(), d.Old.EN, d.New.EN)
	}
	if diff := cmp.Diff([]string{"interest", "Parameters!B3", "2.1%", "3%", "deaths", "Deaths!D3", "2 per 1,000", "3 per 1,000"}, got); diff != "" {
		t.Error(diff)
	}
	half, err := before.Taking(after, []string{"deaths"})
	must(t, err)
	whole, err := half.Taking(after, []string{"interest"})
	must(t, err)
	if len(Differences(half, after)) != 1 || !cmp.Equal(whole.Inputs, after.Inputs) {
		t.Errorf("half: %v, whole: %v", half.Inputs, whole.Inputs)
	}
}
