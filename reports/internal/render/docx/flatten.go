package docx

import (
	"maps"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/render/docx/tree"
)

// The properties that an exhibit uses, in the schema's order.
var (
	paragraphProperties = strings.Fields("keepNext keepLines pageBreakBefore spacing ind jc")
	runProperties       = strings.Fields("rFonts b color sz")
	tableProperties     = strings.Fields("tblW tblInd tblBorders tblLayout tblCellMar tblLook tblCaption")
)

// neutral undoes what the host's own paragraphs may have, such as an indented first line.
const neutral = `<w:keepLines/><w:ind w:left="0" w:right="0" w:firstLine="0"/><w:jc w:val="left"/>`

// A flattener writes Annexe's styles out as direct formatting, so that none is added to the user's document.
type flattener struct {
	styles       map[string]style
	font         string // empty for that of the host's own paragraphs
	captionStyle string // the host's, if it has one
	startsPage   bool
}

func (f flattener) flatten(body *tree.Element) {
	var font *tree.Element
	if f.font != "" {
		font = properties(strings.ReplaceAll(`<w:rFonts w:ascii="*" w:hAnsi="*" w:cs="*"/>`, "*", escape(f.font)))
	}
	usual := properties(neutral)
	for p := range body.All("p") {
		own, base := p.Child("pPr"), usual
		name := own.Child("pStyle").Get("val")
		pageBreak := when(f.startsPage && name == "Caption", "<w:pageBreakBefore/>")
		if f.captionStyle != "" && (name == "Caption" || name == "ExhibitContinued") {
			own.Replace(`<w:pPr><w:pStyle w:val="` + escape(f.captionStyle) + `"/>` + keepNext + pageBreak + "</w:pPr>")
			continue
		}
		if pageBreak != "" {
			base = properties(neutral + pageBreak)
		}
		style := f.styles[name].definition
		own.Replace(wrap("w:pPr", merge(paragraphProperties, base, style.Child("pPr"), own)))
		for r := range p.All("r") {
			r.Prepend(wrap("w:rPr", merge(runProperties, font, style.Child("rPr"), r.Child("rPr"))))
			r.Child("rPr").Replace("")
		}
	}
	for own := range body.All("tblPr") {
		style := f.styles[own.Child("tblStyle").Get("val")].definition
		own.Replace(wrap("w:tblPr", merge(tableProperties, style.Child("tblPr"), own)))
	}
}

func properties(markup string) *tree.Element {
	return mustParse([]byte("<all>" + markup + "</all>")).Root
}

// merge lays sets of properties over each other, attribute by attribute, as Word lays a style over its base.
func merge(names []string, layers ...*tree.Element) string {
	var merged strings.Builder
	for _, name := range names {
		var top *tree.Element
		attributes := map[string]string{}
		for _, layer := range layers {
			if property := layer.Child(name); property != nil {
				top = property
				for _, attribute := range property.Attributes {
					attributes[attribute.Name.Local] = attribute.Value
				}
			}
		}
		if top == nil || len(top.Children) > 0 {
			merged.WriteString(top.Markup())
			continue
		}
		merged.WriteString("<w:" + name)
		for _, key := range slices.Sorted(maps.Keys(attributes)) {
			merged.WriteString(" w:" + key + `="` + escape(attributes[key]) + `"`)
		}
		merged.WriteString("/>")
	}
	return merged.String()
}
