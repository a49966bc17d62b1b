package record

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
)

// Append starts a run at the end of a recording, making the file if there is none.
// A file that holds anything else is refused and left as it is.
func Append(path string, header Header) (*Writer, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return nil, err
	}
	w := &Writer{out: file}
	if w.size, w.err = prepare(file); w.err == nil {
		w.start(header)
	}
	if w.err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Join(w.err, file.Close()))
	}
	return w, nil
}

// prepare checks that file is empty or a recording, ends a line that was cut short, and gives the size.
func prepare(file *os.File) (int64, error) {
	info, err := file.Stat()
	if err != nil || info.Size() == 0 {
		return 0, err
	}
	first := make([]byte, min(info.Size(), int64(len(headerStart))))
	if _, err := file.ReadAt(first, 0); err != nil {
		return 0, err
	}
	if !bytes.HasPrefix(headerStart, first) {
		return 0, fmt.Errorf("%w, so nothing is added to it", errNotRecording)
	}
	var last [1]byte
	if _, err = file.ReadAt(last[:], info.Size()-1); err == nil && last[0] != '\n' {
		_, err = io.WriteString(file, "\n")
	}
	return info.Size() + 1, err
}

// IsFile says whether a path is that of a recording.
func IsFile(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	return holds(file, 0, headerStart)
}

// ReadFile reads the missions of a recording, oldest first.
func ReadFile(path string) ([]*Mission, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	missions, err := Read(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return missions, nil
}
