package reports

import (
	"context"
	"io"
	"path/filepath"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/docx"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A Template is the user's own Word document, with placeholders such as {liability}.
// It never changes, and is safe for concurrent use. Its errors are *input.Problems.
type Template struct {
	document *docx.Template
}

// OpenTemplate reads a .docx or .dotx file whose placeholders are written in a language, which is also that of its results.
func OpenTemplate(path string, language locale.Language) (*Template, error) {
	document, err := docx.ReadTemplate(path, language)
	if err != nil {
		return nil, err
	}
	return &Template{document}, nil
}

// Warnings returns the oddities found, none of which stops a run.
func (t *Template) Warnings() []input.Problem { return t.document.Warnings() }

// Check finds the placeholders that no run of a workbook could fill. It computes no result.
func (t *Template) Check(workbook *tables.Workbook) error {
	model, err := modelOf(workbook)
	if err != nil {
		return err
	}
	_, err = t.document.Fill(checkWords(model, workbook).filler)
	return err
}

// Fill returns the file report.docx in a folder, for [Save]. Beside are the formats that are saved
// with it: with DOCX, a citation of an exhibit that the template does not insert is a link to the annex.
func (t *Template) Fill(valuation *Valuation, folder string, beside ...Format) (File, error) {
	if valuation.content == nil {
		return File{}, unavailable(DOCX)
	}
	filled, err := t.document.Fill(valuation.filler)
	if err != nil {
		return File{}, err
	}
	annex := ""
	if slices.Contains(beside, DOCX) {
		annex = valuation.fileName(DOCX)
	}
	write := func(w io.Writer) error { return filled.Write(w, valuation.content, annex) }
	return File{Path: filepath.Join(folder, filledName), Write: write}, nil
}

const filledName = "report.docx"

// Notices returns, as warnings, what the annexes tell every reader and a filled template does not:
// that the results are a scenario's, for one, or that the members are synthetic.
func (t *Template) Notices(valuation *Valuation) (warnings []input.Problem) {
	for _, notice := range valuation.summary.Notices {
		message := locale.T("template.notice", notice)
		warnings = append(warnings, input.Problem{Place: input.Place{File: filledName}, Message: message, Warning: true})
	}
	return warnings
}

// WriteSampleTemplate writes a template to start from, with a workbook's headline results and some of its exhibits.
func WriteSampleTemplate(ctx context.Context, w io.Writer, workbook *tables.Workbook) error {
	model, err := modelOf(workbook)
	if err != nil {
		return err
	}
	valuation, err := Run(ctx, workbook, Options{Scenario: "base"})
	if err != nil {
		return err
	}
	return docx.WriteSample(w, &exhibit.Report{
		Language: workbook.Language(), House: valuation.content.House, Title: locale.T("sample.title"),
		Sections: []exhibit.Section{
			sampleResults(valuation.headlines, declaredScope(model, workbook).Main),
			sampleExhibits(valuation.content),
			sampleSection("sample.help", running("sample.help.fill"), running("sample.help.formats"), running("sample.help.more")),
		},
	})
}

// A sampleLine is a paragraph of the sample.
type sampleLine struct {
	kind exhibit.ParagraphKind
	text locale.Text
}

func running(key string, arguments ...any) sampleLine {
	return sampleLine{exhibit.Running, locale.T(key, arguments...)}
}

func sampleSection(title string, lines ...sampleLine) exhibit.Section {
	section := exhibit.Section{Title: locale.T(title)}
	for _, line := range lines {
		section.Prose.EN = append(section.Prose.EN, exhibit.Paragraph{Kind: line.kind, Spans: []exhibit.Span{{Text: line.text.EN}}})
		section.Prose.FR = append(section.Prose.FR, exhibit.Paragraph{Kind: line.kind, Spans: []exhibit.Span{{Text: line.text.FR}}})
	}
	return section
}

// sampleResults names each headline so that next year's run finds it too.
func sampleResults(headlines []Headline, results *catalogue.Catalogue) exhibit.Section {
	lines := []sampleLine{running("sample.results.lead")}
	for _, headline := range headlines {
		name := results.Lasting(headline.Key)
		label, _ := results.Describe(name)
		lines = append(lines, sampleLine{exhibit.Bullet, locale.T("sample.results.line", label, name)})
	}
	return sampleSection("sample.results", lines...)
}

// sampleExhibits cites and inserts the first table and the first figure of results.
func sampleExhibits(report *exhibit.Report) exhibit.Section {
	var lines []sampleLine
	exhibits := report.Exhibits()
	for _, wanted := range []func(exhibit.Exhibit) bool{
		func(e exhibit.Exhibit) bool { return e.Origin == exhibit.Computed && e.Table != nil },
		func(e exhibit.Exhibit) bool { return e.Origin == exhibit.Computed && len(e.Panels) > 0 },
	} {
		if at := slices.IndexFunc(exhibits, wanted); at >= 0 {
			lines = append(lines, running("sample.exhibits.cite", exhibits[at].ID), running("sample.exhibits.insert", exhibits[at].ID))
		}
	}
	return sampleSection("sample.exhibits", lines...)
}
