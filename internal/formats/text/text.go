// Package text turns files, as people and their programs save them, into clean UTF-8,
// and states the limits on all input.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrNotText is the cause for a file that holds no text in any known encoding.
var ErrNotText = errors.New("not a text file")

// ReadFile returns a file's text, as [Decode] gives it. Its errors name the file.
func ReadFile(path string) ([]byte, error) {
	raw, err := ReadBytes(path)
	if err != nil {
		return nil, err
	}
	decoded, err := Decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return decoded, nil
}

// ReadBytes returns a file of up to [MaxFileSize] as it is. Its errors name the file.
func ReadBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nameOnce(path, err)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil || !info.Mode().IsRegular():
		return ReadAll(path, file)
	case info.Size() > MaxFileSize:
		return nil, tooLarge(path)
	}
	// Growing a buffer to the size would take twice the memory.
	buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := buffer.ReadFrom(io.LimitReader(file, MaxFileSize+1)); err != nil {
		return nil, nameOnce(path, err)
	}
	if buffer.Len() > MaxFileSize {
		return nil, tooLarge(path)
	}
	return buffer.Bytes(), nil
}

// ReadAll is [ReadBytes] for a stream.
func ReadAll(name string, r io.Reader) ([]byte, error) {
	raw, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, nameOnce(name, err)
	}
	if len(raw) > MaxFileSize {
		return nil, tooLarge(name)
	}
	return raw, nil
}

func tooLarge(name string) error {
	return fmt.Errorf("%s: larger than the limit of %d MiB", name, MaxFileSize>>20)
}

func nameOnce(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// Decode returns UTF-8 with no byte-order mark and with "\n" for every kind of line end.
// It reads UTF-8, UTF-16 and UTF-32, and takes whatever else looks like text for Windows-1252.
// The result may share memory with raw.
func Decode(raw []byte) ([]byte, error) {
	if wide := wideEncoding(raw); wide != nil {
		var err error
		if raw, err = wide.NewDecoder().Bytes(raw); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrNotText, err)
		}
	}
	// Loggers pad files with zeros, and DOS ends them with Ctrl-Z.
	raw = bytes.TrimRight(raw, "\x00\x1a")
	if bytes.IndexByte(raw, 0) >= 0 {
		return nil, ErrNotText
	}
	if !utf8.Valid(raw) {
		raw = mendWindows1252(raw)
	}
	// Files that were joined have a byte-order mark in the middle, too.
	for _, pair := range [...][2]string{{"\ufeff", ""}, {"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}} {
		if old := []byte(pair[0]); bytes.Contains(raw, old) {
			raw = bytes.ReplaceAll(raw, old, []byte(pair[1]))
		}
	}
	return raw, nil
}

// IsUnicode says whether [Decode] can read raw without assuming a code page.
func IsUnicode(raw []byte) bool {
	return wideEncoding(raw) != nil || utf8.Valid(raw)
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 without one
// by the zero byte in each of its first two characters.
func wideEncoding(raw []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(raw, []byte(mark)) }
	alternates := func(zero int) bool {
		return len(raw) >= 4 && raw[zero] == 0 && raw[zero+2] == 0 && raw[1-zero] != 0 && raw[3-zero] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), alternates(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), alternates(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mendWindows1252 keeps whatever is valid UTF-8, since one file may have been edited in both
// encodings, and real Windows-1252 text hardly ever forms such a sequence by chance.
func mendWindows1252(raw []byte) []byte {
	mended := make([]byte, 0, len(raw)+len(raw)/8)
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		mended, raw = utf8.AppendRune(mended, r), raw[size:]
	}
	return mended
}

// LineAt is the number, from 1, of the line that holds a byte offset.
func LineAt(text []byte, offset int64) int {
	return 1 + bytes.Count(text[:max(0, min(offset, int64(len(text))))], []byte{'\n'})
}
