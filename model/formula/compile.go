package formula

import (
	"errors"
	"strconv"

	"github.com/annexe-actuarial/annexe/model/internal/column"
)

// A Term is a formula that is ready to be evaluated for a batch of members, in some context C.
type Term[C any] struct {
	Type  Type
	Value func(m *column.Machine, at C) column.Column
	// Unknown marks a term whose mistake is already reported, so that it causes no other.
	Unknown bool
}

// A Scope gives a meaning to a reference, or to a call of a function that is not Excel's.
type Scope[C any] func(named *Expr, arguments []Term[C]) (Term[C], *Error)

// Compile checks a formula's names and types, and returns every mistake that it finds.
// It serves Annexe's models: other programs use [Evaluate].
func Compile[C any](e *Expr, scope Scope[C], dictionary *column.Dictionary) (Term[C], []*Error) {
	c := &compiler[C]{scope: scope, dictionary: dictionary}
	return c.term(e), c.mistakes
}

type compiler[C any] struct {
	scope      Scope[C]
	dictionary *column.Dictionary
	mistakes   []*Error
}

// A failure is a value that a call could not give.
type failure struct {
	call  *Expr
	cause string
}

func (f failure) Error() string { return f.Unwrap().Error() }

// Unwrap returns the failure as an *Error.
func (f failure) Unwrap() error { return f.call.Mistake(f.cause, f.call.Written()) }

func (c *compiler[C]) fail(mistake *Error) Term[C] {
	c.mistakes = append(c.mistakes, mistake)
	return Term[C]{Unknown: true}
}

func constant[C any](kind Type, value column.Column) Term[C] {
	return Term[C]{Type: kind, Value: func(*column.Machine, C) column.Column { return value }}
}

func (c *compiler[C]) term(e *Expr) Term[C] {
	switch {
	case e.Kind == Literal && e.Value.Type == Text:
		return constant[C](Text, column.Of(c.dictionary.Code(e.Value.Text)))
	case e.Kind == Literal:
		return constant[C](e.Value.Type, column.Of(e.Value.Number))
	case e.Name == "%" && e.Arguments[0].Kind == Literal && e.Arguments[0].Value.Type == Number:
		return constant[C](Number, column.Of(e.Arguments[0].Value.Number/100))
	}
	arguments := make([]Term[C], len(e.Arguments))
	for i, argument := range e.Arguments {
		arguments[i] = c.term(argument)
	}
	if !e.isNamed() {
		return c.call(e, arguments)
	}
	named, mistake := c.scope(e, arguments)
	if mistake == nil {
		return named
	}
	if mistake.Cause == "unknown_function" {
		mistake.Known = append(functionNames(), mistake.Known...)
	}
	return c.fail(mistake)
}

func (c *compiler[C]) call(e *Expr, arguments []Term[C]) Term[C] {
	called := functions[e.Name]
	if mistake := e.CountArguments(called.fewest, called.most); mistake != nil {
		return c.fail(mistake)
	}
	switch e.Name {
	case "IF", "IFS", "SWITCH":
		return c.choice(e, arguments)
	case "=", "<>", "<", "<=", ">", ">=":
		return c.comparison(e, orders[e.Name], arguments[0], arguments[1])
	case "ISNUMBER":
		return isNumber(arguments[0])
	case "&":
		return join(arguments[0], arguments[1])
	}
	for i, argument := range arguments {
		c.needNumber(e.Arguments[i], argument)
	}
	switch e.Name {
	case "AND", "OR", "NOT":
		return logic(e.Name, arguments)
	case "DATE":
		return dateOf(e, arguments[0], arguments[1], arguments[2])
	}
	return arithmetic(e, called, arguments)
}

// CountArguments returns a mistake if a call has too few arguments or too many, and otherwise nil.
func (e *Expr) CountArguments(fewest, most int) *Error {
	switch given := len(e.Arguments); {
	case given < fewest:
		return e.Mistake("too_few_arguments", e.Name, given, fewest)
	case given > most:
		return e.Mistake("too_many_arguments", e.Name, given, most)
	}
	return nil
}

func (c *compiler[C]) needNumber(e *Expr, term Term[C]) {
	if term.Type == Text {
		c.fail(e.Mistake("number_needed", e.Written()))
	}
}

func arithmetic[C any](e *Expr, called function, arguments []Term[C]) Term[C] {
	value := arguments[0].Value
	if len(arguments) == 1 {
		return Term[C]{Value: func(m *column.Machine, at C) column.Column { return called.unary(m, value(m, at), e) }}
	}
	for _, next := range arguments[1:] {
		left, right, operation := value, next.Value, called.binary
		value = func(m *column.Machine, at C) column.Column { return operation(m, left(m, at), right(m, at), e) }
	}
	return Term[C]{Value: value}
}

// join is the operator &. A number is written with the digits that Excel would give it.
func join[C any](left, right Term[C]) Term[C] {
	const longest = 32767 // Excel's limit for a text, which also stops one from doubling without end
	return Term[C]{Type: Text, Value: func(m *column.Machine, at C) column.Column {
		written := func(kind Type, value float64) string {
			if kind == Text {
				return m.Text(value)
			}
			return strconv.FormatFloat(value, 'g', 15, 64)
		}
		return m.Map2(left.Value(m, at), right.Value(m, at), func(x, y float64) float64 {
			joined := written(left.Type, x) + written(right.Type, y)
			if len(joined) > longest {
				return m.Fault(column.ErrOverflow)
			}
			return m.Code(joined)
		})
	}}
}

// Check returns the type of a formula, given those of its names, or its first mistake.
func Check(e *Expr, typeOf func(name string) (Type, bool)) (Type, error) {
	term, err := compileAlone(e, &column.Dictionary{}, func(name string) (Value, bool) {
		kind, known := typeOf(name)
		return Value{Type: kind}, known
	})
	return term.Type, err
}

// Evaluate returns the value of a formula, given those of its names. A name whose
// number is NaN has no value: it is an error, "no_value", only if the result depends on it.
func Evaluate(e *Expr, valueOf func(name string) (Value, bool)) (Value, error) {
	m := column.NewMachine(&column.Dictionary{})
	term, err := compileAlone(e, m.Dictionary, valueOf)
	if err != nil {
		return Value{}, err
	}
	result := term.Value(m, struct{}{}).At(0)
	switch {
	case column.IsFault(result):
		if mistake, found := errors.AsType[*Error](m.Cause(result)); found {
			return Value{}, mistake
		}
		return Value{}, e.Mistake("overflow")
	case term.Type == Text:
		return Value{Type: Text, Text: m.Text(result)}, nil
	}
	return Value{Type: term.Type, Number: result}, nil
}

func compileAlone(e *Expr, dictionary *column.Dictionary, valueOf func(string) (Value, bool)) (Term[struct{}], error) {
	scope := func(named *Expr, _ []Term[struct{}]) (Term[struct{}], *Error) {
		if named.Kind == Call {
			return Term[struct{}]{}, named.Mistake("unknown_function", named.Name)
		}
		value, known := valueOf(named.Name)
		switch {
		case !known:
			return Term[struct{}]{}, named.Mistake("unknown_name", named.Name)
		case value.Type == Text:
			value.Number = dictionary.Code(value.Text)
		case column.IsFault(value.Number - value.Number): // NaN or infinite
			value.Number = dictionary.Fault(failure{named, "no_value"})
		}
		return constant[struct{}](value.Type, column.Of(value.Number)), nil
	}
	term, mistakes := Compile(e, scope, dictionary)
	if len(mistakes) > 0 {
		return term, mistakes[0]
	}
	return term, nil
}
