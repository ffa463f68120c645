package exhibit

import "math"

// Gives reports whether the formula, standing in the exhibit own, comes to a cell's value:
// to a thousandth of the last digit shown, or to twelve digits if that is wider.
func (f *Formula) Gives(cell Cell, tables map[string]*Table, own string) bool {
	format := cell.Format
	lastDigit := math.Pow10(-max(format.Decimals, 0)) * format.Stored(1) / format.Shown(1)
	want := format.Stored(cell.Value)
	return math.Abs(f.Evaluate(tables, own)-want) <= max(lastDigit/1000, math.Abs(want)*1e-12)
}
