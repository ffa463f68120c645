package book

import (
	"context"

	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/sheet"
)

// FurtherCensus reads one more file of records as the first was read, and lists it among the
// book's files. It returns nil if it reports an error.
func (d *Data) FurtherCensus(ctx context.Context, path string, progress func(done float64)) *census.Records {
	apart := *d.book
	apart.Census = nil
	r := &reading{Reader: sheet.Reader{Decoder: d.Decoder(), Problems: d.List, File: apart.Files[0].Name}, book: &apart}
	r.readCensus(ctx, nil, Options{Census: path, Progress: progress}, &attempt{})
	d.book.Files = apart.Files
	return apart.Census
}
