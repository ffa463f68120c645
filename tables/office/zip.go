// Package office writes the zip container of xlsx and docx files, with the same
// bytes for the same contents. It serves packages tables and reports: a program has no need of it.
package office

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	contentTypes   = "[Content_Types].xml"
	coreProperties = "docProps/core.xml"
)

// zipEpoch is the earliest time that a zip entry can state.
var zipEpoch = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

// Pack writes parts, by name, in a fixed order and with no clock time.
func Pack(w io.Writer, parts map[string][]byte) error {
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: zipEpoch}
		if strings.HasSuffix(name, ".png") || strings.HasSuffix(name, ".xlsx") { // already compressed
			header.Method = zip.Store
		}
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(parts[name]); err != nil {
			return err
		}
	}
	return archive.Close()
}

var defaultType = regexp.MustCompile(`<Default [^>]*(?:/>|></Default>)`)

// templateDate is when excelize says that every new file was created and modified.
var templateDate = regexp.MustCompile(`<dcterms:\w+ [^>]*>2006-09-16T00:00:00Z</dcterms:\w+>`)

// Repack writes again a file that excelize made, whose order varies from run to run, without excelize's made-up dates.
func Repack(w io.Writer, file []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return err
	}
	parts := map[string][]byte{}
	for _, entry := range archive.File {
		if entry.FileInfo().IsDir() {
			continue
		}
		if parts[entry.Name], err = fs.ReadFile(archive, entry.Name); err != nil {
			return err
		}
	}
	defaults := defaultType.FindAll(parts[contentTypes], -1)
	slices.SortFunc(defaults, bytes.Compare)
	parts[contentTypes] = defaultType.ReplaceAllFunc(parts[contentTypes], func([]byte) []byte {
		next := defaults[0]
		defaults = defaults[1:]
		return next
	})
	if properties, found := parts[coreProperties]; found {
		parts[coreProperties] = templateDate.ReplaceAll(properties, nil)
	}
	return Pack(w, parts)
}
