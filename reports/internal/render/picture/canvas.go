package picture

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"strconv"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/annexe-actuarial/annexe/reports/internal/render/typeface"
)

// pixelsPerPoint gives 216 to the inch, just under the 220 above which Word resamples a picture on saving.
const pixelsPerPoint = 3

// Where a text stands against its anchor, as the share of its width that lies to the left.
const (
	flushLeft  = 0.0
	centred    = 0.5
	flushRight = 1.0
)

var (
	inkColour  = solid("262626")
	axisColour = solid("737373")
	gridColour = solid("E3E3E3")
)

type point struct{ x, y float64 }

// A canvas draws curves with gonum/plot. It sets upright shapes and text
// straight on the pixels, which is both sharper and several times faster.
type canvas struct {
	pixels *image.RGBA
	vector vgdraw.Canvas
	height float64
	faces  map[typeface.Style]font.Face
}

func newCanvas(width, height float64) *canvas {
	pixels, area := sparePixels.Get().(*image.RGBA), image.Rect(0, 0, pixel(width), pixel(height))
	size := 4 * area.Dx() * area.Dy()
	*pixels = image.RGBA{Pix: slices.Grow(pixels.Pix[:0], size)[:size], Stride: 4 * area.Dx(), Rect: area}
	// Left to make its own context, vgimg would draw on a copy of the pixels. It paints them white.
	context := gg.NewContextForRGBA(pixels)
	context.SetLineCapButt()
	context.InvertY()
	vector := vgimg.NewWith(vgimg.UseImageWithContext(pixels, context), vgimg.UseDPI(72*pixelsPerPoint))
	return &canvas{pixels: pixels, vector: vgdraw.New(vector), height: height, faces: map[typeface.Style]font.Face{}}
}

// sparePixels passes a few megabytes from one picture to the next.
var sparePixels = sync.Pool{New: func() any { return &image.RGBA{} }}

func (c *canvas) release() { sparePixels.Put(c.pixels) }

func solid(hex string) color.NRGBA {
	rgb, _ := strconv.ParseUint(hex, 16, 24) // the palette's colours are constants
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}

func translucent(hex string) color.NRGBA {
	colour := solid(hex)
	colour.A = 56
	return colour
}

func pixel(length float64) int { return int(math.Round(length * pixelsPerPoint)) }

func (c *canvas) rectangle(from, to point, colour color.Color) {
	c.fill(image.Rect(pixel(from.x), pixel(from.y), pixel(to.x), pixel(to.y)), colour)
}

// rule draws a thin level or upright line.
func (c *canvas) rule(from, to point, colour color.Color) {
	c.fill(image.Rect(pixel(from.x), pixel(from.y), pixel(to.x), pixel(to.y)).Inset(-1), colour)
}

func (c *canvas) fill(area image.Rectangle, colour color.Color) {
	draw.Draw(c.pixels, area, image.NewUniform(colour), image.Point{}, draw.Over)
}

func (c *canvas) upward(points ...point) []vg.Point {
	turned := make([]vg.Point, len(points))
	for i, at := range points {
		turned[i] = vg.Point{X: vg.Length(at.x), Y: vg.Length(c.height - at.y)}
	}
	return turned
}

func (c *canvas) polygon(points []point, colour color.Color) {
	c.vector.FillPolygon(colour, c.upward(points...))
}

func (c *canvas) curve(points []point, colour color.Color, dashed bool) {
	style := vgdraw.LineStyle{Color: colour, Width: 1.5}
	if dashed {
		style.Width, style.Dashes = 1.2, []vg.Length{4.5, 2.25}
	}
	c.vector.StrokeLines(style, c.upward(points...))
}

func (c *canvas) marker(at point, colour color.Color, shape int) {
	shapes := []vgdraw.GlyphDrawer{vgdraw.CircleGlyph{}, vgdraw.BoxGlyph{}, vgdraw.PyramidGlyph{}}
	style := vgdraw.GlyphStyle{Color: colour, Radius: 2.5, Shape: shapes[shape%len(shapes)]}
	c.vector.DrawGlyphNoClip(style, c.upward(at)[0])
}

// lines writes lines of text downward from at.
func (c *canvas) lines(lines []string, style typeface.Style, at point, align float64) {
	for i, line := range lines {
		c.text(line, style, point{at.x, at.y + (float64(i)+0.5)*leading(style)}, align)
	}
}

// text writes one line, with the middle of its digits level with at.
func (c *canvas) text(line string, style typeface.Style, at point, align float64) {
	face, known := c.faces[style]
	if !known {
		// NewFace has no failing case.
		face, _ = opentype.NewFace(style.Font(), &opentype.FaceOptions{Size: style.Size, DPI: 72 * pixelsPerPoint})
		c.faces[style] = face
	}
	pen := font.Drawer{Dst: c.pixels, Src: image.NewUniform(inkColour), Face: face,
		Dot: fixed.P(pixel(at.x-align*style.Width(line)), pixel(at.y+0.35*style.Size))}
	pen.DrawString(line)
}
