package exhibit

import "math"

// A Formula recomputes a cell from others, in the units that they show, except
// that a cell with a percent sign counts as a fraction, as it does in Excel.
type Formula struct {
	Operation Operation
	Operands  []*Formula

	// For Cells: a block of a table's body, by inclusive indexes from 0.
	Exhibit                  string // empty for the formula's own table
	Top, Left, Bottom, Right int

	// FixedRow and FixedColumn keep a reference to Cells where it is when the formula is copied.
	FixedRow, FixedColumn bool

	Constant float64
	Pieces   []string // for Written: the text before each operand, then that after the last
}

// An Operation is what a Formula does.
type Operation uint8

// The operations.
const (
	Cells    Operation = iota // the sum of a block, which may be one cell
	Constant                  // only to change units, or the 1 of a growth rate
	Addition
	Subtraction
	Multiplication
	Division
	// Written is any formula in the syntax of a plan's, around references to Cells. It is not evaluated here: its author
	// answers for the cell's value, which may be a text.
	Written
)

// Ref is one cell.
func Ref(row, column int) *Formula { return Sum(row, column, row, column) }

// Sum adds up a block of cells.
func Sum(top, left, bottom, right int) *Formula {
	return &Formula{Operation: Cells, Top: top, Left: left, Bottom: bottom, Right: right}
}

// Of returns a Ref or a Sum that points into another exhibit.
func (f *Formula) Of(exhibit string) *Formula {
	other := *f
	other.Exhibit = exhibit
	return &other
}

// Const is a number that changes units.
func Const(value float64) *Formula { return &Formula{Operation: Constant, Constant: value} }

// Add is the sum of its terms.
func Add(terms ...*Formula) *Formula { return &Formula{Operation: Addition, Operands: terms} }

// Subtract is the first term less the others.
func Subtract(terms ...*Formula) *Formula { return &Formula{Operation: Subtraction, Operands: terms} }

// Multiply is the product of its factors.
func Multiply(factors ...*Formula) *Formula {
	return &Formula{Operation: Multiplication, Operands: factors}
}

// Divide is a ratio.
func Divide(numerator, denominator *Formula) *Formula {
	return &Formula{Operation: Division, Operands: []*Formula{numerator, denominator}}
}

// Growth is the relative change from a base to a value.
func Growth(value, base *Formula) *Formula { return Subtract(Divide(value, base), Const(1)) }

// Stored returns a number as a spreadsheet holds it, and as formulas see it.
func (f Format) Stored(value float64) float64 {
	if f.Symbol == PercentSymbol {
		return value
	}
	return f.Shown(value)
}

// Tables returns the report's tables by the ids of their exhibits.
func (r *Report) Tables() map[string]*Table {
	tables := map[string]*Table{}
	for _, exhibit := range r.Exhibits() {
		if exhibit.Table != nil {
			tables[exhibit.ID] = exhibit.Table
		}
	}
	return tables
}

// Evaluate computes a formula that stands in the exhibit own. The result is NaN
// if it refers to an exhibit that the report leaves out.
func (f *Formula) Evaluate(tables map[string]*Table, own string) float64 {
	switch f.Operation {
	case Constant:
		return f.Constant
	case Written:
		return math.NaN()
	case Cells:
		if f.Exhibit != "" {
			own = f.Exhibit
		}
		return f.sum(tables[own])
	default:
		result := f.Operands[0].Evaluate(tables, own)
		for _, operand := range f.Operands[1:] {
			result = f.Operation.apply(result, operand.Evaluate(tables, own))
		}
		return result
	}
}

func (f *Formula) sum(table *Table) float64 {
	if table == nil {
		return math.NaN()
	}
	total := 0.0
	for row := f.Top; row <= f.Bottom; row++ {
		for column := f.Left; column <= f.Right; column++ {
			cell := table.At(row, column)
			total += cell.Format.Stored(cell.Value)
		}
	}
	return total
}

func (o Operation) apply(left, right float64) float64 {
	switch o {
	case Subtraction:
		return left - right
	case Multiplication:
		return left * right
	case Division:
		return left / right
	default:
		return left + right
	}
}

// Gives reports whether the formula, standing in the exhibit own, comes to a cell's value:
// to a thousandth of the last digit shown, or to twelve digits if that is wider.
func (f *Formula) Gives(cell Cell, tables map[string]*Table, own string) bool {
	format := cell.Format
	lastDigit := math.Pow10(-max(format.Decimals, 0)) * format.Stored(1) / format.Shown(1)
	want := format.Stored(cell.Value)
	return math.Abs(f.Evaluate(tables, own)-want) <= max(lastDigit/1000, math.Abs(want)*1e-12)
}
