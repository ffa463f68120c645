package html

import (
	"io"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An IndexEntry is one report of an index page. Its paths are relative to that page, with slashes.
type IndexEntry struct {
	Report   *exhibit.Report
	Workbook string
	Files    []string // the outputs; those other than html, xlsx, docx and json get no link
}

// WriteIndex writes a page that introduces several reports and links to their files.
func WriteIndex(w io.Writer, language locale.Language, entries []IndexEntry) error {
	type introduction struct {
		IndexEntry
		Links []link
	}
	var introductions []introduction
	for _, entry := range entries {
		introductions = append(introductions, introduction{entry, entry.links()})
	}
	page, err := parse("index.html", newVoice(language))
	if err != nil {
		return err
	}
	return execute(w, page, struct {
		Assets  assets
		Title   locale.Text
		Entries []introduction
	}{newAssets(ownScripts(indexScripts)), locale.T("page.index.title"), introductions})
}

type link struct {
	Label   locale.Text
	Address string
	IsPage  bool
}

func (e IndexEntry) links() []link {
	var links []link
	for _, format := range []string{"html", "xlsx", "docx", "json"} {
		at := slices.IndexFunc(e.Files, func(file string) bool { return strings.EqualFold(path.Ext(file), "."+format) })
		if at >= 0 {
			links = append(links, link{locale.T("page.index.file." + format), address(e.Files[at]), format == "html"})
		}
	}
	if e.Workbook != "" {
		links = append(links, link{Label: locale.T("page.index.workbook"), Address: address(e.Workbook)})
	}
	return links
}

func address(file string) string { return (&url.URL{Path: file}).String() }
