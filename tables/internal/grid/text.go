package grid

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/annexe-actuarial/annexe/tables/input"
)

// A dialect is how a text separates its cells and rows. Quoting follows RFC 4180,
// except that spaces may surround a quoted cell and a quote inside a bare one is plain text.
type dialect struct {
	delimiter byte
	lineEnd   byte // \n, or \r in a file from an old Macintosh
}

// textSource cuts delimited text between rows.
type textSource struct {
	dialect
	reader  io.Reader
	pending []byte
	ended   bool
	row     int // of the first pending byte
}

func (s *Stream) openText() (err error) {
	start, err := io.ReadAll(io.LimitReader(s.file.fromStart(), 512))
	source := &textSource{reader: decodeWide(s.file.fromStart(), start)}
	if err == nil {
		size := int(min(blockBytes, 2*s.file.content.Size()+1))
		source.pending, source.ended, err = fill(nil, size, source.reader)
	}
	if err != nil {
		return unreadable(s.file.name, err)
	}
	for bytes.HasPrefix(source.pending, []byte(byteOrderMark)) {
		source.pending = source.pending[len(byteOrderMark):]
	}
	source.dialect, source.pending = detectDialect(source.pending)
	s.source, s.Delimiter = source, source.delimiter
	if source.delimiter == ';' {
		s.Notation.signs = semicolonsUsed
	}
	return nil
}

func (*textSource) merged() []Span { return nil }

func (t *textSource) next() (Block, error) {
	for size := blockBytes; size <= maxRowBytes; size *= 2 {
		if !t.ended {
			var err error
			if t.pending, t.ended, err = fill(t.pending, size, t.reader); err != nil {
				return Block{}, unreadable("", err)
			}
		}
		if len(t.pending) == 0 {
			return Block{}, io.EOF
		}
		text := string(t.pending)
		if t.ended {
			return t.take(strings.TrimSuffix(text, "\x1a"), len(text), 0), nil // DOS ends a file with Ctrl-Z
		}
		if end, rows := t.wholeRows(text); end > 0 {
			return t.take(text[:end], end, rows), nil
		}
	}
	return Block{}, refusal(input.Place{Row: t.row + 1}, "files.long_row")
}

func (t *textSource) take(text string, length, rows int) Block {
	first, dialect := t.row, t.dialect
	t.row += rows
	t.pending = t.pending[:copy(t.pending, t.pending[length:])]
	return Block{parse: func(visit func(int, []Cell)) error { return dialect.parse(text, first, visit) }}
}

// wholeRows returns where the last complete row of text ends, and the number of rows up to there.
func (d dialect) wholeRows(text string) (end, rows int) {
	for at := 0; ; {
		quote := strings.IndexByte(text[at:], '"')
		bare := text[at:]
		if quote >= 0 {
			bare = bare[:quote]
		}
		if last := strings.LastIndexByte(bare, d.lineEnd); last >= 0 {
			end, rows = at+last+1, rows+strings.Count(bare, string(rune(d.lineEnd)))
		}
		if quote < 0 {
			return end, rows
		}
		at += quote + 1
		if d.startsCell(text[:at-1]) {
			length := quotedLength(text[at:])
			if length < 0 {
				return end, rows
			}
			at += length + 1
		}
	}
}

// startsCell reports whether only spaces follow the last delimiter or line end of text.
func (d dialect) startsCell(text string) bool {
	for text != "" && text[len(text)-1] == ' ' {
		text = text[:len(text)-1]
	}
	return text == "" || text[len(text)-1] == d.delimiter || text[len(text)-1] == d.lineEnd
}

// quotedLength returns the index of the quote that closes a cell, or -1.
func quotedLength(text string) int {
	for at := 0; at < len(text); at++ {
		if text[at] == '"' {
			if at+1 == len(text) || text[at+1] != '"' {
				return at
			}
			at++
		}
	}
	return -1
}

// parse visits the rows of text, whose first has the given index.
func (d dialect) parse(text string, row int, visit func(int, []Cell)) error {
	isUTF8, hasQuotes := utf8.ValidString(text), strings.Contains(text, `"`)
	cells := make([]Cell, 0, 32)
	for at := 0; at < len(text) || len(cells) > 0; at++ {
		start := at
		for at < len(text) && text[at] != d.delimiter && text[at] != d.lineEnd {
			at++
		}
		words := text[start:at]
		if hasQuotes && strings.HasSuffix(firstBytes(words), `"`) {
			var fault string
			if words, at, fault = d.unquote(text, start); fault != "" {
				return refusal(input.Place{Row: row + 1, Column: len(cells) + 1}, fault)
			}
		} else if hasQuotes && len(words) > 2 && words[:2] == `="` {
			words = withoutFormula(words)
		}
		if !isUTF8 {
			words = decodeNarrow(words)
		}
		if cells = append(cells, textCell(words)); len(cells) > maxColumns {
			return refusal(input.Place{Row: row + 1}, "files.too_many_columns", float64(maxColumns))
		}
		if at == len(text) || text[at] == d.lineEnd {
			visit(row, cells)
			row, cells = row+1, cells[:0]
		}
	}
	return nil
}

// firstBytes returns words up to and including the first byte that is not a space.
func firstBytes(words string) string {
	for i := range len(words) {
		if words[i] != ' ' {
			return words[:i+1]
		}
	}
	return words
}

// withoutFormula reads ="007", which exports write so that Excel keeps the zeros.
func withoutFormula(words string) string {
	if inner, closed := strings.CutSuffix(strings.TrimRight(words[2:], "\r"), `"`); closed && !strings.Contains(inner, `"`) {
		return inner
	}
	return words
}

// unquote reads the quoted cell at start, and returns the index of the delimiter or line end after it.
func (d dialect) unquote(text string, start int) (words string, end int, fault string) {
	start += strings.IndexByte(text[start:], '"') + 1
	length := quotedLength(text[start:])
	if length < 0 {
		return "", 0, "files.open_quote"
	}
	words, end = text[start:start+length], start+length+1
	for end < len(text) && text[end] != d.delimiter && text[end] != d.lineEnd {
		end++
	}
	if after := text[start+length+1 : end]; after != "" && strings.TrimSpace(after) != "" {
		// A title may start with a quotation. Over several lines, a stray quote has swallowed rows.
		if strings.IndexByte(words, d.lineEnd) >= 0 || strings.IndexByte(words, d.delimiter) >= 0 {
			return "", 0, "files.open_quote"
		}
		return text[start-1 : end], end, ""
	}
	if strings.IndexByte(words, '"') >= 0 {
		words = withoutFormulaIfAny(strings.ReplaceAll(words, `""`, `"`))
	}
	return words, end, ""
}

func withoutFormulaIfAny(words string) string {
	if strings.HasPrefix(words, `="`) {
		return withoutFormula(words)
	}
	return words
}
