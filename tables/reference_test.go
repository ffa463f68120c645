package tables

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/compose"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var update = flag.Bool("update", false, "write the generated pages of the manual again")

func TestTheManualsSheetsAreThoseDeclared(t *testing.T) {
	for _, model := range models {
		starter, err := readStarter(model)
		if err != nil {
			t.Fatal(err)
		}
		want, path := sheetReference(model, starter), "../docs/reference/"+model.Model+"-sheets.md"
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		got, _ := os.ReadFile(path)
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Errorf("%s is out of date: run go test ./tables -update\n%s", path, diff)
		}
	}
}

// A referencePage is Markdown being written from a model's declarations.
type referencePage struct {
	strings.Builder
	decoder *decode.Decoder
}

func (p *referencePage) printf(format string, arguments ...any) {
	fmt.Fprintf(&p.Builder, format, arguments...)
}

func sheetReference(model *book.Model, starter *book.Book) string {
	page := &referencePage{decoder: starter.Decoder()}
	page.printf("# Sheets of `%s`\n\n<!-- Generated from the declarations by: go test ./tables -update -->\n\n", model.Model)
	page.printf("A key is what a [change](../workbook.md#changes-and-scenarios) names. The [method](../%s.md) says how each input is used.\n\n", model.Model)
	page.printf("## Parameters\n\n| Key | Meaning | Accepts | Starter | Basis |\n|---|---|---|---|---|\n")
	for at, parameter := range starter.Parameters[:len(model.Parameters)] {
		value := parameter.Value.Show(parameter.Kind, parameter.Unit)
		if parameter.Unit != input.NoUnit && !parameter.Value.Blank {
			value = decode.WithUnit(parameter.Value.Number, parameter.Unit)
		}
		page.printf("| `%s` | %s | %s | %s | %s |\n", parameter.Key, parameter.Label.EN, page.accepts(model.Parameters[at].Field), value.EN, parameter.Basis)
	}
	if model.OwnParameters {
		page.printf("\n%s\n", model.Word("help", "", "parameters").EN)
	}
	for _, declared := range model.Tables {
		page.table(declared)
	}
	if census := model.Census; census != nil {
		page.table(schema.Table{Key: "census", Optional: true, Columns: census.Columns})
		for _, keys := range census.OneOf {
			page.printf("\nA census needs `%s`.\n", strings.Join(keys, "` or `"))
		}
	}
	if model.Guide != nil {
		page.printf("\n## Your own tables\n\n%s\n", locale.T(model.Model+".help.own_table", "its sheet’s name").EN)
		page.guide(model.Guide())
	}
	return page.String()
}

func (p *referencePage) guide(guide compose.Guide) {
	row := func(cells []locale.Text) { p.printf("| %s |\n", locale.Join(" | ", cells...).EN) }
	word := p.decoder.Sheets.Word
	p.printf("\n## %s\n\n%s\n", word("sheet", "", guide.Key).EN, word("help", "", guide.Key).EN)
	for _, block := range guide.Blocks {
		p.printf("\n### %s\n\n", block.Heading.EN)
		row(guide.Header)
		p.printf("|%s\n", strings.Repeat("---|", len(guide.Header)))
		for _, cells := range block.Rows {
			row(cells)
		}
	}
}

func (p *referencePage) accepts(field schema.Field) string {
	accepted := compose.Accepted(p.decoder, field).EN
	if field.Optional {
		accepted += "; optional"
	}
	return accepted
}

func (p *referencePage) table(declared schema.Table) {
	word := p.decoder.Sheets.Word
	name, rules := word("sheet", "", declared.Key), []string{"Key `" + declared.Key + "`", "in French, " + word("sheet", "", declared.Key).FR}
	if declared.Optional {
		rules = append(rules, "optional")
	}
	p.printf("\n## %s\n\n%s. %s.\n\n%s\n\n| Key | Header | In French | Accepts |\n|---|---|---|---|\n",
		name.EN, word("title", "", declared.Key).EN, strings.Join(rules, "; "), word("help", "", declared.Key).EN)
	for _, field := range declared.Columns {
		header := word("column", declared.Key, field.Key)
		if field.Unit != input.NoUnit {
			header = locale.T("exhibit.with_unit", header, field.Unit.Label())
		}
		p.printf("| `%s` | %s | %s | %s |\n", field.Key, header.EN, header.FR, p.accepts(field))
	}
	if series := declared.Series; series != nil {
		headers := p.seriesHeaders(series)
		p.printf("| its header's words | %s | %s | %s |\n", headers.EN, headers.FR, p.accepts(series.Field))
	}
}

func (p *referencePage) seriesHeaders(series *schema.Series) locale.Text {
	var parts []locale.Text
	for _, trait := range series.Traits {
		if trait.From != "" {
			parts = append(parts, locale.T("accepts.listed", p.decoder.Sheets.Word("sheet", "", trait.From)))
			continue
		}
		var labels []locale.Text
		for _, level := range p.decoder.Levels(trait.Key, trait.Choices, "").Values {
			labels = append(labels, level.Text)
		}
		parts = append(parts, locale.Join(" / ", labels...))
	}
	if series.Number != schema.Never {
		parts = append(parts, locale.T("accepts.whole"))
	}
	if series.Named {
		parts = slices.Insert(parts, 0, locale.T("accepts.text"))
	}
	headers := locale.Join("; ", parts...)
	if series.Unit != input.NoUnit {
		headers = locale.T("exhibit.with_unit", headers, series.Unit.Label())
	}
	return headers
}
