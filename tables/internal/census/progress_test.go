package census

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
)

func TestReadingTellsItsProgressAndStopsAtTheNextBlock(t *testing.T) {
	lines, _ := many(severalBlocks)
	file, err := grid.Open(t.Context(), saved(t, manyHeader+strings.Join(lines, "")))
	if err != nil {
		t.Fatal(err)
	}
	var told []float64
	setup := Setup{Decoder: &decode.Decoder{Sheets: plan}, Progress: func(done float64) { told = append(told, done) }}
	if Read(t.Context(), file, "", setup, &problem.List{}) == nil || !slices.IsSorted(told) || told[0] > 0.5 || told[len(told)-1] != 1 {
		t.Errorf("progress: %v", told)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	blocks := 0
	setup.Progress = func(float64) { blocks++; cancel() }
	if Read(ctx, file, "", setup, &problem.List{}) != nil || blocks != 1 {
		t.Errorf("%d blocks were read", blocks)
	}
}
