package census

import (
	"math"

	"github.com/annexe-actuarial/annexe/tables/internal/grid"
)

// A memo remembers the values of the first few hundred distinct cells of a column.
// It is a table with open addressing, which is several times faster than a map on short codes.
type memo struct {
	slots [memoSlots]answer
	used  int
}

const (
	memoBits  = 10
	memoSlots = 1 << memoBits
)

type answer struct {
	key    uint64 // never 0 once in use
	number float64
	cell   grid.Cell
}

const exactKey = 8 // bytes of text that a key holds whole

// memoKey tells apart any two texts of the same length up to exactKey, and any two numbers.
func memoKey(cell *grid.Cell) uint64 {
	switch text, last := cell.Text, len(cell.Text)-1; {
	case last >= 3:
		return fourBytes(text) | fourBytes(text[last-3:])<<32
	case last >= 0:
		return uint64(text[0]) | uint64(text[last/2])<<8 | uint64(text[last])<<16 | 1<<24
	default:
		return ^math.Float64bits(cell.Number)
	}
}

func fourBytes(text string) uint64 {
	_ = text[3]
	return uint64(uint32(text[0]) | uint32(text[1])<<8 | uint32(text[2])<<16 | uint32(text[3])<<24)
}

// find returns the cell's slot, or else the free one where it would go.
func (m *memo) find(cell *grid.Cell, key uint64) *answer {
	const golden = 0x9e3779b97f4a7c15
	for at := key * golden >> (64 - memoBits); ; at++ {
		slot := &m.slots[at%memoSlots]
		if slot.key == 0 || slot.key == key && slot.cell.Kind == cell.Kind && slot.cell.Percent == cell.Percent &&
			len(slot.cell.Text) == len(cell.Text) && (len(cell.Text) <= exactKey || slot.cell.Text == cell.Text) {
			return slot
		}
	}
}

func (m *memo) keep(slot *answer, key uint64, cell grid.Cell, number float64) {
	if m.used < memoSlots/2 && len(cell.Text) <= longestHeader {
		*slot = answer{key, number, cell}
		m.used++
	}
}
