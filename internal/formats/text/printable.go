package text

import (
	"strings"
	"unicode"
)

// Printable puts a stand-in for each character that could steer a terminal, begin another line or break an XML file.
func Printable(s string, standIn rune) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return standIn
	}, s)
}
