package text

import (
	"archive/zip"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([^"']+)`)

// DecodeXML is [Decode], but for the encoding that an XML file declares. assumed says that it had to guess one.
func DecodeXML(raw []byte) (content []byte, assumed bool, err error) {
	assumed = !IsUnicode(raw)
	if declared := xmlEncoding.FindSubmatch(raw[:min(len(raw), 1024)]); assumed && declared != nil {
		encoding, err := htmlindex.Get(string(declared[1]))
		if err != nil {
			return nil, false, fmt.Errorf("the encoding %q is unknown; save it as UTF-8", declared[1])
		}
		if name, _ := htmlindex.Name(encoding); !strings.HasPrefix(name, "utf") {
			if raw, err = encoding.NewDecoder().Bytes(raw); err != nil {
				return nil, false, err
			}
			assumed = false
		}
	}
	content, err = Decode(raw)
	return content, assumed, err
}

// KML gives the text of the main file of a KMZ archive, which is its first, and the names of any others.
// The content is nil if there is none.
func KML(name string, entries []*zip.File) (content []byte, others []string, _ error) {
	entries = slices.DeleteFunc(slices.Clone(entries), func(entry *zip.File) bool {
		return !strings.EqualFold(path.Ext(entry.Name), ".kml") || strings.HasPrefix(path.Base(entry.Name), "._")
	})
	if len(entries) == 0 {
		return nil, nil, nil
	}
	entry, err := entries[0].Open()
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	defer func() { _ = entry.Close() }()
	raw, err := ReadAll(name, entry)
	if err != nil {
		return nil, nil, err
	}
	if content, _, err = DecodeXML(raw); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, other := range entries[1:] {
		others = append(others, other.Name)
	}
	return append([]byte{}, content...), others, nil
}
