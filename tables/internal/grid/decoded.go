package grid

import (
	"bytes"
	"io"
	"strings"
)

// Size returns the file's length in bytes.
func (f *File) Size() int64 { return f.content.Size() }

// Text returns the whole of a text file in UTF-8, for formats that are not delimited.
func (f *File) Text() (string, error) {
	content, err := io.ReadAll(f.fromStart())
	if err == nil {
		content, err = io.ReadAll(decodeWide(bytes.NewReader(content), content[:min(len(content), 4096)]))
	}
	if err != nil {
		return "", located(unreadable(f.name, err), f.name, "")
	}
	return decodeNarrow(strings.TrimPrefix(string(content), byteOrderMark)), nil
}
