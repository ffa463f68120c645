package xlsxtest

import (
	"strconv"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/render/officetest"
)

const (
	axis     = "axId! scaling! delete axPos! majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx! crosses|crossesAt "
	series   = "idx! order! tx spPr "
	label    = "numFmt spPr txPr dLblPos showLegendKey showVal showCatName showSerName showPercent showBubbleSize separator"
	fill     = "noFill|solidFill|gradFill|pattFill "
	letters  = "ln " + fill + "latin ea cs"
	textBody = "bodyPr! lstStyle p!*"
)

// sequences covers the elements that a report could use.
var sequences = officetest.Sequences{
	"workbook":   "fileVersion fileSharing workbookPr workbookProtection bookViews sheets! functionGroups externalReferences definedNames calcPr",
	"bookViews":  "workbookView!*",
	"sheets":     "sheet!*",
	"worksheet":  "sheetPr dimension sheetViews sheetFormatPr cols* sheetData! sheetCalcPr sheetProtection autoFilter mergeCells conditionalFormatting* dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing tableParts",
	"sheetPr":    "tabColor outlinePr pageSetUpPr",
	"sheetViews": "sheetView!*", "sheetView": "pane selection*", "cols": "col!*", "sheetData": "row*", "row": "c*", "c": "f v is", "is": "t r*",
	"r/rPr":        "rFont|charset|family|b|i|strike|color|sz|u|ln|solidFill|latin*", // of a cell, or of a chart
	"definedNames": "definedName*", "mergeCells": "mergeCell!*", "hyperlinks": "hyperlink!*", "rowBreaks": "brk*",
	"conditionalFormatting": "cfRule!*", "cfRule": "formula*", "headerFooter": "oddHeader oddFooter",

	"styleSheet": "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors",
	"numFmts":    "numFmt*", "fonts": "font*", "fills": "fill*", "borders": "border*", "cellStyleXfs": "xf!*", "cellXfs": "xf!*", "cellStyles": "cellStyle!*", "dxfs": "dxf*",
	"font": "b|i|strike|u|sz|color|name|family|charset|scheme*", "fill": "patternFill", "patternFill": "fgColor bgColor",
	"border": "left right top bottom diagonal", "left": "color", "right": "color", "top": "color", "bottom": "color",
	"xf": "alignment protection", "dxf": "font numFmt fill alignment border protection",

	"externalData": "autoUpdate", "oneCellAnchor": "from! ext! pic! clientData!", "pic": "nvPicPr! blipFill! spPr!",
	"nvPicPr": "cNvPr! cNvPicPr!", "cNvPicPr": "picLocks", "blipFill": "blip stretch", "stretch": "fillRect", "pic/spPr": "xfrm prstGeom ln",
	"wsDr": "twoCellAnchor|oneCellAnchor*", "twoCellAnchor": "from! to! graphicFrame! clientData!", "from": "col! colOff! row! rowOff!", "to": "col! colOff! row! rowOff!",
	"graphicFrame": "nvGraphicFramePr! xfrm! graphic!", "nvGraphicFramePr": "cNvPr! cNvGraphicFramePr!", "xfrm": "off ext", "graphic": "graphicData!", "graphicData": "chart",

	"chartSpace":       "date1904 lang roundedCorners style chart! spPr txPr externalData printSettings",
	"chartSpace/chart": "title autoTitleDeleted view3D floor sideWall backWall plotArea! legend plotVisOnly dispBlanksAs",
	"plotArea":         "layout areaChart|barChart|lineChart|scatterChart!* catAx|dateAx|valAx* dTable spPr",
	"layout":           "manualLayout", "manualLayout": "layoutTarget xMode yMode wMode hMode x y w h",
	"areaChart":        "grouping varyColors ser* dLbls dropLines axId!*",
	"barChart":         "barDir! grouping varyColors ser* dLbls gapWidth overlap serLines* axId!*",
	"lineChart":        "grouping! varyColors ser* dLbls dropLines hiLowLines upDownBars marker smooth axId!*",
	"scatterChart":     "scatterStyle! varyColors ser* dLbls axId!*",
	"areaChart/ser":    series + "dPt* dLbls trendline* errBars* cat val",
	"barChart/ser":     series + "invertIfNegative dPt* dLbls trendline* errBars cat val shape",
	"lineChart/ser":    series + "marker dPt* dLbls trendline* errBars cat val smooth",
	"scatterChart/ser": series + "marker dPt* dLbls trendline* errBars* xVal yVal smooth",
	"ser/tx":           "strRef|v!", "tx": "strRef|rich!", "cat": "strRef|numRef!", "val": "numRef!", "xVal": "strRef|numRef!", "yVal": "numRef!",
	"strRef": "f! strCache", "strCache": "ptCount pt*", "numRef": "f! numCache", "numCache": "formatCode ptCount pt*", "pt": "v!",
	"marker": "symbol size spPr", "dPt": "idx! invertIfNegative marker bubble3D explosion spPr", "dLbls": "dLbl* " + label, "dLbl": "idx! layout tx " + label,
	"catAx": axis + "auto lblAlgn lblOffset tickLblSkip tickMarkSkip noMultiLvlLbl", "valAx": axis + "crossBetween majorUnit minorUnit",
	"dateAx":  axis + "auto lblOffset baseTimeUnit majorUnit majorTimeUnit",
	"scaling": "logBase orientation max min", "majorGridlines": "spPr", "title": "tx layout overlay spPr txPr",
	"legend": "legendPos legendEntry* layout overlay spPr txPr", "legendEntry": "idx! delete|txPr!",
	"spPr": "xfrm " + fill + "ln", "ln": fill + "prstDash round|bevel|miter", "solidFill": "srgbClr|schemeClr", "srgbClr": "alpha*",
	"rich": textBody, "txPr": textBody, "p": "pPr r* endParaRPr", "pPr": "defRPr", "r": "rPr t!", "defRPr": letters,
}

// CheckOrder holds the workbook, its sheets, styles, drawings and charts to the schemas' order
// of elements. LibreOffice takes any order, but Excel would call the file damaged.
func (w *Workbook) CheckOrder(t testing.TB) {
	t.Helper()
	for name, root := range w.Parts {
		if strings.HasPrefix(name, "xl/") && strings.HasSuffix(name, ".xml") && !strings.HasPrefix(name, "xl/theme/") {
			if fault := sequences.Misplaced(root); fault != "" {
				t.Errorf("%s: %s", name, fault)
			}
		}
		for _, columns := range root.All("cols") {
			for i, column := range columns.Children {
				if column.Get("min") != strconv.Itoa(i+1) {
					t.Errorf("%s: column %s is out of order", name, column.Get("min"))
				}
			}
		}
	}
}
