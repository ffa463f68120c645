package exhibittest

import (
	"bytes"
	"image"
	"image/png"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

// House returns a house style that differs from Annexe's in everything, with a colour too pale for text.
func House() exhibit.HouseStyle {
	var logo bytes.Buffer
	_ = png.Encode(&logo, image.NewGray(image.Rect(0, 0, 300, 100))) // a Buffer never fails
	return exhibit.HouseStyle{Logo: logo.Bytes(), Colour: "FFD400", Font: "DejaVu Sans", A4: true}
}
