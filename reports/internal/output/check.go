package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/annexe-actuarial/annexe/reports/internal/refusal"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Windows' errors for a file that another program holds.
const (
	sharingViolation syscall.Errno = 32
	lockViolation    syscall.Errno = 33
)

// checkAll lists every destination that cannot be replaced.
func checkAll(files []File, inputs []string) error {
	problems := &input.Problems{Language: locale.English}
	seen := map[string]bool{}
	for _, file := range files {
		message := obstacle(file.Path, inputs)
		if absolute, err := filepath.Abs(file.Path); err == nil {
			if seen[absolute] {
				message = locale.T("output.twice")
			}
			seen[absolute] = true
		}
		if !message.IsZero() {
			problems.List = append(problems.List, input.Problem{Place: input.Place{File: file.Path}, Message: message})
		}
	}
	if len(problems.List) > 0 {
		return problems
	}
	return nil
}

// obstacle words why a path cannot be replaced, or returns nothing.
func obstacle(path string, inputs []string) locale.Text {
	existing, err := os.Stat(path)
	if err != nil {
		return locale.Text{} // there is nothing to lose, and writing will give the cause
	}
	for _, name := range inputs {
		if read, err := os.Stat(name); err == nil && os.SameFile(existing, read) {
			return locale.T("output.is_input")
		}
	}
	if !existing.Mode().IsRegular() {
		return locale.T("output.not_file")
	}
	if lock := lockFile(path); lock != "" {
		return locale.T("output.lock_file", lock)
	}
	if existing.Mode().Perm()&0o222 == 0 {
		return locale.T("output.read_only")
	}
	opened, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return cause(err)
	}
	_ = opened.Close()
	return locale.Text{}
}

// lockFile returns the name of the marker that Excel, Word or LibreOffice keeps beside
// an open file. Windows locks the file itself, so there a marker left by a crash is ignored.
func lockFile(path string) string {
	if runtime.GOOS == "windows" {
		return ""
	}
	folder, name := filepath.Split(path)
	markers := []string{"~$" + name, ".~lock." + name + "#"}
	if letters := []rune(name); strings.EqualFold(filepath.Ext(name), ".docx") {
		// Word writes its two signs over the first letter or two of a longer name.
		markers = append(markers, "~$"+string(letters[1:]), "~$"+string(letters[2:]))
	}
	for _, marker := range markers {
		if _, err := os.Lstat(filepath.Join(folder, marker)); err == nil {
			return marker
		}
	}
	return ""
}

func unwritable(path string, err error) error {
	return refusal.New(locale.English, input.Place{File: path}, cause(err))
}

func cause(err error) locale.Text {
	var number syscall.Errno
	switch isSystem := errors.As(err, &number); {
	case runtime.GOOS == "windows" && (number == sharingViolation || number == lockViolation):
		return locale.T("output.open")
	case errors.Is(err, fs.ErrPermission):
		return locale.T("output.denied")
	case errors.Is(err, syscall.ENOTDIR):
		return locale.T("output.not_folder")
	case isSystem:
		return locale.T("output.failed", number.Error())
	default:
		return locale.T("output.failed", err.Error())
	}
}
