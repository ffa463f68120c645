package schema

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Word returns the label of something declared. Its sort is "parameter",
// "sheet", "title", "help", "column", "choice" or "step", and its owner is the
// table of a column or the field or trait of a choice. The wording is the first of
// MODEL.SORT.OWNER.KEY, MODEL.SORT.KEY, SORT.OWNER.KEY and SORT.KEY that exists.
func (s *Sheets) Word(sort, owner, key string) locale.Text {
	candidates := s.wordingKeys(sort, owner, key)
	for _, candidate := range candidates {
		if word, known := locale.Lookup(candidate); known {
			return word
		}
	}
	return locale.T(candidates[1])
}

// Spellings returns, folded, every way to write something declared: its key, its
// labels, and the alternatives that a wording ending in ".also" lists between bars.
func (s *Sheets) Spellings(sort, owner, key string) []string {
	word := s.Word(sort, owner, key)
	written := []string{key, word.EN, word.FR}
	for _, candidate := range s.wordingKeys(sort, owner, key) {
		if also, known := locale.Lookup(candidate + ".also"); known {
			written = append(written, strings.Split(also.EN+"|"+also.FR, "|")...)
		}
	}
	var spellings []string
	for _, spelling := range written {
		if folded := locale.Fold(spelling); folded != "" && !slices.Contains(spellings, folded) {
			spellings = append(spellings, folded)
		}
	}
	return spellings
}

func (s *Sheets) wordingKeys(sort, owner, key string) [4]string {
	owned, shared := sort+"."+owner+"."+key, sort+"."+key
	return [4]string{s.Model + "." + owned, s.Model + "." + shared, owned, shared}
}
