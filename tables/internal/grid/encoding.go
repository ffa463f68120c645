package grid

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\xef\xbb\xbf"

// decodeWide turns UTF-16 and UTF-32 into UTF-8, and leaves other text as it is.
// Without a mark, UTF-16 shows by the zero beside each Latin letter at the start.
func decodeWide(text io.Reader, start []byte) io.Reader {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(text)
	case bytes.HasPrefix(start, []byte("\xff\xfe")), zeros[1] > len(start)/3 && zeros[0] <= len(start)/20:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(text)
	case bytes.HasPrefix(start, []byte("\xfe\xff")), zeros[0] > len(start)/3 && zeros[1] <= len(start)/20:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(text)
	}
	return text
}

// decodeNarrow reads a cell that is not UTF-8 as Windows-1252. Deciding cell by
// cell also reads files that were joined from exports in both.
func decodeNarrow(words string) string {
	if utf8.ValidString(words) {
		return words
	}
	decoded := make([]byte, 0, 2*len(words))
	for i := range len(words) {
		decoded = utf8.AppendRune(decoded, charmap.Windows1252.DecodeByte(words[i]))
	}
	return string(decoded)
}
