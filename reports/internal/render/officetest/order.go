package officetest

import (
	"slices"
	"strings"
)

// Sequences gives the children that ECMA-376 allows in each element, in order. A key may name
// the parent too. Children joined by a bar are alternatives, those with a star may repeat, and
// those with an exclamation mark are required.
type Sequences map[string]string

// Misplaced describes the first element of a part that is missing or out of place, if any.
func (s Sequences) Misplaced(part *Element) string { return s.misplaced(part, "") }

func (s Sequences) misplaced(e *Element, parent string) string {
	name, children := e.XMLName.Local, e.Children
	sequence, found := s[parent+"/"+name]
	if !found {
		sequence = s[name]
	}
	for slot := range strings.FieldsSeq(sequence) {
		allowed, count := strings.Split(strings.TrimRight(slot, "!*"), "|"), 0
		for len(children) > 0 && slices.Contains(allowed, children[0].XMLName.Local) && (count == 0 || strings.HasSuffix(slot, "*")) {
			children, count = children[1:], count+1
		}
		if count == 0 && strings.Contains(slot, "!") {
			return name + " lacks " + slot
		}
	}
	if len(children) > 0 {
		return children[0].XMLName.Local + " is out of place in " + name
	}
	for _, child := range e.Children {
		if fault := s.misplaced(child, name); fault != "" {
			return fault
		}
	}
	return ""
}
