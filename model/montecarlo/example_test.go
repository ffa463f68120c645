package montecarlo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// After 25 steps of 2%, a walk's standard deviation is 10%, so 95% of the trials end within about ±20%.
func ExampleBands() {
	const seed = 1
	survey := montecarlo.Survey{Trials: 20_000, Quantities: 1, Tail: 0.025}
	bands, _, err := montecarlo.Bands(context.Background(), survey, func(section montecarlo.Section, tally *montecarlo.Tally) (any, error) {
		ends := make([]float64, section.End-section.First)
		for i := range ends {
			stream, walk := montecarlo.NewStream(seed, uint64(section.First+i)), montecarlo.Walk{Volatility: 0.02}
			for range 25 {
				ends[i] = walk.Step(stream)
			}
		}
		tally.Add(0, ends)
		return nil, nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f to %.1f\n", bands[0].Low, bands[0].High)
	// Output: -0.2 to 0.2
}

func ExamplePercentile() {
	fmt.Println(montecarlo.Percentile([]float64{40, 10, 30, 20}, 0.5))
	// Output: 25
}
