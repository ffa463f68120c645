package html

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"html/template"

	"golang.org/x/sync/errgroup"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A packedOverlay is a scenario's markup, compressed, since it would otherwise weigh as much as the report.
type packedOverlay struct {
	Name   string
	Label  locale.Text
	Packed string // gzip, in base 64
}

func packOverlays(page *template.Template, report *exhibit.Report) ([]packedOverlay, error) {
	if report.Overlays == nil {
		return nil, nil
	}
	overlays, err := report.Overlays()
	if err != nil {
		return nil, err
	}
	var group errgroup.Group
	const atOnce = 4 // each holds a compressor's tables
	group.SetLimit(atOnce)
	packed := make([]packedOverlay, len(overlays))
	for at, overlay := range overlays {
		group.Go(func() (err error) {
			packed[at], err = pack(page, overlay)
			return err
		})
	}
	return packed, group.Wait()
}

func pack(page *template.Template, overlay exhibit.Overlay) (packedOverlay, error) {
	changed := 0
	for _, laid := range overlay.Exhibits {
		if !laid.Unknown {
			changed++
		}
	}
	var compressed bytes.Buffer
	compressor := gzip.NewWriter(&compressed)
	err := page.ExecuteTemplate(compressor, "overlay", struct {
		exhibit.Overlay
		Changed int
	}{overlay, changed})
	if err != nil {
		return packedOverlay{}, err
	}
	if err := compressor.Close(); err != nil {
		return packedOverlay{}, err
	}
	return packedOverlay{overlay.Name, overlay.Label, base64.RawURLEncoding.EncodeToString(compressed.Bytes())}, nil
}

// plain is an exhibit with nothing laid over it.
func plain(e exhibit.Exhibit) exhibit.Overlaid { return exhibit.Overlaid{Exhibit: e} }
