package docx

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/reports/internal/render/officetest"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// sequences covers the elements that a report could use.
var sequences = officetest.Sequences{
	"document":  "body!",
	"body":      "p|tbl* sectPr!",
	"ftr":       "p!*",
	"p":         "pPr r|hyperlink|bookmarkStart|bookmarkEnd*",
	"hyperlink": "r*",
	"pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs " +
		"suppressAutoHyphens spacing ind contextualSpacing jc textAlignment outlineLvl rPr sectPr",
	"r":           "rPr t|br|tab|fldChar|instrText|drawing*",
	"rPr":         "rStyle rFonts b bCs i iCs caps color spacing sz szCs u shd vertAlign lang",
	"pBdr":        "top left bottom right between bar",
	"tabs":        "tab!*",
	"numPr":       "ilvl numId",
	"sectPr":      "headerReference|footerReference* type pgSz pgMar pgBorders pgNumType cols vAlign titlePg",
	"tbl":         "tblPr! tblGrid! tr!*",
	"tblPr":       "tblStyle tblpPr tblW jc tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription",
	"tblBorders":  "top left bottom right insideH insideV",
	"tblCellMar":  "top left bottom right",
	"tblGrid":     "gridCol!*",
	"tr":          "trPr tc!*",
	"trPr":        "cantSplit|trHeight|tblHeader*",
	"tc":          "tcPr p!*",
	"tcPr":        "cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar vAlign",
	"tcBorders":   "top left bottom right insideH insideV",
	"styles":      "docDefaults latentStyles style*",
	"docDefaults": "rPrDefault pPrDefault",
	"rPrDefault":  "rPr",
	"style":       "name aliases basedOn next link uiPriority semiHidden qFormat pPr rPr tblPr trPr tcPr tblStylePr*",
	"settings":    "zoom defaultTabStop updateFields compat themeFontLang doNotAutoCompressPictures decimalSymbol",
	"compat":      "compatSetting*",
	"numbering":   "abstractNum* num*",
	"abstractNum": "nsid multiLevelType tmpl lvl*",
	"lvl":         "start numFmt lvlRestart pStyle suff lvlText lvlJc pPr rPr",
	"num":         "abstractNumId! lvlOverride",
	"lvlOverride": "startOverride",

	"drawing":           "inline!",
	"inline":            "extent! effectExtent docPr! cNvGraphicFramePr graphic!",
	"cNvGraphicFramePr": "graphicFrameLocks",
	"graphic":           "graphicData!",
	"graphicData":       "pic|chart!",
	"pic":               "nvPicPr! blipFill! spPr!",
	"nvPicPr":           "cNvPr! cNvPicPr!",
	"blipFill":          "blip srcRect stretch",
	"stretch":           "fillRect",
	"spPr":              "xfrm prstGeom",
	"xfrm":              "off ext",
	"prstGeom":          "avLst",

	"Types":          "Default|Override*",
	"Relationships":  "Relationship*",
	"coreProperties": "title|creator|language*",
}

func housed(report *exhibit.Report) *exhibit.Report {
	report.House = exhibittest.House()
	return report
}

func testReports() map[string]*exhibit.Report {
	return map[string]*exhibit.Report{
		"sample": exhibittest.Sample(locale.French), "hostile": exhibittest.Hostile(locale.English), "wide": wideReport(), "empty": {},
		"prose in a house style": housed(exhibittest.WithProse(exhibittest.Sample(locale.English))),
	}
}

func TestElementsKeepTheOrderOfTheSchemas(t *testing.T) {
	for name, report := range testReports() {
		for part, root := range officetest.Unpack(t, write(t, report)) {
			if strings.HasPrefix(part, "word/charts/chart") {
				continue // they are the Excel annex's, whose tests cover them
			}
			if fault := sequences.Misplaced(root); fault != "" {
				t.Errorf("%s, %s: %s", name, part, fault)
			}
		}
	}
}

func TestEveryReferenceHasItsTarget(t *testing.T) {
	file := officetest.Unpack(t, write(t, housed(exhibittest.WithProse(exhibittest.Sample(locale.English)))))
	body, links := file["word/document.xml"], file["word/_rels/document.xml.rels"]
	styles := file["word/styles.xml"].Values("style", "styleId")
	for _, check := range []struct{ used, defined []string }{
		{slices.Concat(body.Values("pStyle", "val"), body.Values("rStyle", "val"), body.Values("tblStyle", "val")), styles},
		{slices.Concat(body.Values("blip", "embed"), body.Values("chart", "id"), body.Values("footerReference", "id")), links.Values("Relationship", "Id")},
		{body.Values("numId", "val"), file["word/numbering.xml"].Values("num", "numId")},
		{body.Values("hyperlink", "anchor"), body.Values("bookmarkStart", "name")},
	} {
		for _, name := range check.used {
			if !slices.Contains(check.defined, name) {
				t.Errorf("%q is used but not defined", name)
			}
		}
	}
	for _, target := range links.Values("Relationship", "Target") {
		if file["word/"+target] == nil {
			t.Errorf("the file lacks %s", target)
		}
	}
}

func TestRowsTileTheirTableWithinThePage(t *testing.T) {
	for name, report := range testReports() {
		var widest int
		for _, child := range officetest.Unpack(t, write(t, report))["word/document.xml"].Children[0].Children {
			if width := total(child.Values("gridCol", "w")); width > 0 {
				widest = max(widest, width)
				for _, row := range child.All("tr") {
					spans := row.Values("gridSpan", "val")
					if columns := len(row.All("tc")) - len(spans) + total(spans); columns != len(child.All("gridCol")) || total(row.Values("tcW", "w")) != width {
						t.Fatalf("%s: a row of %d columns does not fill its table", name, columns)
					}
				}
			}
			if paper := total(child.Values("pgSz", "w")); paper > 0 {
				const rounding = 20
				if room := paper - 2*total(child.Values("pgMar", "left")); widest > room+rounding {
					t.Errorf("%s: a table of %d twips stands on a page with room for %d", name, widest, room)
				}
				widest = 0
			}
		}
	}
}

func total(numbers []string) int {
	added := 0
	for _, number := range numbers {
		value, _ := strconv.Atoi(number)
		added += value
	}
	return added
}
