package xlsx

import (
	"math"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func (a *annex) coverSheet() *sheet {
	report := a.report
	s := &sheet{name: a.cover, widths: []float64{285, 100, 130}, span: 3}
	s.space(24)
	s.paragraph(a.say(report.Title), titleStyle)
	if !report.Subtitle.IsZero() {
		s.paragraph(a.say(report.Subtitle), leadStyle)
	}
	if !report.PreparedBy.IsZero() {
		s.paragraph(a.word("prepared_by", report.PreparedBy), subtitleStyle)
	}
	s.paragraph("", style{size: 6, below: thickRule})
	for _, notice := range report.Notices {
		s.space(6)
		s.paragraph(a.say(notice), noticeStyle)
		s.rows[len(s.rows)-1].height += 6
	}
	a.keyFigures(s)
	a.passage(s, "findings", report.Findings...)
	a.passage(s, "purpose", report.Purpose)
	a.passage(s, "limits", report.Limits)
	s.space(14)
	if report.Generator != "" {
		s.paragraph(a.word("generator", report.Generator), noteStyle)
	}
	s.fitDown()
	return s
}

func (s *sheet) section(title string) {
	s.space(12)
	s.paragraph(title, sectionStyle)
	s.space(3)
}

// passage appends paragraphs under a heading, unless there are none.
func (a *annex) passage(s *sheet, heading string, paragraphs ...locale.Text) {
	if locale.Join("", paragraphs...).IsZero() {
		return
	}
	s.section(a.word(heading))
	for _, paragraph := range paragraphs {
		s.paragraph(a.say(paragraph), proseStyle)
		s.rows[len(s.rows)-1].height += 3
	}
}

func (a *annex) keyFigures(s *sheet) {
	if len(a.report.KeyFigures) == 0 {
		return
	}
	s.section(a.word("key_figures"))
	label, note := proseStyle, noteStyle
	label.below = faintRule
	note.below, note.wrap, note.vertical, note.horizontal, note.indent = faintRule, true, "center", "left", 1
	for _, figure := range a.report.KeyFigures {
		at := s.line(cell{value: a.say(figure.Label), style: label}, a.keyValue(figure), cell{value: a.say(figure.Note), style: note})
		s.rows[at].height += 4
	}
}

func (a *annex) keyValue(figure exhibit.KeyFigure) cell {
	look := style{size: 11, bold: true, colour: navy, horizontal: "right", vertical: "center", below: faintRule}
	if math.IsNaN(figure.Value) || math.IsInf(figure.Value, 0) {
		return cell{value: a.say(figure.Format.Text(figure.Value)), style: look}
	}
	look.numeral = a.signed(figure.Format)
	return cell{value: figure.Format.Stored(figure.Value), style: look}
}

func (a *annex) contentsSheet(hasChecks bool) *sheet {
	const width = 515
	link := proseStyle
	link.colour, link.vertical = blue, "top"
	numbers := 12.0
	for _, e := range a.report.Exhibits() {
		numbers = max(numbers, min(link.width(a.say(e.Number))+6, width/3))
	}
	s := &sheet{name: a.contents, widths: []float64{numbers, width - numbers}, span: 2}
	entry := func(number, title, target string) {
		at := s.line(cell{value: number, style: link}, cell{value: title, link: target, style: link})
		if number != "" {
			s.rows[at].cells[0].link = target
		}
	}
	s.paragraph(a.word("contents"), captionStyle)
	names := a.names
	for _, section := range a.report.Sections {
		if len(section.Exhibits) == 0 && section.Intro.IsZero() {
			continue
		}
		s.section(a.say(section.Title))
		if !section.Intro.IsZero() {
			s.paragraph(a.say(section.Intro), noteStyle)
			s.space(3)
		}
		for _, e := range section.Exhibits {
			entry(a.say(e.Number), a.say(e.Title), names[0])
			names = names[1:]
		}
	}
	if hasChecks {
		s.section(a.word("checks"))
		entry("", a.word("checks.title"), a.checks)
	}
	s.fitDown()
	return s
}
