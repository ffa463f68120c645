package exhibit

import (
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// citationMark cannot be typed, and is no character of UTF-8, so a user's words never hold it.
const citationMark = "\xffcite "

// Citing makes a finding point to the exhibit that shows it: "(See Table 8.)". The
// report words the citation last, once it knows the exhibit's number and whether it is kept.
func Citing(finding locale.Text, id string) locale.Text {
	return locale.Text{EN: finding.EN + citationMark + id, FR: finding.FR}
}

// CutCitation undoes [Citing]. The id is empty if the finding cites nothing.
func CutCitation(finding locale.Text) (plain locale.Text, id string) {
	finding.EN, id, _ = strings.Cut(finding.EN, citationMark)
	return finding, id
}
