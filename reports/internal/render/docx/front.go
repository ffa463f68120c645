package docx

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

func (d *document) cover() string {
	var cover strings.Builder
	add := func(style string, text locale.Text) {
		if words := d.say(text); words != "" {
			cover.WriteString(paragraph(style, "", run(words, "")))
		}
	}
	addHeaded := func(heading, text locale.Text) {
		if !text.IsZero() {
			add("CoverHeading", heading)
			add("Normal", text)
		}
	}
	cover.WriteString(d.letterhead())
	add("Title", d.Title)
	add("Subtitle", d.Subtitle)
	for _, notice := range d.Notices {
		add("Notice", notice)
	}
	addHeaded(locale.T("render.prepared_by"), d.PreparedBy)
	addHeaded(locale.T("render.purpose"), d.Purpose)
	addHeaded(locale.T("render.limits"), d.Limits)
	if d.Generator != "" {
		cover.WriteString(paragraph("ExhibitGap", "", ""))
		add("ExhibitNote", locale.T("word.generator", d.Generator))
	}
	return cover.String() + paragraph("NoteGap", d.portrait.section(false, `w:fmt="lowerRoman" w:start="1"`), "")
}

func (d *document) letterhead() string {
	logo := d.logo(220, 70)
	return when(logo != "", paragraph("ExhibitPicture", `<w:jc w:val="left"/>`, logo))
}

func (d *document) footer() string {
	title := d.styles["Footer"].face.Shorten(d.say(d.Title), d.portrait.width()-50)
	return run(title+"   |   ", "") + field("PAGE", "1")
}

// An entry is a line of the contents.
type entry struct {
	style, text, bookmark string
	page                  int
}

// listed returns a heading or a caption that the contents link to. content is its text as runs.
func (d *document) listed(on sheet, style, entryStyle, text, content string) piece {
	number := len(d.entries) + 1
	line := &entry{style: entryStyle, text: text, bookmark: fmt.Sprintf("_Toc%09d", number)}
	d.entries = append(d.entries, line)
	content = d.bookmark(line.bookmark, content)
	return piece{xml: paragraph(style, "", content), height: d.styles[style].height(text, on.width()), keep: true, entry: line}
}

func (o *output) bookmark(name, content string) string {
	return fmt.Sprintf(`<w:bookmarkStart w:id="%d" w:name="%s"/>%s<w:bookmarkEnd w:id="%[1]d"/>`, o.nextID(), name, content)
}

// contentsSpacing closes up the lines of contents that would run a little over their page.
func (d *document) contentsSpacing() func(style string) string {
	const tightest = 0.8
	height := d.styles["TOCHeading"].height("", 0)
	for _, line := range d.entries {
		height += d.styles[line.style].height(line.text, d.portrait.width()-30)
	}
	scale := (d.portrait.height() - slack) / height
	return func(name string) string {
		style := d.styles[name]
		return when(scale >= tightest && scale < 1, fmt.Sprintf(`<w:spacing w:before="%d" w:line="%d" w:lineRule="exact"/>`,
			twips(style.before*scale), twips(style.line*scale)))
	}
}

// contents is a table of contents that Word can update after edits.
func (d *document) contents() string {
	if len(d.entries) == 0 {
		return ""
	}
	var contents strings.Builder
	contents.WriteString(paragraph("TOCHeading", "", run(d.say(locale.T("render.contents")), "")))
	spacing := d.contentsSpacing()
	for i, line := range d.entries {
		link := `<w:hyperlink w:anchor="` + line.bookmark + `">` + run(line.text, "") + "<w:r><w:tab/></w:r>" +
			field("PAGEREF "+line.bookmark+` \h`, strconv.Itoa(line.page)) + "</w:hyperlink>"
		contents.WriteString(paragraph(line.style, when(line.style == "TOC1", keepNext)+spacing(line.style),
			when(i == 0, fieldStart(`TOC \o "1-2" \h \z \u`))+link+when(i == len(d.entries)-1, fieldEnd)))
	}
	return contents.String() + paragraph("NoteGap", d.portrait.section(true, `w:fmt="lowerRoman"`), "")
}
