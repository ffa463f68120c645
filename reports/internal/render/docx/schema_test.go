package docx

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// sequences gives the children that ECMA-376 allows in each element, in order, as far as
// a report could use them. Those joined by a bar come in any order, those with a star
// may repeat, and those with an exclamation mark are required.
var sequences = map[string]string{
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
	"num":         "abstractNumId!",

	"drawing":           "inline!",
	"inline":            "extent! effectExtent docPr! cNvGraphicFramePr graphic!",
	"cNvGraphicFramePr": "graphicFrameLocks",
	"graphic":           "graphicData!",
	"graphicData":       "pic",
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

func testReports() map[string]*exhibit.Report {
	return map[string]*exhibit.Report{
		"sample": exhibittest.Sample(locale.French), "hostile": exhibittest.Hostile(locale.English), "wide": wideReport(), "empty": {},
	}
}

func TestElementsKeepTheOrderOfTheSchemas(t *testing.T) {
	for name, report := range testReports() {
		for part, root := range unpack(t, write(t, report)).parts {
			root.walk(func(parent *element) {
				children := parent.Children
				for slot := range strings.FieldsSeq(sequences[parent.XMLName.Local]) {
					allowed, count := strings.Split(strings.TrimRight(slot, "!*"), "|"), 0
					for len(children) > 0 && slices.Contains(allowed, children[0].XMLName.Local) && (count == 0 || strings.HasSuffix(slot, "*")) {
						children, count = children[1:], count+1
					}
					if count == 0 && strings.Contains(slot, "!") {
						t.Fatalf("%s, %s: %s lacks %s", name, part, parent.XMLName.Local, slot)
					}
				}
				if len(children) > 0 {
					t.Fatalf("%s, %s: %s is out of place in %s", name, part, children[0].XMLName.Local, parent.XMLName.Local)
				}
			})
		}
	}
}

func TestEveryReferenceHasItsTarget(t *testing.T) {
	file := unpack(t, write(t, exhibittest.Sample(locale.English)))
	body, links := file.parts["word/document.xml"], file.parts["word/_rels/document.xml.rels"]
	styles := file.parts["word/styles.xml"].values("style", "styleId")
	for _, check := range []struct{ used, defined []string }{
		{slices.Concat(body.values("pStyle", "val"), body.values("tblStyle", "val")), styles},
		{slices.Concat(body.values("blip", "embed"), body.values("footerReference", "id")), links.values("Relationship", "Id")},
		{body.values("hyperlink", "anchor"), body.values("bookmarkStart", "name")},
	} {
		for _, name := range check.used {
			if !slices.Contains(check.defined, name) {
				t.Errorf("%q is used but not defined", name)
			}
		}
	}
	for _, target := range links.values("Relationship", "Target") {
		if !slices.Contains(file.names, "word/"+target) {
			t.Errorf("the file lacks %s", target)
		}
	}
}

func TestRowsTileTheirTableWithinThePage(t *testing.T) {
	for name, report := range testReports() {
		var widest int
		for _, child := range unpack(t, write(t, report)).parts["word/document.xml"].Children[0].Children {
			if width := total(child.values("gridCol", "w")); width > 0 {
				widest = max(widest, width)
				for _, row := range child.all("tr") {
					spans := row.values("gridSpan", "val")
					if columns := len(row.all("tc")) - len(spans) + total(spans); columns != len(child.all("gridCol")) || total(row.values("tcW", "w")) != width {
						t.Fatalf("%s: a row of %d columns does not fill its table", name, columns)
					}
				}
			}
			if paper := total(child.values("pgSz", "w")); paper > 0 {
				const rounding = 20
				if room := paper - 2*total(child.values("pgMar", "left")); widest > room+rounding {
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
