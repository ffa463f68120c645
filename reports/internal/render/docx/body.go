package docx

import (
	"regexp"
	"slices"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func (d *document) blocks() []block {
	blocks := d.summary()
	for _, section := range d.Sections {
		for i := range section.Exhibits {
			shown := &section.Exhibits[i]
			layout := tableLayout{sheet: portrait}
			if shown.Table != nil && len(shown.Table.Columns) > 0 {
				layout = d.fit(shown.Table)
			}
			var lead []piece
			if i == 0 {
				lead = append(d.heading(layout.sheet, section.Title), d.text(layout.sheet, "Normal", section.Intro, true)...)
			}
			blocks = append(blocks, d.exhibit(shown, layout, lead)...)
		}
		if len(section.Exhibits) == 0 && !section.Intro.IsZero() {
			blocks = append(blocks, block{portrait, append(d.heading(portrait, section.Title), d.text(portrait, "Normal", section.Intro, false)...)})
		}
	}
	return blocks
}

func (d *document) summary() []block {
	if len(d.Findings)+len(d.KeyFigures) == 0 {
		return nil
	}
	pieces := d.heading(portrait, locale.T("render.main_findings"))
	for _, finding := range d.Findings {
		pieces = append(pieces, d.text(portrait, "ListBullet", finding, false)...)
	}
	if len(d.KeyFigures) > 0 {
		layout := d.fit(d.keyFigures())
		pieces = append(pieces, d.noteGap())
		pieces = append(pieces, d.table(layout.parts[0], locale.T("render.main_findings"), 0, false)...)
	}
	return []block{{portrait, pieces}}
}

func (d *document) keyFigures() *exhibit.Table {
	table := exhibit.NewTable(locale.T("word.key_figure"), locale.T("word.value"))
	if slices.ContainsFunc(d.KeyFigures, func(figure exhibit.KeyFigure) bool { return !figure.Note.IsZero() }) {
		table.AddColumn(locale.T("render.note"))
	}
	for _, figure := range d.KeyFigures {
		value := exhibit.Number(figure.Value, figure.Format)
		if !value.IsNumber || value.Value == 0 { // a headline of zero is a finding, not a blank
			value = exhibit.Label(figure.Format.Text(figure.Value))
		}
		table.Add(exhibit.Body, exhibit.Label(figure.Label), value.In(exhibit.Strong), exhibit.Label(figure.Note))
	}
	return table
}

// exhibit returns one block, or one for each part of a table that is too wide for a page.
func (d *document) exhibit(shown *exhibit.Exhibit, layout tableLayout, lead []piece) []block {
	on := layout.sheet
	subtitle := d.text(on, "ExhibitSubtitle", shown.Subtitle, true)
	above := slices.Concat(lead, []piece{d.caption(on, shown)}, subtitle)
	notes := d.notes(on, shown)
	if len(layout.parts) == 0 {
		return []block{{on, slices.Concat(above, d.pictures(d.figures[shown], len(notes) > 0), notes)}}
	}
	if len(layout.parts) == 1 {
		layout.parts[0] = d.tighten(layout.parts[0], heightOf(above), heightOf(notes))
	}
	var blocks []block
	for i, part := range layout.parts {
		var below []piece
		if i == len(layout.parts)-1 {
			below = notes
		}
		rows := d.table(part, shown.Caption(), heightOf(above)+heightOf(below), len(below) > 0)
		blocks = append(blocks, block{on, slices.Concat(above, rows, below)})
		above = append(d.text(on, "ExhibitContinued", locale.T("word.continued", shown.Caption()), true), subtitle...)
	}
	return blocks
}

func (d *document) heading(on sheet, title locale.Text) []piece {
	return []piece{d.listed(on, "Heading1", "TOC1", d.say(title), run(d.say(title), ""))}
}

var countedNumber = regexp.MustCompile(`^(Table|Tableau|Figure) (\d{1,4})$`)

// caption makes a plain number a field, so that Word offers the exhibit for cross-references.
func (d *document) caption(on sheet, shown *exhibit.Exhibit) piece {
	text := d.say(shown.Caption())
	content := run(text, "")
	if match := countedNumber.FindStringSubmatch(shown.Number.In(d.Language)); match != nil {
		content = run(match[1]+" ", "") + field("SEQ "+match[1]+` \r `+match[2], match[2]) + run(text[len(match[0]):], "")
	}
	return d.listed(on, "Caption", "TOC2", text, content)
}

func (d *document) notes(on sheet, shown *exhibit.Exhibit) []piece {
	var texts []locale.Text
	for _, text := range append(slices.Clone(shown.Notes), shown.Source) {
		if d.say(text) != "" {
			texts = append(texts, text)
		}
	}
	if len(texts) == 0 {
		return nil
	}
	const mostKept = 6 // a longer list of notes may run on to the next page
	pieces := []piece{d.noteGap()}
	for i, text := range texts {
		pieces = append(pieces, d.text(on, "ExhibitNote", text, i < len(texts)-1 && len(texts) <= mostKept)...)
	}
	return pieces
}

func (d *document) noteGap() piece {
	return piece{xml: paragraph("NoteGap", keepNext, ""), height: d.styles["NoteGap"].line, keep: true}
}

// text returns a paragraph, or none for an empty text.
func (d *document) text(on sheet, style string, text locale.Text, keep bool) []piece {
	words := typeface.Unbroken(d.say(text))
	if words == "" {
		return nil
	}
	return []piece{{xml: paragraph(style, when(keep, keepNext), run(words, "")), height: d.styles[style].height(words, on.width()), keep: keep}}
}
