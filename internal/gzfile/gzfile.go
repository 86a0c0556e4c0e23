// Package gzfile holds the rule that a file whose name ends in .gz is compressed.
package gzfile

import (
	"compress/gzip"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/packbound/packbound/internal/atomicfile"
)

const suffix = ".gz"

// Compressed reports whether a name asks for compression.
func Compressed(path string) bool { return strings.EqualFold(filepath.Ext(path), suffix) }

// Extension returns, in lower case, the extension that says what a file holds,
// compressed or not.
func Extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), suffix))
}

// Write is [atomicfile.Write], through gzip at a level if the name asks for that.
func Write(path string, level int, fill func(io.Writer) error) error {
	if !Compressed(path) {
		return atomicfile.Write(path, fill)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		zipped, err := gzip.NewWriterLevel(w, level)
		if err != nil {
			return err
		}
		return errors.Join(fill(zipped), zipped.Close())
	})
}
