package grid

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/input"
)

const (
	zipSignature      = "PK\x03\x04"
	compoundSignature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" // of .xls files and of encrypted workbooks
	encryptedStream   = "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e\x00"
)

// recognise opens a workbook, accepts text, and names the other formats that people send.
func (f *File) recognise() (err error) {
	start, err := io.ReadAll(io.LimitReader(f.fromStart(), 4096))
	extension := strings.ToLower(filepath.Ext(f.name))
	switch {
	case err != nil:
		return unreadable(f.name, err)
	case len(start) == 0:
		return refusal(input.Place{}, "files.empty")
	case bytes.HasPrefix(start, []byte(zipSignature)):
		f.workbook, err = openWorkbook(f.ctx, f.fromStart())
		return err
	case bytes.HasPrefix(start, []byte(compoundSignature)):
		content, _ := io.ReadAll(io.LimitReader(f.fromStart(), 8*smallFile))
		if bytes.Contains(content, []byte(encryptedStream)) {
			return refusal(input.Place{}, "files.password")
		}
		if extension == ".xlsx" || extension == ".xlsm" {
			return refusal(input.Place{}, "files.password_or_xls")
		}
		return refusal(input.Place{}, "files.other_format", ".xls")
	case strings.HasPrefix(f.name, "~$"):
		return refusal(input.Place{}, "files.lock", f.name[2:])
	case extension == ".xls" || extension == ".xlsb" || extension == ".ods":
		if !isText(start) || bytes.HasPrefix(bytes.TrimSpace(start), []byte("<")) {
			return refusal(input.Place{}, "files.other_format", extension)
		}
	case !isText(start):
		return refusal(input.Place{}, "files.unknown_format")
	}
	return nil
}

// isText tells text from pictures, PDF and other binary files by its start.
func isText(start []byte) bool {
	decoded, _ := io.ReadAll(decodeWide(bytes.NewReader(start), start))
	controls := 0
	for _, b := range decoded {
		if b < ' ' && b != '\t' && b != '\n' && b != '\r' {
			controls++
		}
	}
	return controls <= 1+len(decoded)/100 && !bytes.HasPrefix(start, []byte("%PDF-"))
}
