package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Mark is a table's decimal mark.
type Mark byte

// The decimal marks.
const (
	UnknownMark Mark = 0 // 1,234 and 1.234 cannot be read; 1,5 and 1.5 can
	Point       Mark = '.'
	Comma       Mark = ','
)

// ErrAmbiguous is the cause for a number such as 1,234 when the decimal mark is unknown.
var ErrAmbiguous = errors.New("the mark may be a decimal one or may group thousands")

// Mark works out the decimal mark from the numbers in some columns.
func (t *Table) Mark(columns ...int) Mark {
	var certain, doubtful [256]bool
	for _, row := range t.Rows {
		for _, column := range columns {
			switch cell := row.Cell(column); {
			case !strings.ContainsAny(cell, ".,"):
			case IsAmbiguous(cell):
				doubtful[cell[len(cell)-4]] = true
			default:
				certain[markOf(cell)] = true
			}
		}
	}
	switch {
	case certain[Point] && !certain[Comma]:
		return Point
	case certain[Comma] && !certain[Point]:
		return Comma
	case certain[Comma], doubtful[Point] && doubtful[Comma]:
		return UnknownMark
	case t.Separator == ';' && doubtful[Comma]:
		return Comma // which is why the cells are not separated by commas
	case t.Separator == ';', doubtful[Comma]:
		return UnknownMark
	}
	return Point
}

// IsAmbiguous matches a number that reads in two ways: one to three digits, not beginning with 0, a mark and three digits.
func IsAmbiguous(cell string) bool {
	cell = strings.TrimLeft(cell, "+-−–")
	mark := len(cell) - 4
	return mark >= 1 && mark <= 3 && cell[0] != '0' && (cell[mark] == '.' || cell[mark] == ',') &&
		isDigits(cell[:mark]) && isDigits(cell[mark+1:])
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

// markOf is the decimal mark of a number that is not ambiguous: the last mark, unless that repeats.
func markOf(cell string) Mark {
	last := strings.LastIndexAny(cell, ".,")
	switch {
	case last < 0:
		return UnknownMark
	case strings.IndexByte(cell, cell[last]) == last:
		return Mark(cell[last])
	case cell[last] == '.':
		return Comma
	}
	return Point
}

var (
	// plainSigns undoes what word processors do to a minus, and makes all groupings by blanks alike.
	plainSigns = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ")
	grouped    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([., ]\d{3})+$`)
)

// Number reads a finite number, with either decimal mark and with or without groups of thousands.
// The table's mark matters only for a number that could be read both ways.
func (m Mark) Number(cell string) (float64, error) {
	plain := Unwrap(cell)
	own := markOf(plain)
	if IsAmbiguous(plain) {
		if own = m; m == UnknownMark {
			return 0, fmt.Errorf("%s is ambiguous: %w", Quote(cell), ErrAmbiguous)
		}
	}
	if own == Comma || !isPlain(plain) || strings.Count(plain, ".") > 1 {
		plain = ungroup(plainSigns.Replace(plain), own)
	}
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil || !isPlain(plain) {
		return 0, fmt.Errorf("%s is not a number", Quote(cell))
	}
	return value, nil
}

// isPlain keeps out what [strconv.ParseFloat] reads but no table means: NaN, Inf, 0x1p4, 1_000.
func isPlain(s string) bool { return strings.Trim(s, "0123456789.+-eE") == "" }

func ungroup(number string, mark Mark) string {
	whole, fraction, hasFraction := strings.Cut(number, string(rune(mark)))
	if grouped.MatchString(whole) {
		whole = strings.NewReplacer(".", "", ",", "", " ", "").Replace(whole)
	}
	if hasFraction {
		return whole + "." + fraction
	}
	return whole
}

// Unwrap removes what keeps a spreadsheet from reinterpreting a cell: ="007", or the apostrophe of '-5.
func Unwrap(cell string) string {
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	if !strings.Contains(cell, "'") {
		return cell
	}
	return guarded.ReplaceAllString(cell, "$1$2")
}

// A formula may begin wherever some spreadsheet would begin a cell, since the separator goes with its language.
var (
	formula = regexp.MustCompile(`(^|[;\t\r\n])([\s"]*[=+@-])`)
	guarded = regexp.MustCompile(`(^|[;\t\r\n])'([\s"]*[=+@-])`)
)

// guard keeps a spreadsheet from running any part of a name as a formula. [Unwrap] undoes it.
func guard(name string) string { return formula.ReplaceAllString(name, "$1'$2") }

var missing = []string{"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nil", "nd", "n.d.", "tbd", "tba", "unknown", `\n`, "-", "--", "–", "—", "?", "."}

// IsMissing says whether a cell is empty or holds a usual word for no value, such as NA.
func IsMissing(cell string) bool {
	return slices.ContainsFunc(missing, func(word string) bool { return len(word) == len(cell) && strings.EqualFold(word, cell) })
}
