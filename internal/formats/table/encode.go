package table

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Encode writes CSV in which no cell is a formula to a spreadsheet, whichever separator that expects. Numbers stay as they are.
func Encode(rows [][]string, textColumns ...int) []byte {
	var out []byte
	for _, row := range rows {
		for column, cell := range row {
			if column > 0 {
				out = append(out, ',')
			}
			if slices.Contains(textColumns, column) {
				cell = guard(cell)
			}
			if strings.ContainsAny(cell, ",;\t\"\r\n") || cell != strings.TrimSpace(cell) {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			out = append(out, cell...)
		}
		out = append(out, '\n')
	}
	if utf8.RuneCount(out) < len(out) {
		return append([]byte("\ufeff"), out...) // without the mark, Excel garbles all but ASCII
	}
	return out
}
