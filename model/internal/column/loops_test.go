package column

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestWideLoopsAgreeWithPlainOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := 2; size < 70; size++ {
		m := NewMachine(&Dictionary{})
		m.Begin(size)
		draw := func() Column {
			drawn := m.Build(func(values []float64) {
				for i := range values {
					values[i] = 1 + random.Float64()
				}
			})
			return m.Add(m.Multiply(drawn, Of(1+random.Float64())), Of(random.Float64()))
		}
		a, b := draw(), draw()
		for how, want := range map[operation]func(x, y float64) float64{
			adding: func(x, y float64) float64 { return x + y }, multiplying: times,
			dividing: func(x, y float64) float64 { return x / y }, takingLeast: math.Min,
		} {
			got := make([]float64, size)
			combine(how, got, a, b)
			for i, value := range got {
				if math.Abs(value/want(a.At(i), b.At(i))-1) > 1e-15 {
					t.Fatalf("operation %d, member %d of %d: %v", how, i, size, value)
				}
			}
		}
		var wide, plain [lanes]float64
		sumPlain(&wide, a.data.values[sumWide(&wide, a.data.values):])
		if sumPlain(&plain, a.data.values); wide != plain {
			t.Fatalf("%d members add up to %v, and to %v", size, wide, plain)
		}
	}
}
