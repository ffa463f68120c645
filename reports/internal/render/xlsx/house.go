package xlsx

import (
	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// The room for a logo, in points.
const logoWidth, logoHeight = 200, 54

// In a style, these stand for the house's colours until the style is stored.
const (
	houseInk  = "ink"
	houseTint = "tint"
)

func colourIn(house exhibit.HouseStyle, colour string) string {
	switch colour {
	case houseInk:
		return house.Ink()
	case houseTint:
		return house.Tint()
	default:
		return colour
	}
}

// addLogo puts the logo over the first cell of a sheet that has room for it.
func (b *book) addLogo(s *sheet) error {
	if !s.hasLogo {
		return nil
	}
	const pixelsPerPoint = 96.0 / 72
	width, _ := b.house.LogoWithin(logoWidth, logoHeight)
	scale := width * pixelsPerPoint / float64(b.house.LogoPixels())
	return b.file.AddPictureFromBytes(s.name, "A1", &excelize.Picture{
		Extension: "." + b.house.LogoFormat(),
		File:      b.house.Logo,
		Format: &excelize.GraphicOptions{
			AltText: locale.T("house.logo").In(b.language), Positioning: "oneCell",
			ScaleX: scale, ScaleY: scale, LockAspectRatio: true,
		},
	})
}
