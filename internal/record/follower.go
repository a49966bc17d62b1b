package record

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// Follower reads a recording that is still growing, without reading any of it twice.
type Follower struct {
	Path string

	reader reader
	lines  int
	offset int64
	// The bytes at either end of what has been read. If the file no longer has them, it is another recording.
	head, tail []byte
}

// Missions reads the lines that have been finished since the last call. With an error, it gives what it last had.
// The missions are valid until the next call.
func (f *Follower) Missions() ([]*Mission, error) {
	had := f.reader.missions
	err := f.catchUp()
	if err == nil && len(f.reader.missions) == 0 {
		err = fmt.Errorf("%w: it has no header", errNotRecording)
	}
	if err == nil {
		return f.reader.missions, nil
	}
	if len(f.reader.missions) == 0 {
		*f = Follower{Path: f.Path, reader: reader{missions: had}}
	}
	return f.reader.missions, fmt.Errorf("%s: %w", f.Path, err)
}

func (f *Follower) catchUp() error {
	file, err := os.Open(f.Path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	if f.offset == 0 || !holds(file, 0, f.head) || !holds(file, f.offset-int64(len(f.tail)), f.tail) {
		*f = Follower{Path: f.Path}
	}
	added, err := io.ReadAll(io.NewSectionReader(file, f.offset, maxFileSize+1-f.offset))
	if err != nil {
		return err
	}
	if f.offset+int64(len(added)) > maxFileSize {
		return errTooLarge
	}
	for line := range bytes.Lines(added[:bytes.LastIndexByte(added, '\n')+1]) {
		if err := f.reader.line(f.lines+1, bytes.TrimRight(line, "\r\n")); err != nil {
			return err
		}
		const telling = 1000
		if f.tail = bytes.Clone(line[max(0, len(line)-telling):]); f.offset == 0 {
			f.head = bytes.Clone(line[:min(len(line), telling)])
		}
		f.lines, f.offset = f.lines+1, f.offset+int64(len(line))
	}
	return nil
}

func holds(file io.ReaderAt, offset int64, want []byte) bool {
	got := make([]byte, len(want))
	n, _ := file.ReadAt(got, offset)
	return bytes.Equal(got[:n], want)
}
