package exhibittest

import (
	"reflect"

	"github.com/annexe-actuarial/annexe/reports/internal/exhibit"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Markup is text that one format or another would take for a formula, a tag or a code. It must come out as it is.
const Markup = `=1+1 </script> __f__ <b> & &P "q" 'q' _x0041_ ]]>`

// Controls are characters that XML cannot hold, then two that split a delimited file. A renderer may drop or replace them.
const Controls = "\x00\x01\x0b\x1b\uffff\t\n"

// Hostile returns Sample with Markup before every text and Controls after it.
func Hostile(language locale.Language) *exhibit.Report {
	report := Sample(language)
	spoil(reflect.ValueOf(report).Elem())
	return report
}

func spoil(value reflect.Value) {
	switch value.Kind() {
	case reflect.Pointer:
		if !value.IsNil() {
			spoil(value.Elem())
		}
	case reflect.Slice:
		for i := range value.Len() {
			spoil(value.Index(i))
		}
	case reflect.Struct:
		if words, isText := value.Addr().Interface().(*locale.Text); isText && !words.IsZero() {
			*words = text(Markup+" "+words.EN+Controls, Markup+" "+words.FR+Controls)
		}
		for i := range value.NumField() {
			spoil(value.Field(i))
		}
	default:
	}
}
