package docx

import (
	"encoding/xml"

	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
	"github.com/annexe-actuarial/annexe/templates"
)

// A style is what decides the height of a paragraph, in points.
type style struct {
	typeface.Style
	line, after, indent float64
}

// readStyles takes the measures from the styles' template, where each style
// states its own in full. Lines have exact heights, so pages can be foreseen.
func readStyles() (map[string]style, error) {
	source, err := templates.Files.ReadFile("word/styles.xml")
	if err != nil {
		return nil, err
	}
	type measures struct {
		Value float64 `xml:"val,attr"`
		Line  float64 `xml:"line,attr"`
		After float64 `xml:"after,attr"`
		Left  float64 `xml:"left,attr"`
	}
	var sheet struct {
		Styles []struct {
			ID      string    `xml:"styleId,attr"`
			Spacing measures  `xml:"pPr>spacing"`
			Indent  measures  `xml:"pPr>ind"`
			Size    measures  `xml:"rPr>sz"`
			Bold    *struct{} `xml:"rPr>b"`
		} `xml:"style"`
	}
	if err := xml.Unmarshal(source, &sheet); err != nil {
		return nil, err
	}
	styles := map[string]style{}
	for _, s := range sheet.Styles {
		styles[s.ID] = style{typeface.Style{Size: s.Size.Value / 2, Bold: s.Bold != nil}, s.Spacing.Line / 20, s.Spacing.After / 20, s.Indent.Left / 20}
	}
	return styles, nil
}

func (s style) height(text string, width float64) float64 {
	return float64(max(len(s.Wrap(text, width-s.indent)), 1))*s.line + s.after
}
