package layout

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/annexe-actuarial/annexe/model/formula"
	"github.com/annexe-actuarial/annexe/reports/internal/catalogue"
	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A place is a cell of an exhibit's table.
type place struct {
	exhibit     string
	row, column int
}

// A shownCell is one that other cells may add up to.
type shownCell struct {
	place
	source string // a formula over results that gives it
	at     catalogue.Binding
}

func (b *Builder) cell(p place) *exhibit.Cell {
	return &b.tables[p.exhibit].Rows[p.row].Cells[p.column]
}

// show fills a cell, and remembers which result it holds and what it comes from.
func (b *Builder) show(p place, f *catalogue.Formula, at catalogue.Binding, format exhibit.Format) exhibit.Cell {
	cell := exhibit.Number(number(f, at), format)
	*b.cell(p) = cell
	result, _, ofMain := f.Sole(at)
	switch {
	case !cell.IsNumber:
	case ofMain && result.Value() == cell.Value:
		b.places[result.Key] = append(b.places[result.Key], p)
		if result.Series.Identity != "" {
			b.cells = append(b.cells, shownCell{p, result.Series.Identity, result.Binding()})
		}
	default:
		b.cells = append(b.cells, shownCell{p, f.Expr.Source, at})
	}
	return cell
}

// Finish gives a live formula to each cell whose terms all stand in the tables, and returns the builder's mistakes.
func (b *Builder) Finish() error {
	for _, shown := range b.cells {
		live, found := b.link(shown.source, shown.at, shown.place)
		if !found {
			continue
		}
		cell := b.cell(shown.place)
		if linked := live.in(cell.Format.Stored(1)); linked.Gives(*cell, b.tables, shown.exhibit) {
			cell.Formula = linked
		}
	}
	return b.err
}

// Live returns a formula over results as one over the cells that show them, in the unit of those cells.
// It adds up over any axis that is not bound.
func (b *Builder) Live(text string, at catalogue.Binding) *exhibit.Formula {
	live, found := b.link(text, at, place{})
	if !found {
		b.err = errors.Join(b.err, fmt.Errorf("layout: no table shows the terms of %s", text))
		return exhibit.Const(math.NaN())
	}
	return live.Formula
}

// Check declares that two formulas over the results in the tables are equal, within a tolerance in the unit shown.
func (b *Builder) Check(label locale.Text, left, right string, at catalogue.Binding, tolerance float64) exhibit.Check {
	return exhibit.Check{Label: label, Left: b.Live(left, at), Right: b.Live(right, at), Tolerance: tolerance}
}

// A scaled formula gives a value times its scale, as cells in millions do.
type scaled struct {
	*exhibit.Formula
	scale float64
}

func (s scaled) in(scale float64) *exhibit.Formula {
	switch {
	case math.Abs(s.scale/scale-1) < 1e-12:
		return s.Formula
	case s.Operation == exhibit.Constant:
		return exhibit.Const(s.Constant * scale / s.scale)
	}
	return exhibit.Multiply(s.Formula, exhibit.Const(scale/s.scale))
}

// A linker turns one formula over results into one over cells.
type linker struct {
	*Builder
	at      catalogue.Binding
	own     place // where it will stand
	missing bool
}

func (b *Builder) link(text string, at catalogue.Binding, own place) (scaled, bool) {
	compiled := b.compile(text)
	if compiled == nil {
		return scaled{}, false
	}
	l := &linker{Builder: b, at: at, own: own}
	live := l.term(compiled.Expr)
	return live, !l.missing
}

func (l *linker) fail() scaled {
	l.missing = true
	return scaled{exhibit.Const(0), 1}
}

func (l *linker) term(e *formula.Expr) scaled {
	switch {
	case e.Kind == formula.Literal:
		return scaled{exhibit.Const(e.Value.Number), 1}
	case e.Kind == formula.Reference:
		return l.results(l.at.Fill(e.Name))
	case len(e.Arguments) != 2 || !slices.Contains([]string{"+", "-", "*", "/"}, e.Name):
		return l.fail()
	}
	switch {
	case (e.Name == "+" || e.Name == "-") && l.isLeftOut(e.Arguments[1]):
		return l.term(e.Arguments[0])
	case e.Name == "+" && l.isLeftOut(e.Arguments[0]):
		return l.term(e.Arguments[1])
	}
	left, right := l.term(e.Arguments[0]), l.term(e.Arguments[1])
	switch e.Name {
	case "+":
		return sum(left, right)
	case "-":
		return scaled{exhibit.Subtract(left.Formula, right.in(left.scale)), left.scale}
	case "*":
		return scaled{exhibit.Multiply(left.Formula, right.Formula), left.scale * right.scale}
	default:
		return scaled{exhibit.Divide(left.Formula, right.Formula), left.scale / right.scale}
	}
}

// isLeftOut reports whether a term names only results that are nil and that no table shows.
func (l *linker) isLeftOut(e *formula.Expr) bool {
	if e.Kind != formula.Reference {
		return e.Name == "+" && len(e.Arguments) == 2 && l.isLeftOut(e.Arguments[0]) && l.isLeftOut(e.Arguments[1])
	}
	results := l.scope.Main.Matches(l.at.Fill(e.Name))
	for _, result := range results {
		if len(l.places[result.Key]) > 0 || result.Value() != 0 {
			return false
		}
	}
	return len(results) > 0
}

// results adds up the cells of all that a name stands for. A term that is nil need not be shown.
func (l *linker) results(name string) scaled {
	var total scaled
	for _, result := range l.scope.Main.Matches(name) {
		places := l.places[result.Key]
		if len(places) == 0 && result.Value() == 0 {
			continue
		}
		if len(places) == 0 {
			return l.fail()
		}
		p := slices.MinFunc(places, func(p, q place) int { return l.distance(p) - l.distance(q) })
		cell := scaled{exhibit.Ref(p.row, p.column), l.cell(p).Format.Stored(1)}
		if p.exhibit != l.own.exhibit {
			cell.Formula = cell.Of(p.exhibit)
		}
		total = sum(total, cell)
	}
	if total.Formula == nil {
		return l.fail()
	}
	return total
}

// distance ranks the cells that show one result: in line with the formula, in its table, or elsewhere.
func (l *linker) distance(p place) int {
	switch {
	case p.exhibit != l.own.exhibit:
		return 2
	case p.row != l.own.row && p.column != l.own.column:
		return 1
	default:
		return 0
	}
}

// sum adds a term to a total, which may be empty. Neighbouring cells make one block.
func sum(total, term scaled) scaled {
	if total.Formula == nil {
		return term
	}
	terms, next := []*exhibit.Formula{total.Formula}, term.in(total.scale)
	if total.Operation == exhibit.Addition {
		terms = slices.Clone(total.Operands)
	}
	if block := *terms[len(terms)-1]; adjoins(&block, next) {
		block.Bottom, block.Right = next.Bottom, next.Right
		terms[len(terms)-1] = &block
	} else {
		terms = append(terms, next)
	}
	if len(terms) == 1 {
		return scaled{terms[0], total.scale}
	}
	return scaled{exhibit.Add(terms...), total.scale}
}

func adjoins(block, next *exhibit.Formula) bool {
	if block.Operation != exhibit.Cells || next.Operation != exhibit.Cells || block.Exhibit != next.Exhibit {
		return false
	}
	below := next.Top == block.Bottom+1 && next.Left == block.Left && next.Right == block.Right
	beside := next.Left == block.Right+1 && next.Top == block.Top && next.Bottom == block.Bottom
	return below || beside
}
