// Package html writes a report as one page that loads nothing, in both languages.
//
// The page is written in the report's language. Each text carries its twin in
// a data-twin attribute, and the language switch swaps the two.
package html

import (
	"bufio"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
	"github.com/annexe-actuarial/annexe/templates"
)

// Write writes the report as a page.
func Write(w io.Writer, report *exhibit.Report) error {
	sections := slices.DeleteFunc(append(slices.Clone(report.Sections), checksSection(report)),
		func(section exhibit.Section) bool { return len(section.Exhibits) == 0 && section.Intro.IsZero() })
	hasCharts := slices.ContainsFunc(report.Exhibits(), func(e exhibit.Exhibit) bool { return len(e.Panels) > 0 })
	scripts := []string{ownScripts(reportScripts)}
	if hasCharts {
		scripts = []string{chartLibrary(), ownScripts(slices.Concat(reportScripts, chartScripts))}
	}
	return execute(w, "report.html", report.Language, struct {
		*exhibit.Report
		Assets    assets
		Sections  []exhibit.Section
		HasCharts bool
	}{report, newAssets(scripts...), sections, hasCharts})
}

func execute(w io.Writer, name string, language locale.Language, content any) error {
	voice := newVoice(language)
	page, err := template.New(name).Funcs(template.FuncMap{
		"T":        locale.T,
		"language": func() locale.Language { return voice.first },
		"other":    func() locale.Language { return voice.second },
		"first":    func(text locale.Text) string { return text.In(voice.first) },
		"second":   func(text locale.Text) string { return text.In(voice.second) },
		"text":     voice.span,
		"prose":    voice.prose,
		"say":      func(key string, arguments ...any) template.HTML { return voice.span(locale.T(key, arguments...)) },
		"label":    voice.label,
		"table":    voice.table,
		"panels":   panelsOf,
	}).ParseFS(templates.Files, "page/parts.html", "page/exhibit.html", "page/"+name)
	if err != nil {
		return fmt.Errorf("reading the page's template: %w", err)
	}
	buffer := bufio.NewWriter(w)
	if err := page.Execute(buffer, content); err != nil {
		return fmt.Errorf("writing the page: %w", err)
	}
	return buffer.Flush()
}
