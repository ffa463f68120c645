package book

import (
	"cmp"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Shown returns the language that was asked for, or else the About sheet's.
func (b *Book) Shown() locale.Language { return cmp.Or(b.problemsShown, b.Language) }
