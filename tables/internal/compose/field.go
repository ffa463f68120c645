package compose

import (
	"math"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// content returns what a cell holds for a value.
func (w *Writer) content(field schema.Field, value input.Value) any {
	switch {
	case value.Blank:
		return nil
	case field.Kind == input.Date:
		return value.Time().In(time.UTC)
	case field.IsWhole() && math.IsInf(value.Upper, 1):
		return decode.BandValue(value.Number, value.Upper).Text.EN
	case field.IsNumeric() && value.Key == "":
		return decode.Tidy(value.Number * field.Unit.Scale())
	default:
		return value.Text.In(w.language)
	}
}

// validate gives a column's cells a drop-down list or a range. Excel only warns,
// since a header may state another unit and Annexe accepts other spellings.
func (p *page) validate(field schema.Field, top, bottom, column int) {
	validation := excelize.NewDataValidation(true)
	validation.SetSqref(address(top, column) + ":" + address(bottom, column))
	bounds, scale := field.Bounds(), field.Unit.Scale()
	accepted := Accepted(p.decoder, field).In(p.language)
	levels := p.decoder.Column(field, input.NoUnit, &grid.Notation{}).Levels.Values
	if len(field.Offers) > 0 {
		levels = p.decoder.Levels(field.Key, field.Offers, "").Values
	}
	switch {
	case len(levels) > 0:
		labels := make([]string, len(levels))
		for i, level := range levels {
			labels[i] = level.Text.In(p.language)
		}
		// A list that Excel cannot hold inline is left out: reading checks the cell all the same.
		if strings.ContainsAny(strings.Join(labels, ""), `,"`) || validation.SetDropList(labels) != nil {
			return
		}
	case field.IsNumeric() && bounds.Bounded:
		const largest = 1e15
		p.Keep(validation.SetRange(decode.Tidy(max(bounds.Low*scale, -largest)), decode.Tidy(min(bounds.High*scale, largest)),
			excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween))
	default:
		return
	}
	const longestMessage = 200
	message := []rune(locale.T("compose.expected", accepted).In(p.language))
	validation.SetError(excelize.DataValidationErrorStyleWarning, "Annexe", string(message[:min(len(message), longestMessage)]))
	validation.ShowErrorMessage = len(field.Offers) == 0 // what is only offered leaves any other words free
	p.Keep(p.file.AddDataValidation(p.name, validation))
}

// Accepted words what a field takes: "0% to 100%", "yes, no".
func Accepted(decoder *decode.Decoder, field schema.Field) locale.Text {
	if field.From != "" {
		return locale.T("accepts.listed", decoder.Sheets.Word("sheet", "", field.From))
	}
	if field.IsNumeric() && len(field.Offers) > 0 {
		words := decoder.Levels(field.Key, field.Offers, "").List()
		field.Offers = nil
		return locale.T("accepts.words_or", words, Accepted(decoder, field))
	}
	show := func(number float64) locale.Text {
		if field.Kind == input.Year {
			return input.Value{Number: number}.Show(field.Kind, field.Unit)
		}
		return decode.WithUnit(number, field.Unit)
	}
	kind, bounds := locale.T("accepts.number"), field.Bounds()
	switch field.Kind {
	case input.Choice, input.Switch:
		return decoder.Column(field, input.NoUnit, &grid.Notation{}).Levels.List()
	case input.Date:
		return locale.T("accepts.date")
	case input.Name, input.Words:
		if field.Formula {
			return locale.T("accepts.formula")
		}
		return locale.T("accepts.text")
	case input.Band:
		return locale.T("accepts.band")
	case input.Year:
		kind, bounds = locale.T("accepts.year"), field.Range
	case input.Integer:
		kind, bounds = locale.T("accepts.whole"), field.Range
	case input.Number, input.Probability:
	}
	switch {
	case !bounds.Bounded:
		return kind
	case !math.IsInf(bounds.High, 1):
		return locale.T("accepts.between", kind, show(bounds.Low), show(bounds.High))
	case bounds.LowOpen:
		return locale.T("accepts.above", kind, show(bounds.Low))
	default:
		return locale.T("accepts.at_least", kind, show(bounds.Low))
	}
}
