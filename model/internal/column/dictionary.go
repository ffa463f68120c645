package column

import (
	"errors"
	"math"
	"strings"
	"sync"
	"sync/atomic"
)

// A Dictionary gives numbers to texts and to errors, so that columns hold numbers
// only. It is safe for concurrent use, and its zero value is ready.
type Dictionary struct {
	mutex      sync.Mutex
	textCodes  map[string]int
	texts      atomic.Pointer[[]text]
	faultCodes map[error]uint64
	faults     []error
}

type text struct{ written, folded string }

// ErrOverflow is the fault of a result that is too large to hold.
var ErrOverflow = errors.New("number too large")

// quietNaN is the bits of a NaN, whose lower ones are free to number a fault.
const quietNaN = 0x7ffc << 48

// Code returns the number that stands for a text.
func (d *Dictionary) Code(written string) float64 {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	code, known := d.textCodes[written]
	if !known {
		var texts []text
		if d.textCodes == nil {
			d.textCodes = map[string]int{}
		} else {
			texts = *d.texts.Load()
		}
		code = len(texts)
		d.textCodes[written] = code
		texts = append(texts, text{written: written, folded: strings.ToLower(written)})
		d.texts.Store(&texts)
	}
	return float64(code)
}

// Text returns the text that a code stands for.
func (d *Dictionary) Text(code float64) string { return (*d.texts.Load())[int(code)].written }

// CompareTexts orders the texts of two codes, whatever their case.
func (d *Dictionary) CompareTexts(a, b float64) int {
	if a == b {
		return 0
	}
	texts := *d.texts.Load()
	return strings.Compare(texts[int(a)].folded, texts[int(b)].folded)
}

// Fault returns the value that stands for an error, whose type must be comparable.
// It is a NaN that carries the error's number. Only copying is trusted to keep that number.
func (d *Dictionary) Fault(cause error) float64 {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	code, known := d.faultCodes[cause]
	if !known {
		if d.faultCodes == nil {
			d.faultCodes = map[error]uint64{}
		}
		code = uint64(len(d.faults))
		d.faultCodes[cause] = code
		d.faults = append(d.faults, cause)
	}
	return math.Float64frombits(quietNaN | code)
}

// Cause returns the error that a fault stands for.
func (d *Dictionary) Cause(fault float64) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if code := math.Float64bits(fault) ^ quietNaN; code < uint64(len(d.faults)) {
		return d.faults[code]
	}
	return ErrOverflow
}
