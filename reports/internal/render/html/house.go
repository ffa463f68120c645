package html

import (
	"encoding/base64"
	"fmt"
	"html/template"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
)

// houseStyle returns the rules that follow the page's own, and override them.
func houseStyle(house exhibit.HouseStyle) template.CSS {
	paper := "letter"
	if house.A4 {
		paper = "A4"
	}
	style := fmt.Sprintf("@page { size: %s; }\n@page landscape { size: %[1]s landscape; }\n", paper)
	if house.Colour != "" {
		style += fmt.Sprintf(":root { --navy: #%s; --link: #%[1]s; --tint: #%s; --accent: #%s; }\n",
			house.Ink(), house.Tint(), house.Accent())
	}
	if house.Font != "" {
		style += fmt.Sprintf(`:root { --serif: "%s", var(--usual-serif); --sans: "%[1]s", var(--usual-sans); }`+"\n", house.Font)
	}
	return template.CSS(style)
}

// logoOf returns the logo as an address that loads nothing, or none.
func logoOf(house exhibit.HouseStyle) template.URL {
	if len(house.Logo) == 0 {
		return ""
	}
	return template.URL("data:image/" + house.LogoFormat() + ";base64," + base64.StdEncoding.EncodeToString(house.Logo))
}
