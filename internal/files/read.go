// Package files reads whole files within a limit, and writes them so that a failure or a crash
// leaves the old contents whole.
package files

import (
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the most bytes in a file that is read whole.
const MaxSize = 1 << 28

// Read returns the contents of a file. Its errors are of type *fs.PathError.
func Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadAll(file)
}

// ReadAll is Read for a file that is open.
func ReadAll(file *os.File) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if len(data) > MaxSize {
		return nil, &fs.PathError{Op: "read", Path: file.Name(), Err: fmt.Errorf("past the size limit of %d MiB", MaxSize>>20)}
	}
	return data, err
}
