package reports

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/output"
	"github.com/annexe-actuarial/annexe/reports/internal/placeholder"
	"github.com/annexe-actuarial/annexe/reports/internal/record"
	"github.com/annexe-actuarial/annexe/reports/internal/render/csv"
	"github.com/annexe-actuarial/annexe/reports/internal/render/docx"
	"github.com/annexe-actuarial/annexe/reports/internal/render/html"
	"github.com/annexe-actuarial/annexe/reports/internal/render/text"
	"github.com/annexe-actuarial/annexe/reports/internal/render/xlsx"
)

// A Format is a kind of output, named by its file extension.
type Format string

// The formats.
const (
	XLSX Format = "xlsx"
	DOCX Format = "docx"
	HTML Format = "html"
	JSON Format = "json"
	CSV  Format = "csv" // one file an exhibit, so only for Report.Files
	Text Format = "txt" // what a command prints on the terminal
)

// documents registers the renderer of each format that holds the exhibits in one file.
var documents = map[Format]func(io.Writer, *exhibit.Report) error{XLSX: xlsx.Write, DOCX: docx.Write, HTML: html.Write}

// A Report is a valuation, a comparison or an explanation, ready to be written. It is safe for concurrent use.
type Report struct {
	content *exhibit.Report // nil if only results were asked for
	summary *exhibit.Report
	record  any
	stem    string             // of its files' names; a valuation's files each have their own
	filler  placeholder.Filler // of a valuation's placeholders, for a template
	// workings, if any, is the content of the Excel file of an explanation.
	workings *deferred
}

// deferred builds a content when it is needed. A Report points to it, since programs may compare Reports.
type deferred struct{ build func() *exhibit.Report }

// Render writes the report in any format but CSV.
func (r *Report) Render(w io.Writer, format Format) error {
	switch write, isDocument := documents[format]; {
	case format == JSON:
		return record.Write(w, r.record)
	case format == Text:
		return text.Write(w, r.summary)
	case format == XLSX && r.workings != nil:
		return write(w, r.workings.build())
	case isDocument && r.content != nil:
		return write(w, r.content)
	default:
		return unavailable(format)
	}
}

func unavailable(format Format) error {
	return fmt.Errorf("reports: this report cannot be rendered as %q", format)
}

// A File is an output that is not yet written.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Files returns the report's files in a folder, under their usual names, for [Save].
func (r *Report) Files(folder string, formats ...Format) ([]File, error) {
	var files []File
	for at, format := range formats {
		switch {
		case slices.Index(formats, format) < at:
		case r.content == nil && format != JSON && format != Text:
			return nil, unavailable(format)
		case format == CSV:
			files = append(files, r.csvFiles(folder)...)
		default:
			path := filepath.Join(folder, r.fileName(format))
			files = append(files, File{Path: path, Write: func(w io.Writer) error { return r.Render(w, format) }})
		}
	}
	return files, nil
}

// csvFiles gives a comparison's files its name, since they may share a folder with a valuation's.
func (r *Report) csvFiles(folder string) []File {
	var files []File
	for _, file := range csv.Files(r.content) {
		if r.stem != "" {
			file.Name = r.stem + "-" + file.Name
		}
		files = append(files, File{Path: filepath.Join(folder, file.Name), Write: func(w io.Writer) error {
			_, err := w.Write(file.Content)
			return err
		}})
	}
	return files
}

func (r *Report) fileName(format Format) string {
	switch {
	case r.stem != "":
		return r.stem + "." + string(format)
	case format == HTML:
		return "report.html"
	case format == JSON:
		return "results.json"
	default:
		return "annex." + string(format)
	}
}

// Save writes files aside, several at once, then renames them into place, making folders as needed.
// If one is locked or cannot be written, or ctx is done, every earlier file stays as it was.
// Inputs are the paths of the files that were read: Save refuses to replace one.
func Save(ctx context.Context, files []File, inputs ...string) error {
	pending := make([]output.File, len(files))
	for i, file := range files {
		pending[i] = output.File(file)
	}
	return output.Save(ctx, pending, inputs)
}
