package privacy

import (
	"math/rand/v2"
	"testing"
)

func TestWhatIsWithheldAddsUpToEnoughPeopleOrIsEverything(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		people := make([]float64, 1+random.IntN(6))
		for i := range people {
			people[i] = float64(random.IntN(12))
		}
		hidden, pooled, parts := Threshold(5).Withheld(people), 0.0, 0
		for i, count := range people {
			if hidden[i] {
				pooled, parts = pooled+count, parts+1
			} else if count > 0 && count < 5 {
				t.Fatalf("of %v, %v is shown", people, count)
			}
		}
		if parts > 0 && parts < len(people) && (pooled < 5 || parts < 2) {
			t.Fatalf("of %v, subtraction gives away %v", people, hidden)
		}
	}
}
