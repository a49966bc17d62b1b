// Package table reads rows and numbers from tables as people save them: with any common
// separator, a title above the header, empty rows, and either decimal mark.
package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Table is a header and the rows under it.
type Table struct {
	Name      string // of the file, for messages
	Header    Row    // empty if no row passed for one; Rows then has every row
	Units     Row    // a row of units under the header, once it has been found
	Preamble  []Row  // titles and notes above the header
	Rows      []Row  // without the empty ones
	Separator byte   // ' ' for runs of blanks, and zero for a table that was not text
}

// Row is one record. Its cells are trimmed.
type Row struct {
	Line  int // where it begins, from 1
	Cells []string
	// Typed lists the cells that a workbook or a JSON file stores as text, among those that [IsAmbiguous].
	Typed []int
}

// Cell is the text in a column, counted from 0, or "" if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int { return filled(r.Cells) }

// headerSearchRows is how far down a header may stand, under titles and notes.
const headerSearchRows = 500

// Parse splits decoded text into a table. isHeader says whether a row names the columns that
// the caller needs. The separator is the one that gives such a row, and the most rows as wide under it.
// A row that is wider than the header is an error, since its cells may have slipped sideways.
func Parse(name string, text []byte, mostRows int, isHeader func(cells []string) bool) (*Table, error) {
	const longestSample = 8 << 20
	separator, headed := bestSeparator(string(text[:min(len(text), longestSample)]), isHeader)
	if err := checkSize(text, separator, headed, mostRows); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	rows, err := split(string(text), separator, 0)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	t := New(name, rows, isHeader)
	t.Separator = separator
	return t, t.checkWidths()
}

// New makes a table of rows that are already split, such as those of a spreadsheet.
func New(name string, rows []Row, isHeader func(cells []string) bool) *Table {
	at := findHeader(rows, isHeader)
	if at < 0 {
		return &Table{Name: name, Rows: rows}
	}
	return &Table{Name: name, Preamble: rows[:at], Header: rows[at], Rows: rows[at+1:]}
}

// findHeader is the first row that passes or, since a title may pass too, a fuller one just below it.
func findHeader(rows []Row, isHeader func([]string) bool) int {
	const below = 10
	first := slices.IndexFunc(rows[:min(len(rows), headerSearchRows)], func(r Row) bool { return isHeader(r.Cells) })
	best := first
	for i := first + 1; first >= 0 && i < min(len(rows), first+below); i++ {
		if rows[i].Filled() > rows[best].Filled() && isHeader(rows[i].Cells) {
			best = i
		}
	}
	return best
}

func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// bestSeparator also gives how many rows it makes down to the header.
func bestSeparator(content string, isHeader func([]string) bool) (_ byte, headed int) {
	best, bestScore := byte(','), 0
	for _, separator := range []byte{'\t', ';', '|', ',', ' '} {
		// An error ends the sample early; it is reported if this separator wins all the same.
		sample, _ := split(content, separator, headerSearchRows+100)
		// Blanks stand in any prose, so they separate only if nothing else does as well.
		if score := fit(sample, isHeader); score > bestScore && (separator != ' ' || score/fitStep > bestScore/fitStep) {
			best, bestScore, headed = separator, score, findHeader(sample, isHeader)+1
		}
	}
	return best, headed
}

// fitStep outweighs any count of sampled rows.
const fitStep = 10 * headerSearchRows

// fit ranks a way of splitting: first by having a header that the rows agree with, then by
// the number of rows of one width.
func fit(rows []Row, isHeader func([]string) bool) int {
	at := findHeader(rows, isHeader)
	widths := map[int]int{}
	commonest := 0
	for _, row := range rows[max(at, 0):] {
		if width := len(row.Cells); width > 1 {
			widths[width]++
			commonest = max(commonest, widths[width])
		}
	}
	switch {
	case at >= 0 && len(rows[at].Cells) > 1:
		return 2*fitStep + widths[len(rows[at].Cells)]
	case commonest > 1:
		return fitStep + commonest
	}
	return commonest
}

func (t *Table) checkWidths() error {
	width := len(t.Header.Cells)
	for _, row := range t.Rows {
		if width > 0 && len(row.Cells) > width && !IsComment(row) && filled(row.Cells[width:]) > 0 {
			return fmt.Errorf("%s: line %d has %d cells, but the header on line %d has %d: put quotes round any cell that holds %q",
				t.Name, row.Line, len(row.Cells), t.Header.Line, width, t.Separator)
		}
	}
	return nil
}

// IsComment says whether a row begins with "# ". A cell such as "#4" is a name.
func IsComment(row Row) bool {
	return strings.HasPrefix(row.Cell(0), "# ")
}

// Errorf describes a fault in one cell, with the file, the line and the column's name.
func (t *Table) Errorf(row Row, column int, format string, args ...any) error {
	return fmt.Errorf("%s: line %d, column %s: %w", t.Name, row.Line, t.ColumnName(column), fmt.Errorf(format, args...))
}

// ColumnName is a column's header in quotes, or else its number from 1.
func (t *Table) ColumnName(column int) string {
	if name := t.Header.Cell(column); name != "" {
		return fmt.Sprintf("%q", name)
	}
	return fmt.Sprint(column + 1)
}

// Find is the first cell whose words, joined, are one of the names, or -1.
// So "east" finds "EAST", and "fromid" finds "From ID". A unit in brackets is passed over.
func Find(cells []string, names ...string) int {
	return slices.IndexFunc(cells, func(cell string) bool {
		if unit := strings.IndexAny(cell, "(["); unit > 0 {
			cell = cell[:unit]
		}
		return slices.Contains(names, strings.Join(Words(cell), ""))
	})
}

// Words splits a header into lower-case words: "StartLat_WGS84" gives start, lat, wgs and 84.
func Words(header string) []string {
	var spaced strings.Builder
	previous := ' '
	const longest = 1000 // bytes, past which it is no header
	for _, r := range header[:min(len(header), longest)] {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsLower(previous) && unicode.IsUpper(r) || unicode.IsDigit(previous) != unicode.IsDigit(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(spaced.String())
}

// Trim removes the blanks round a cell, the invisible ones of web pages too.
func Trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

// Quote is a cell as a message shows it: in quotes, and cut short if it is long.
func Quote(cell string) string {
	return fmt.Sprintf("%.60q", cell)
}
