package html

import (
	"crypto/sha256"
	"encoding/base64"
	"html/template"
	"strings"

	"github.com/annexe-actuarial/annexe/templates"
)

// The page's scripts share one scope, in this order.
var (
	indexScripts   = []string{"language.js"}
	reportScripts  = []string{"language.js", "navigation.js", "tables.js"}
	chartScripts   = []string{"measure.js", "layout.js", "tooltip.js", "picture.js", "charts.js"}
	overlayScripts = []string{"overlay.js"}
)

// assets are what a page embeds, with a policy that lets those scripts run and nothing load.
type assets struct {
	Policy  template.HTML
	Style   template.CSS
	Scripts []template.JS
}

func newAssets(scripts ...string) assets {
	result := assets{Style: template.CSS(embedded("page/page.css", "page/exhibit.css", "page/print.css"))}
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'unsafe-inline'; img-src data:; script-src"
	for _, script := range scripts {
		hash := sha256.Sum256([]byte(script))
		policy += " 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
		result.Scripts = append(result.Scripts, template.JS(script))
	}
	result.Policy = template.HTML(`<meta http-equiv="Content-Security-Policy" content="` + policy + `">`)
	return result
}

func ownScripts(names []string) string {
	script := "(() => {\n\"use strict\";\n"
	for _, name := range names {
		script += embedded("page/" + name)
	}
	return script + "})();"
}

func chartLibrary() string { return embedded("third_party/echarts/echarts.common.min.js") }

// embedded joins files of the binary, which the tests show to be there. Lines
// end as a browser reads them, or a script would not match its hash.
func embedded(names ...string) string {
	var joined strings.Builder
	for _, name := range names {
		content, _ := templates.Files.ReadFile(name)
		joined.Write(content)
	}
	return strings.ReplaceAll(joined.String(), "\r\n", "\n")
}
