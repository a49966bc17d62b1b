package text

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDecodeGivesTheSameTextInEveryEncoding(t *testing.T) {
	for name, raw := range map[string]string{
		"UTF-8":                   "Bø\n€",
		"byte-order mark":         "\ufeffBø\n€",
		"CRLF":                    "Bø\r\n€",
		"CR":                      "Bø\r€",
		"CRLF converted twice":    "Bø\r\r\n€",
		"Windows-1252":            "B\xf8\n\x80",
		"both in one file":        "B\xf8\n€",
		"padded":                  "Bø\n€\x1a\x00\x00",
		"UTF-16LE":                "\xff\xfeB\x00\xf8\x00\n\x00\xac\x20",
		"UTF-16BE":                "\xfe\xff\x00B\x00\xf8\x00\n\x20\xac",
		"UTF-16LE without a mark": "B\x00\xf8\x00\n\x00\xac\x20",
		"UTF-32LE":                "\xff\xfe\x00\x00B\x00\x00\x00\xf8\x00\x00\x00\n\x00\x00\x00\xac\x20\x00\x00",
	} {
		got, err := Decode([]byte(raw))
		require.NoError(t, err, name)
		assert.Equal(t, "Bø\n€", string(got), name)
	}
}

func TestReadFileNamesTheFileAndTheCause(t *testing.T) {
	folder := t.TempDir()
	picture, huge := filepath.Join(folder, "a.png"), filepath.Join(folder, "huge.csv")
	require.NoError(t, os.WriteFile(picture, []byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"), 0o600))
	require.NoError(t, os.WriteFile(huge, nil, 0o600))
	require.NoError(t, os.Truncate(huge, MaxFileSize+1))
	for path, cause := range map[string]string{picture: "not a text file", huge: "larger than the limit of 256 MiB", folder + "/none": "no such file"} {
		_, err := ReadFile(path)
		assert.ErrorContains(t, err, path+": "+cause)
	}
}

func TestUnmarshalJSONNamesTheLine(t *testing.T) {
	var into struct{ Depth float64 }
	for content, want := range map[string]string{
		"{\n\"Depth\": 1,\n}":                    "f: line 3: not valid JSON",
		"{\n\"Depth\": \"deep\"}":                `f: line 2: "Depth" should be a number`,
		"\n" + strings.Repeat("[", MaxNesting+1): "f: line 2: nested deeper than the limit of 100",
	} {
		assert.ErrorContains(t, UnmarshalJSON("f", []byte(content), &into, func(JSONSize) error { return nil }), want)
	}
	assert.NoError(t, UnmarshalJSON("f", []byte(`{"note": "\"`+strings.Repeat("[", 200)+`"}`), &into, func(JSONSize) error { return nil }), "brackets in text do not nest")
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "B\xf8je", "\x00\x00\xfe\xff\x00\x00\x00a"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if decoded, err := Decode(raw); err == nil {
			assert.True(t, utf8.Valid(decoded))
			assert.False(t, strings.ContainsAny(string(decoded), "\r\x00\ufeff"))
		}
	})
}
