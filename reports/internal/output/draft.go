package output

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	asidePrefix = ".annexe-"
	asideSuffix = ".tmp"
	// abandonedAfter is the age from which a draft can only be that of a run that was killed.
	abandonedAfter = 15 * time.Minute
)

// A draft is a file being written beside its destination, so on the same disk.
type draft struct {
	File
	aside   *os.File
	earlier string // a second name for the file that it replaces, if any
}

func asideName(path string) string {
	return filepath.Join(filepath.Dir(path), asidePrefix+rand.Text()+asideSuffix)
}

func newDraft(file File) (*draft, error) {
	folder := filepath.Dir(file.Path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	sweep(folder)
	aside, err := os.OpenFile(asideName(file.Path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	// A file that its owner made private stays so. Some disks have no permissions.
	if earlier, err := os.Stat(file.Path); err == nil {
		_ = aside.Chmod(earlier.Mode().Perm())
	}
	return &draft{File: file, aside: aside}, nil
}

// sweep removes what killed runs left in a folder.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), asidePrefix) || !strings.HasSuffix(entry.Name(), asideSuffix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// keepEarlier never moves the earlier file: a run killed now must leave it in place.
func (d *draft) keepEarlier() error {
	if _, err := os.Lstat(d.Path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	d.earlier = asideName(d.Path)
	if os.Link(d.Path, d.earlier) == nil {
		return nil
	}
	return copyFile(d.Path, d.earlier)
}

// copyFile serves disks without hard links, such as some network shares.
func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	destination, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(destination, source)
	return cmp.Or(err, destination.Close())
}

func (d *draft) restore() {
	if d.earlier == "" {
		_ = os.Remove(d.Path)
	} else {
		_ = os.Rename(d.earlier, d.Path)
	}
}

func (d *draft) discard() {
	_ = d.aside.Close()
	_ = os.Remove(d.aside.Name())
	if d.earlier != "" {
		_ = os.Remove(d.earlier)
	}
}
