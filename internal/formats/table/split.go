package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// split cuts text into its non-empty rows, stopping after limit of them if that is positive.
// With an error it returns the rows before the fault.
//
// encoding/csv will not do: when strict it refuses the seconds mark of 38°16'59"N,
// and when lazy it lets a stray quote swallow the rest of the file without a word.
func split(content string, separator byte, limit int) ([]Row, error) {
	s := splitter{rest: content, separator: separator, line: 1}
	var rows []Row
	var cells []string
	for total := 0; s.rest != "" && (limit <= 0 || len(rows) < limit); {
		line := s.line
		cells = cells[:0]
		for more := true; more; {
			cell, err := s.cell()
			if err != nil {
				return rows, err
			}
			if total++; total > text.MaxCells || len(cells) == maxColumns {
				return rows, tooWide(line)
			}
			cells = append(cells, Trim(cell))
			more = s.endCell()
		}
		if filled(cells) == 0 {
			continue
		}
		rows = append(rows, Row{Line: line, Cells: slices.Clone(cells)})
	}
	return rows, nil
}

// checkSize refuses a table that is too large, without taking the time and memory to split it.
// So many rows are titles and the header.
func checkSize(content []byte, separator byte, headed, mostRows int) error {
	rows, cells, inRow, line := 0, 0, 0, 1
	quoted, filled, atStart := false, false, true // of a cell
	for i, c := range content {
		switch {
		case c == '"' && (quoted || atStart || content[i-1] == '"'):
			quoted, filled, atStart = !quoted, true, false
		case quoted:
		case c == '\n':
			if cells, inRow, line = cells+inRow+1, 0, line+1; filled {
				rows++
			}
			filled, atStart = false, true
			if rows > headed+mostRows {
				return fmt.Errorf("more than the limit of %d rows", mostRows)
			}
		case c == separator && (separator != ' ' || !atStart):
			inRow, atStart = inRow+1, true
		case c != ' ':
			filled, atStart = true, false
		}
		if inRow > maxColumns || cells > text.MaxCells {
			return tooWide(line)
		}
	}
	return nil
}

func tooWide(line int) error {
	return fmt.Errorf("line %d: more than the limit of %d columns, or of %d cells in all", line, maxColumns, text.MaxCells)
}

// maxColumns is as many as a spreadsheet has.
const maxColumns = 16384

type splitter struct {
	rest      string
	separator byte
	line      int
}

func (s *splitter) isSeparator(c byte) bool {
	return c == s.separator || s.separator == ' ' && c == '\t'
}

// endsCell says whether rest is empty, or begins with a separator or a line end.
func (s *splitter) endsCell(rest string) bool {
	return rest == "" || rest[0] == '\n' || s.isSeparator(rest[0])
}

// cell takes one cell, up to its separator or line end.
func (s *splitter) cell() (string, error) {
	s.rest = strings.TrimLeft(s.rest, " ")
	if s.separator == ' ' {
		s.rest = strings.TrimLeft(s.rest, " \t")
	}
	if strings.HasPrefix(s.rest, `"`) {
		if cell, quoted, err := s.quotedCell(); quoted || err != nil {
			return cell, err
		}
	}
	end := 0
	for !s.endsCell(s.rest[end:]) {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

// quotedCell takes a cell in quotes. It leaves one that only begins with a quoted word.
func (s *splitter) quotedCell() (cell string, quoted bool, err error) {
	end := closingQuote(s.rest)
	if end >= 0 {
		cell = s.rest[1:end]
		after := s.rest[end+1:]
		if s.separator != ' ' {
			after = strings.TrimLeft(after, " ")
		}
		lineEnds := strings.Count(cell, "\n")
		if s.endsCell(after) {
			s.rest = after
			s.line += lineEnds
			return strings.ReplaceAll(cell, `""`, `"`), true, nil
		}
		if lineEnds == 0 {
			return "", false, nil
		}
	}
	return "", false, fmt.Errorf("line %d: a quote is opened and not closed", s.line)
}

// closingQuote finds the first quote after the opening one that is not doubled, or -1.
func closingQuote(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] != '"' {
			continue
		}
		if i+1 == len(s) || s[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}

// endCell takes a separator or a line end, and says whether the row goes on.
func (s *splitter) endCell() bool {
	if s.separator == ' ' {
		if s.rest = strings.TrimLeft(s.rest, " \t"); !s.endsCell(s.rest) {
			return true
		}
	}
	if s.rest == "" {
		return false
	}
	end := s.rest[0]
	s.rest = s.rest[1:]
	if end == '\n' {
		s.line++
	}
	return end != '\n'
}
