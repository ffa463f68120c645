package picture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"maps"
	"slices"
)

// encode writes a PNG of at most 256 colours. A chart loses nothing visible by
// it, and it takes a fraction of the time and space of one in full colour.
func encode(pixels *image.RGBA) ([]byte, error) {
	runs, areas := runsOf(pixels)
	palette, indexes := choosePalette(areas)
	paletted := image.NewPaletted(pixels.Rect, palette)
	rest := paletted.Pix
	for _, run := range runs {
		if index := indexes[run.colour]; index != 0 {
			for i := range rest[:run.length] {
				rest[i] = index
			}
		}
		rest = rest[run.length:]
	}
	var file bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, paletted)
	return file.Bytes(), err
}

// A run is neighbouring pixels of one colour.
type run struct{ colour, length uint32 }

// runsOf also returns how many pixels each colour covers.
func runsOf(pixels *image.RGBA) ([]run, map[uint32]uint32) {
	runs := make([]run, 0, len(pixels.Pix)/64) // enough for most charts
	areas := map[uint32]uint32{}
	for rest := pixels.Pix; len(rest) >= 4; {
		colour, before := binary.LittleEndian.Uint32(rest), len(rest)
		for pair := uint64(colour)<<32 | uint64(colour); len(rest) >= 8 && binary.LittleEndian.Uint64(rest) == pair; {
			rest = rest[8:]
		}
		if len(rest) >= 4 && binary.LittleEndian.Uint32(rest) == colour {
			rest = rest[4:]
		}
		length := uint32(before-len(rest)) / 4
		runs = append(runs, run{colour, length})
		areas[colour] += length
	}
	return runs, areas
}

// choosePalette takes the colours by the area that they cover. Flat areas keep
// theirs exactly; the shades along edges share a near one.
func choosePalette(areas map[uint32]uint32) (color.Palette, map[uint32]uint8) {
	const flatArea, near = 2000, 150 // pixels; a squared distance
	colours := slices.SortedFunc(maps.Keys(areas), func(a, b uint32) int {
		return cmp.Or(cmp.Compare(areas[b], areas[a]), cmp.Compare(a, b))
	})
	var chosen []uint32
	var palette color.Palette
	indexes := make(map[uint32]uint8, len(colours))
	for _, colour := range colours {
		index, distance := nearest(chosen, colour)
		if len(chosen) == 0 || (len(chosen) < 256 && (distance > near || areas[colour] >= flatArea)) {
			index, chosen = len(chosen), append(chosen, colour)
			palette = append(palette, color.RGBA{R: uint8(colour), G: uint8(colour >> 8), B: uint8(colour >> 16), A: 255})
		}
		indexes[colour] = uint8(index)
	}
	return palette, indexes
}

func nearest(chosen []uint32, colour uint32) (index, distance int) {
	distance = 1 << 30
	for i, other := range chosen {
		red := int(uint8(colour)) - int(uint8(other))
		green := int(uint8(colour>>8)) - int(uint8(other>>8))
		blue := int(uint8(colour>>16)) - int(uint8(other>>16))
		if squared := red*red + green*green + blue*blue; squared < distance {
			index, distance = i, squared
		}
	}
	return index, distance
}
