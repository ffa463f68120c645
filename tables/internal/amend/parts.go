package amend

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
)

// followInParts renames the sheet in each sheet's XML and in all that hangs from it: charts,
// shapes, controls, tables and pivot tables. Every other byte of them stays as it is.
func (c *Copy) followInParts(move *renaming) ([]Reader, error) {
	var readers []Reader
	workbook := ""
	for _, link := range c.linksOf("") {
		if strings.HasSuffix(link.Type, "/officeDocument") {
			workbook = link.Target
		}
	}
	links, seen := c.linksOf(workbook), map[string]bool{workbook: true}
	for _, sheet := range c.File.WorkBook.Sheets.Sheet {
		at := slices.IndexFunc(links, func(link link) bool { return link.ID == sheet.ID })
		if at < 0 {
			continue
		}
		for _, name := range c.reachedFrom(links[at].Target, seen) {
			edit := &editing{renaming: move, part: name, sheet: sheet.Name}
			if err := edit.apply(c); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			readers = append(readers, edit.readers...)
		}
	}
	return readers, nil
}

func (c *Copy) part(name string) []byte {
	stored, _ := c.File.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

// A link leads from one part of the file to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// linksOf returns a part's links, with their targets' full names. The file's own are those of "".
func (c *Copy) linksOf(part string) []link {
	folder, name := path.Split(part)
	var list struct {
		Links []link `xml:"Relationship"`
	}
	_ = xml.Unmarshal(c.part(folder+"_rels/"+name+".rels"), &list) // most parts have none
	for at, link := range list.Links {
		if full, isFull := strings.CutPrefix(link.Target, "/"); isFull {
			list.Links[at].Target = full
		} else {
			list.Links[at].Target = path.Join(folder, link.Target)
		}
	}
	return list.Links
}

// reachedFrom returns a part and those that it leads to, if they are XML and were not seen yet.
func (c *Copy) reachedFrom(part string, seen map[string]bool) []string {
	if extension := path.Ext(part); seen[part] || extension != ".xml" && extension != ".vml" {
		return nil
	}
	seen[part] = true
	parts := []string{part}
	for _, link := range c.linksOf(part) {
		parts = append(parts, c.reachedFrom(link.Target, seen)...)
	}
	return parts
}

// The elements and attributes whose text is a formula, whatever their namespace.
var (
	formulaElements = []string{"f", "nf", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula",
		"FmlaLink", "FmlaRange", "FmlaTxbx", "FmlaGroup", "FmlaPict"}
	formulaAttributes = []string{"textlink", "fmlaLink", "fmlaRange", "fmlaTxbx", "fmlaGroup",
		"linkedCell", "listFillRange", "cellRange"}
)

// An editing goes through one part.
type editing struct {
	*renaming
	part, sheet string
	readers     []Reader

	kind  Kind   // of the work whose element was last opened
	cells string // and its cells
	// awaitsCells says that the last reader's cells follow its formula, as in the extensions of Excel 2010.
	awaitsCells bool
}

func (e *editing) apply(c *Copy) error {
	content := c.part(e.part)
	if !mayRefer(content) {
		return nil
	}
	e.kind = OtherObject
	if strings.Contains(e.part, "/charts/") {
		e.kind = Chart
	}
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.Strict = false // VML is not always well formed
	decoder.CharsetReader = func(_ string, bytes io.Reader) (io.Reader, error) { return bytes, nil }
	var edited []byte
	var copied int64
	element := ""
	for {
		start := decoder.InputOffset()
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		var replacement []byte
		switch token := token.(type) {
		case xml.StartElement:
			element = token.Name.Local
			replacement = e.inTag(token, content[start:decoder.InputOffset()])
		case xml.CharData:
			replacement = e.inText(element, token)
		case xml.EndElement:
			element = ""
		}
		if replacement != nil {
			edited = append(append(edited, content[copied:start]...), replacement...)
			copied = decoder.InputOffset()
		}
	}
	if copied > 0 {
		c.File.Pkg.Store(e.part, append(edited, content[copied:]...))
	}
	return nil
}

// mayRefer spares a large sheet of plain values from being parsed.
func mayRefer(content []byte) bool {
	return slices.ContainsFunc([]string{"!", "&#33;", "&#x21;", "sheet=", "INDIRECT", "indirect"}, func(sign string) bool {
		return bytes.Contains(content, []byte(sign))
	})
}

// inText returns what replaces an element's text, or nil.
func (e *editing) inText(element string, text xml.CharData) []byte {
	if element == "sqref" && e.awaitsCells {
		e.readers[len(e.readers)-1].Cells, e.awaitsCells = string(text), false
	}
	if !slices.Contains(formulaElements, element) {
		return nil
	}
	if renamed := e.follow(string(text)); renamed != string(text) {
		return escaped(renamed)
	}
	return nil
}

// follow renames the sheet in a formula, and notes the work that holds it.
func (e *editing) follow(formula string) string {
	renamed, found := e.inFormula(formula)
	staysWithSheet := e.sheet == e.from
	switch {
	case staysWithSheet:
	case found.computesAddress && e.kind == Formula:
		e.readers = append(e.readers, Reader{Kind: ComputedAddress, Sheet: e.sheet, Cells: e.cells})
	case found.readsSheet:
		e.readers = append(e.readers, Reader{Kind: e.kind, Sheet: e.sheet, Cells: e.cells})
		e.awaitsCells = e.cells == ""
	}
	return renamed
}

// inTag returns what replaces an opening tag, or nil.
func (e *editing) inTag(tag xml.StartElement, written []byte) (replacement []byte) {
	e.enter(tag)
	for _, attribute := range tag.Attr {
		renamed := attribute.Value
		switch name := attribute.Name.Local; {
		case slices.Contains(formulaAttributes, name), name == "val" && tag.Name.Local == "cfvo":
			renamed = e.follow(attribute.Value)
		case name == "location" && tag.Name.Local == "hyperlink" && !leadsToSheet(tag):
			renamed, _ = e.inFormula(attribute.Value)
		case name == "sheet" && strings.EqualFold(attribute.Value, e.from) && valueOf(tag, "id") == "":
			// The source of a pivot table or of a consolidation. With an id, it is in another workbook.
			renamed = e.to
			e.readers = append(e.readers, Reader{Kind: e.kind, Sheet: e.sheet})
		}
		if renamed != attribute.Value {
			written = withAttribute(written, attribute.Name.Local, renamed)
			replacement = written
		}
	}
	return replacement
}

// enter notes which work the formulas that follow belong to.
func (e *editing) enter(tag xml.StartElement) {
	switch tag.Name.Local {
	case "c":
		e.kind, e.cells = Formula, valueOf(tag, "r")
	case "f":
		e.cells = cmp.Or(valueOf(tag, "ref"), e.cells) // a formula filled over a range is stored once
	case "dataValidation":
		e.kind, e.cells = Validation, valueOf(tag, "sqref")
	case "conditionalFormatting":
		e.kind, e.cells = ConditionalFormat, valueOf(tag, "sqref")
	case "sparkline":
		e.kind, e.cells = Chart, ""
	case "cacheSource":
		e.kind, e.cells = PivotTable, ""
	case "dataRef", "controlPr":
		e.kind, e.cells = OtherObject, ""
	}
}

// leadsToSheet is true for a link to a sheet's top, as in a table of contents: it
// should open the sheet that is in use. One with an id leads into another file.
func leadsToSheet(link xml.StartElement) bool {
	return valueOf(link, "id") != "" || strings.HasSuffix(strings.ReplaceAll(valueOf(link, "location"), "$", ""), "!A1")
}

func valueOf(tag xml.StartElement, name string) string {
	for _, attribute := range tag.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

var writtenAttribute = regexp.MustCompile(`([\w:.-]+)\s*=\s*(?:"[^"]*"|'[^']*')`)

func withAttribute(tag []byte, name, value string) []byte {
	return writtenAttribute.ReplaceAllFunc(tag, func(written []byte) []byte {
		if string(writtenAttribute.FindSubmatch(written)[1]) != name {
			return written
		}
		return fmt.Appendf(nil, `%s="%s"`, name, escaped(value))
	})
}

func escaped(text string) []byte {
	var written bytes.Buffer
	_ = xml.EscapeText(&written, []byte(text)) // a buffer does not fail
	return written.Bytes()
}
