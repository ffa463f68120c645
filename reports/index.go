package reports

import (
	"io"
	"path/filepath"

	"github.com/annexe-actuarial/annexe/reports/internal/render/html"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An IndexEntry is one report on an [Index], with the paths that it links to.
type IndexEntry struct {
	Report   *Report
	Workbook string
	Files    []File
}

// Index returns a page that introduces several reports and links to their files.
func Index(path string, language locale.Language, entries []IndexEntry) File {
	link := func(target string) string {
		if relative, err := filepath.Rel(filepath.Dir(path), target); err == nil {
			target = relative
		}
		return filepath.ToSlash(target)
	}
	return File{Path: path, Write: func(w io.Writer) error {
		listed := make([]html.IndexEntry, len(entries))
		for i, entry := range entries {
			if entry.Report.content == nil {
				return unavailable(HTML)
			}
			listed[i] = html.IndexEntry{Report: entry.Report.content, Workbook: link(entry.Workbook)}
			for _, file := range entry.Files {
				listed[i].Files = append(listed[i].Files, link(file.Path))
			}
		}
		return html.WriteIndex(w, language, listed)
	}}
}
