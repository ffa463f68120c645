package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/reports/internal/render/ticks"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func drawn(t *testing.T, panel exhibit.Panel, width float64) (*chart, image.Image) {
	t.Helper()
	picture, err := Draw(panel, locale.French, width, 120)
	if err != nil {
		t.Fatal(err)
	}
	pixels, err := png.Decode(bytes.NewReader(picture.PNG))
	if err != nil {
		t.Fatal(err)
	}
	return layOut(panel, locale.French, width, 120), pixels
}

func isWhite(colour color.Color) bool {
	red, green, blue, _ := colour.RGBA()
	return red&green&blue == 0xFFFF
}

func inked(pixels image.Image, at point) bool { return !isWhite(pixels.At(pixel(at.x), pixel(at.y))) }

func TestABandAcrossZeroCoversItsBoundsAndNoGap(t *testing.T) {
	gap := math.NaN()
	c, pixels := drawn(t, exhibit.Panel{Categories: exhibit.Sequence(1, 5), Series: []exhibit.Series{
		{Mark: exhibit.Band, Values: []float64{-31, -31, gap, 11, 11}, Upper: []float64{22, 22, gap, 22, 22}}}}, 300)
	for _, spot := range []struct {
		position, value float64
		inside          bool
	}{{0.5, -29, true}, {0.5, 17, true}, {0.5, -33, false}, {0.5, 24, false}, {2, 17, false}, {3.5, 17, true}, {3.5, 7, false}} {
		if inked(pixels, c.place(spot.position, spot.value, false)) != spot.inside {
			t.Errorf("%+v", spot)
		}
	}
}

func TestStackedBarsPileAwayFromZero(t *testing.T) {
	c := &chart{Panel: exhibit.Panel{Layout: exhibit.Stacked, Categories: exhibit.Sequence(1, 1)}}
	for _, value := range []float64{3, -2, 4, -1} {
		c.Series = append(c.Series, exhibit.Series{Mark: exhibit.Bars, Values: []float64{value}})
	}
	var ends []float64
	for _, bar := range c.bars() {
		ends = append(ends, bar.from, bar.to)
	}
	if !slices.Equal(ends, []float64{0, 3, 0, -2, 3, 7, -2, -3}) {
		t.Errorf("ends %v", ends)
	}
}

func TestTicksAreRoundAndInTheReadersFormat(t *testing.T) {
	rates := newScale(ticks.Extent{Low: -0.004, High: 0.011, Used: true}, exhibit.Percent(2), locale.French, 5)
	if want := []string{"−0,5\u00a0%", "0,0\u00a0%", "0,5\u00a0%", "1,0\u00a0%", "1,5\u00a0%"}; !slices.Equal(rates.labels, want) {
		t.Errorf("rates %q", rates.labels)
	}
	amounts := rates.companion(ticks.Extent{High: 55e6, Used: true}, exhibit.Millions(1), locale.English)
	if want := []string{"$0 M", "$20 M", "$40 M", "$60 M", "$80 M"}; !slices.Equal(amounts.labels, want) || amounts.share(20e6) != 0.25 {
		t.Errorf("amounts %q", amounts.labels)
	}
}

func TestNothingRunsOffTheEdge(t *testing.T) {
	panels := []exhibit.Panel{{}, {Layout: exhibit.Scatter, Series: []exhibit.Series{{Values: []float64{1}}}},
		{Categories: exhibit.Sequence(1, 2), Series: []exhibit.Series{{Values: []float64{math.Inf(1), math.NaN(), 3}}, {Mark: exhibit.Band}}}}
	for _, shown := range slices.Concat(exhibittest.Sample(locale.French).Exhibits(), exhibittest.Hostile(locale.French).Exhibits()) {
		panels = append(panels, shown.Panels...)
	}
	for i, panel := range panels {
		_, pixels := drawn(t, panel, 300)
		last := pixels.Bounds().Max.Sub(image.Pt(1, 1))
		for along := range max(last.X, last.Y) {
			x, y := min(along, last.X), min(along, last.Y)
			if !isWhite(pixels.At(x, 0)) || !isWhite(pixels.At(x, last.Y)) || !isWhite(pixels.At(0, y)) || !isWhite(pixels.At(last.X, y)) {
				t.Fatalf("panel %d touches an edge, %d pixels along", i, along)
			}
		}
	}
}

func TestEachLabelOfTheSecondAxisStandsAtItsValue(t *testing.T) {
	// A count of one has a single interval, and a second axis has at least two.
	c, pixels := drawn(t, exhibit.Panel{Categories: exhibit.Sequence(1, 1), Y: exhibit.Axis{Format: exhibit.Plain}, Y2: exhibit.Axis{FromZero: true},
		Series: []exhibit.Series{{Mark: exhibit.Bars, Values: []float64{1}}, {Secondary: true, Values: []float64{2.2}}}}, 300)
	for tick := c.secondary.First; tick <= c.secondary.Last; tick++ {
		value, written := float64(tick)*c.secondary.Step, false
		for x := c.right + gap; x < c.width-margin; x += 0.25 {
			written = written || inked(pixels, point{x, c.place(0, value, true).y})
		}
		if !written {
			t.Errorf("nothing is written at the height of %v", value)
		}
	}
}
