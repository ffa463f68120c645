// Package tables reads and writes Annexe's workbooks, and turns them into a model's inputs.
package tables

import "github.com/annexe-actuarial/annexe/tables/internal/book"

// A Workbook is a model's inputs as read from a file.
type Workbook struct {
	book *book.Data
}
