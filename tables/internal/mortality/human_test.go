package mortality

import (
	"math"
	"testing"
)

// makeham is the Standard Ultimate Survival Model of Dickson, Hardy and Waters: the chance of dying within some years.
func makeham(age, years float64) float64 {
	const a, b, c = 0.00022, 2.7e-6, 1.124
	return 1 - math.Exp(-a*years-b*math.Pow(c, age)*(math.Pow(c, years)-1)/math.Log(c))
}

func TestJudge(t *testing.T) {
	for name, test := range map[string]struct {
		rate             func(age float64) float64
		doubted, tooHigh bool
	}{
		"yearly rates":       {rate: func(age float64) float64 { return makeham(age, 1) }},
		"half as heavy":      {rate: func(age float64) float64 { return makeham(age, 0.5) }},
		"disabled lives":     {rate: func(age float64) float64 { return 0.03 + makeham(age, 2) }},
		"percent read as ‰":  {rate: func(age float64) float64 { return makeham(age, 1) / 10 }, doubted: true},
		"‰ read as percent":  {rate: func(age float64) float64 { return min(10*makeham(age, 1), 1) }, doubted: true, tooHigh: true},
		"chance of survival": {rate: func(age float64) float64 { return 1 - makeham(age, 1) }, doubted: true, tooHigh: true},
	} {
		var ages []int
		var rates []float64
		for age := range 111 {
			ages, rates = append(ages, age), append(rates, test.rate(float64(age)))
		}
		doubt, doubted := Judge(ages, rates)
		if doubted != test.doubted || doubted && doubt.TooHigh() != test.tooHigh {
			t.Errorf("%s: doubted %v, as it %s", name, doubted, doubt.Text().EN)
		}
	}
}
