package html_test

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"image/png"
	"path/filepath"
	"testing"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit/exhibittest"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestPageInFirefox(t *testing.T) {
	f := newFirefox(t)
	f.open(render(t, withOverlay(exhibittest.WithProse(exhibittest.Sample(locale.English)))))
	f.inspect("the sample")
	contains(t, f.text("#section-text-summary"), "The account has an excess")

	f.click(`#page-overlay [value="higher"]`)
	f.inspect("under a scenario")
	contains(t, f.text("#table-2 tbody tr"), "200.0\t300.0")
	f.click("#page-language")
	contains(t, f.text("#section-text-summary"), "Le compte a un excédent")
	contains(t, f.text("#table-2 tbody tr"), "200,0\t300,0")
	f.resize(500)
	f.inspect("in French, in a narrow window")
	f.resize(1366)

	f.click("#table-2 [data-copy]")
	contains(t, f.text("#page-status"), "Copié")
	f.click("#figure-2 [data-save=png]")
	picture, err := png.Decode(bytes.NewReader(awaitFile(t, filepath.Join(f.downloads, "figure-2-fr.png"))))
	if err != nil || picture.Bounds().Dx() < 2000 {
		t.Errorf("the picture is not a sharp PNG: %v", err)
	}

	var encoded string
	_ = json.Unmarshal(f.call("WebDriver:Print", fields{}), &encoded)
	if pdf, _ := base64.StdEncoding.DecodeString(encoded); !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Error("the page does not print")
	}

	f.open(render(t, withOverlay(exhibittest.Hostile(locale.English))))
	f.click(`#page-overlay [value="higher"]`)
	contains(t, f.text("#figure-1 .legend"), exhibittest.Markup)

	for _, model := range tables.Starters() {
		f.open(starterPage(t, model))
		f.inspect(model)
		if inFirefox[bool](f, `Boolean(document.getElementById("page-overlay"))`) {
			f.click("#page-overlay :nth-child(2)")
			f.inspect(model + " under its first scenario")
		}
	}
}
