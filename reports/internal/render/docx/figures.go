package docx

import (
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/reports/internal/render/picture"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A drawing is a panel's picture, and the run that shows it.
type drawing struct {
	picture.Picture
	name string
	xml  string
}

// drawFigures draws every panel, on all cores.
func (d *document) drawFigures() ([]*drawing, error) {
	var all []*drawing
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	d.figures = map[*exhibit.Exhibit][]*drawing{}
	for _, section := range d.Sections {
		for i := range section.Exhibits {
			figure := &section.Exhibits[i]
			width, plotHeight := d.panelSize(figure.Panels)
			for _, panel := range figure.Panels {
				number := len(all) + 1
				next := &drawing{name: "picture" + strconv.Itoa(number)}
				all, d.figures[figure] = append(all, next), append(d.figures[figure], next)
				group.Go(func() (err error) {
					if next.Picture, err = picture.Draw(panel, d.Language, width, plotHeight); err != nil {
						return err
					}
					return next.inline(number, d.say(describe(locale.Join(", ", figure.Caption(), panel.Title), panel)))
				})
			}
		}
	}
	return all, group.Wait()
}

// panelSize lets two figures share a page, and puts many panels two abreast if they read well so.
func (d *document) panelSize(panels []exhibit.Panel) (width, plotHeight float64) {
	full := portrait.width() - 2
	cramped := func(panel exhibit.Panel) bool { return !picture.Suits(panel, d.Language, full/2) }
	switch {
	case len(panels) <= 1:
		return full, 128
	case len(panels) == 3:
		return full, 100
	case len(panels) == 2 || slices.ContainsFunc(panels, cramped):
		return full, 125
	default:
		return full / 2, 125
	}
}

func (g *drawing) inline(number int, description string) error {
	const unitsPerPoint = 12700
	markup, err := fill("drawing.xml", map[string]any{
		"Number": number, "Name": g.name, "Description": escape(description),
		"Width": int(g.Width * unitsPerPoint), "Height": int(g.Height * unitsPerPoint),
	})
	g.xml = string(markup)
	return err
}

// pictures sets drawings in rows, which stay together if a page can hold them.
func (d *document) pictures(drawings []*drawing, notesFollow bool) []piece {
	if len(drawings) == 0 {
		return nil
	}
	var rows []piece
	for abreast := range slices.Chunk(drawings, int(portrait.width()/drawings[0].Width)) {
		var row piece
		for _, drawing := range abreast {
			row.xml, row.height = row.xml+drawing.xml, max(row.height, drawing.Height+1)
		}
		rows = append(rows, row)
	}
	together := heightOf(rows) < portrait.height()*0.85
	for i := range rows {
		rows[i].keep = together
		if i == len(rows)-1 {
			rows[i].keep = notesFollow
		}
		rows[i].xml = paragraph("ExhibitPicture", when(rows[i].keep, keepNext), rows[i].xml)
	}
	return rows
}
