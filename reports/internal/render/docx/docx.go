// Package docx writes a report as a Word document: real tables, named styles,
// captions, and figures as pictures with alternative text.
package docx

import (
	"bytes"
	"io"
	"sync"
	"text/template"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
	"github.com/annexe-actuarial/annexe/tables/office"
	"github.com/annexe-actuarial/annexe/templates"
)

// partTemplates names the template of each part of the file.
var partTemplates = map[string]string{
	"[Content_Types].xml":          "content-types.xml",
	"_rels/.rels":                  "package-relationships.xml",
	"docProps/core.xml":            "core.xml",
	"word/_rels/document.xml.rels": "document-relationships.xml",
	"word/document.xml":            "document.xml",
	"word/footer.xml":              "footer.xml",
	"word/numbering.xml":           "numbering.xml",
	"word/settings.xml":            "settings.xml",
	"word/styles.xml":              "styles.xml",
}

var parsedTemplates = sync.OnceValues(func() (*template.Template, error) {
	return template.ParseFS(templates.Files, "word/*.xml")
})

// A document is a report being set in pages.
type document struct {
	*exhibit.Report
	styles  map[string]style
	figures map[*exhibit.Exhibit][]*drawing
	entries []*entry // of the contents
}

// Write writes the report in its language.
func Write(w io.Writer, report *exhibit.Report) error {
	styles, err := readStyles()
	if err != nil {
		return err
	}
	d := &document{Report: report, styles: styles}
	drawings, err := d.drawFigures()
	if err != nil {
		return err
	}
	body := paginate(d.blocks(), styles)
	values := struct {
		Language, Title, Author, Footer, Body string
		Pictures                              []string
	}{
		Language: d.say(locale.Text{EN: "en-CA", FR: "fr-CA"}),
		Title:    property(d.say(d.Title)),
		Author:   property(d.say(d.PreparedBy)),
		Footer:   d.footer(),
		Body:     d.cover() + d.contents() + body,
	}
	parts := map[string][]byte{}
	for _, drawing := range drawings {
		values.Pictures = append(values.Pictures, drawing.name)
		parts["word/media/"+drawing.name+".png"] = drawing.PNG
	}
	for part, name := range partTemplates {
		if parts[part], err = fill(name, values); err != nil {
			return err
		}
	}
	return office.Pack(w, parts)
}

// fill executes a template, whose values must already be XML.
func fill(name string, values any) ([]byte, error) {
	parsed, err := parsedTemplates()
	if err != nil {
		return nil, err
	}
	var filled bytes.Buffer
	err = parsed.ExecuteTemplate(&filled, name, values)
	return filled.Bytes(), err
}

func (d *document) say(text locale.Text) string { return printable(text.In(d.Language)) }
