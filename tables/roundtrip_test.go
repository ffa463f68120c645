package tables

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/census"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

var languages = []locale.Language{locale.English, locale.French}

func writtenAndRead(t *testing.T, written *book.Book, model *book.Model, language locale.Language) *book.Book {
	t.Helper()
	var content bytes.Buffer
	if err := written.Write(&content, language); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	if err := os.WriteFile(path, content.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	read, err := book.Open(t.Context(), path, book.Options{Language: locale.English}, []*book.Model{model})
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func wantSameSheets(t *testing.T, want, got *book.Book) {
	t.Helper()
	contents := func(b *book.Book) []any {
		return []any{b.About, b.Parameters, b.Tables, b.Common[book.ScenariosKey], b.Common[book.PublishedKey], b.Common[book.ExhibitsKey]}
	}
	// Comparing a cell whole is many times as fast as letting cmp walk its fields.
	sameCell := cmp.Comparer(func(a, b input.Value) bool { a.Place = b.Place; return a == b })
	if diff := cmp.Diff(contents(want), contents(got), sameCell, cmpopts.IgnoreTypes(input.Place{}), cmpopts.EquateEmpty()); diff != "" {
		t.Error(diff)
	}
}

func TestAStarterReadsBackWholeFromEitherLanguage(t *testing.T) {
	for _, name := range Starters() {
		for _, language := range languages {
			t.Run(name+"/"+string(language), func(t *testing.T) {
				model, folder, _ := starterNamed(name, language)
				starter, err := book.Starter(model, starterFiles(folder))
				if err != nil {
					t.Fatal(err)
				}
				read := writtenAndRead(t, starter, model, language)
				if !census.Same(starter.Census, read.Census) {
					t.Error("the members differ")
				}
				wantSameSheets(t, starter, read)
				for _, warning := range read.Warnings {
					if strings.Contains(warning.Message.EN, "is not used") || strings.Contains(warning.Message.EN, "is not read") {
						t.Error(warning.In(locale.English))
					}
				}
			})
		}
	}
}

func TestAStarterHasTheSameBytesEachTimeAndNoMissingWording(t *testing.T) {
	for _, model := range Starters() {
		var first, second bytes.Buffer
		if err := errors.Join(WriteStarter(&first, model, locale.French), WriteStarter(&second, model, locale.French)); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(first.Bytes(), second.Bytes()) {
			t.Errorf("%s: two starters differ", model)
		}
		if texts := sharedStrings(t, first.Bytes()); !strings.Contains(texts, "Paramètres") || strings.Contains(texts, "⟦") {
			t.Errorf("%s: wording is missing: %s", model, texts[max(strings.Index(texts, "⟦"), 0):][:80])
		}
	}
}

// anyValue draws another value that a field accepts. Listed names and choices stay as they are.
func anyValue(t *rapid.T, field schema.Field, old input.Value) input.Value {
	bounds := field.Bounds()
	low, high := -1e9, 1e9
	if bounds.Bounded {
		low, high = max(bounds.Low, low), min(bounds.High, high)
	}
	switch {
	case old.Blank:
		return old
	case field.IsWhole():
		return input.Value{Number: float64(rapid.IntRange(int(low)+1, int(high)).Draw(t, field.Key))}
	case field.IsNumeric():
		share := float64(rapid.IntRange(1, 999_999).Draw(t, "share")) / 1e6
		return input.Value{Number: decode.Tidy(low + share*(high-low))}
	case field.Kind == input.Date:
		return input.Value{Number: float64(rapid.IntRange(-20_000, 40_000).Draw(t, field.Key))}
	case field.Kind == input.Words:
		return input.Value{Text: locale.Verbatim(rapid.SampledFrom([]string{"=1+1", "<b>&amp;", "1,500", "é'\"", "+A1", "_x0041_"}).Draw(t, field.Key))}
	}
	return old
}

// anyBook draws a book of the starter's shape. Its model checks nothing across cells.
func anyBook(declared *book.Model) *rapid.Generator[*book.Book] {
	model := *declared
	model.Build = func(*book.Data) any { return nil }
	model.Tables = slices.Clone(model.Tables)
	for at := range model.Tables {
		model.Tables[at].Check = nil
	}
	return rapid.Custom(func(t *rapid.T) *book.Book {
		drawn, err := readStarter(&model)
		if err != nil {
			t.Fatal(err)
		}
		for at, declared := range model.Parameters {
			drawn.Parameters[at].Value = anyValue(t, declared.Field, drawn.Parameters[at].Value)
		}
		for at, declared := range model.Tables {
			for index, column := range drawn.Tables[at].Columns[declared.Keys:] {
				for row, old := range column.Values {
					column.Values[row] = anyValue(t, declared.Field(declared.Keys+index), old)
				}
			}
		}
		// A scenario that shifts a drawn value could push it out of its range.
		for _, column := range drawn.Common[book.ScenariosKey].Columns {
			column.Values = nil
		}
		return drawn
	})
}

func TestAnyValuesWrittenToEverySheetAreReadBack(t *testing.T) {
	for _, model := range models {
		if model.Extend != nil {
			continue // its sheets depend on its formulas, which cannot be drawn
		}
		for seed := range 4 {
			written := anyBook(model).Example(seed)
			wantSameSheets(t, written, writtenAndRead(t, written, written.Model, languages[seed%2]))
		}
	}
}

func sharedStrings(t *testing.T, workbook []byte) string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		t.Fatal(err)
	}
	texts, err := fs.ReadFile(archive, "xl/sharedStrings.xml")
	if err != nil {
		t.Fatal(err)
	}
	return string(texts)
}

func readStarter(model *book.Model) (*book.Book, error) {
	return book.Starter(model, starterFiles(model.StarterNames()[0]))
}
