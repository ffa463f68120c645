package grid

// A Notation gathers what a file's text settles about its way of writing numbers
// and dates. The zero Notation has seen nothing. Two that saw the same signs are equal.
type Notation struct {
	signs sign
}

// A sign is something that only one way of writing explains.
type sign uint8

const (
	decimalPoint   sign = 1 << iota // 1.5
	decimalComma                    // 1,5
	groupingComma                   // 1,234,567 or 1,234.5
	groupingPoint                   // 1.234.567 or 1.234,5
	dayFirst                        // 31/12/1970
	monthFirst                      // 12/31/1970
	semicolonsUsed                  // as a delimiter, which spreadsheets do where the comma is decimal
)

// Observe takes note of what a cell settles. Only text settles anything.
func (n *Notation) Observe(cell Cell) {
	if cell.Kind != Text {
		return
	}
	if written, ok := scanNumber(cell.Text); ok {
		n.signs |= written.signs
	} else if written, ok := scanDate(cell.Text); ok {
		n.signs |= written.order()
	}
}

// ObserveOrder takes note that a header puts the day before the month, or after it.
func (n *Notation) ObserveOrder(dayIsFirst bool) {
	if dayIsFirst {
		n.signs |= dayFirst
	} else {
		n.signs |= monthFirst
	}
}

// Merge takes note of all that another Notation has seen.
func (n *Notation) Merge(other Notation) { n.signs |= other.signs }

func (n *Notation) saw(signs sign) bool { return n.signs&signs != 0 }
