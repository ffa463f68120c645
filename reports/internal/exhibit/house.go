package exhibit

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	_ "image/jpeg" // the formats of a logo
	_ "image/png"
	"math"
	"strconv"
)

// A HouseStyle is the look that the user asks of every output. Its zero value is Annexe's own.
// Renderers take their colours from its methods, which keep them legible. Charts keep [Palette].
type HouseStyle struct {
	Logo   []byte // a PNG or JPEG file, or nil
	Colour string // RRGGBB, or empty
	Font   string // a family's name with no quotation mark or other markup, or empty
	A4     bool   // rather than Letter paper
}

const (
	usualColour = "1F3A5F"
	usualTint   = "EAF0F6"
	usualFont   = "Arial"
	// leastContrast is what WCAG 2, level AA, asks of text.
	leastContrast = 4.5
)

// Accent returns the colour as it was given, for an ornament that nobody needs to read.
func (h HouseStyle) Accent() string { return cmp.Or(h.Colour, usualColour) }

// Tint returns a pale shade of the colour, to lie behind text.
func (h HouseStyle) Tint() string {
	if h.Colour == "" {
		return usualTint
	}
	return blend(h.Colour, "FFFFFF", 0.9)
}

// Ink returns the colour for headings and rules, darkened until it reads
// on the tint. It then also reads on white, and so does white on it.
func (h HouseStyle) Ink() string {
	ink := h.Accent()
	for black := 0.02; Contrast(ink, h.Tint()) < leastContrast; black += 0.02 {
		ink = blend(h.Accent(), "000000", black)
	}
	return ink
}

// Typeface returns the font of the Office files.
func (h HouseStyle) Typeface() string { return cmp.Or(h.Font, usualFont) }

// Paper returns the size of an upright page, in points.
func (h HouseStyle) Paper() (width, height float64) {
	if h.A4 {
		return 595.3, 841.9
	}
	return 612, 792
}

// LogoFormat returns "png" or "jpeg", or nothing without a logo.
func (h HouseStyle) LogoFormat() string {
	_, format, _ := image.DecodeConfig(bytes.NewReader(h.Logo))
	return format
}

// LogoPixels returns the logo's width in pixels.
func (h HouseStyle) LogoPixels() int {
	size, _, _ := image.DecodeConfig(bytes.NewReader(h.Logo))
	return size.Width
}

// LogoWithin returns the largest size at which the logo fits a box, or zeros without a logo.
func (h HouseStyle) LogoWithin(boxWidth, boxHeight float64) (width, height float64) {
	size, _, err := image.DecodeConfig(bytes.NewReader(h.Logo))
	if err != nil {
		return 0, 0
	}
	scale := min(boxWidth/float64(size.Width), boxHeight/float64(size.Height))
	return scale * float64(size.Width), scale * float64(size.Height)
}

// Contrast returns WCAG 2's ratio between two colours, from 1 to 21.
func Contrast(first, second string) float64 {
	a, b := luminance(first), luminance(second)
	return (max(a, b) + 0.05) / (min(a, b) + 0.05)
}

func luminance(colour string) float64 {
	weights, total := [3]float64{0.2126, 0.7152, 0.0722}, 0.0
	for i, level := range levels(colour) {
		linear := level / 12.92
		if level > 0.04045 {
			linear = math.Pow((level+0.055)/1.055, 2.4)
		}
		total += weights[i] * linear
	}
	return total
}

// levels returns red, green and blue, from 0 to 1.
func levels(colour string) [3]float64 {
	code, _ := strconv.ParseUint(colour, 16, 24)
	return [3]float64{float64(code>>16) / 255, float64(code>>8&0xFF) / 255, float64(code&0xFF) / 255}
}

// blend mixes a share of another colour into one.
func blend(colour, other string, share float64) string {
	mixed, added := "", levels(other)
	for i, level := range levels(colour) {
		mixed += fmt.Sprintf("%02X", int(math.Round(255*(level+share*(added[i]-level)))))
	}
	return mixed
}
