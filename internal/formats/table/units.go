package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/units"
)

// longestUnit is the most words that a unit has: "nautical miles per hour".
const longestUnit = 4

// Name is a header's words, joined, less what is in brackets and any unit of a dimension: "Hold hours" gives "hold".
func Name(header string, d units.Dimension) string {
	name, _ := splitUnit(header, d)
	return strings.Join(name, "")
}

// splitUnit takes the first unit out of the words that a header has before any bracket.
func splitUnit(header string, d units.Dimension) (others []string, scale float64) {
	if bracket := strings.IndexAny(header, "(["); bracket > 0 {
		header = header[:bracket]
	}
	words := Words(header)
	for first := 0; first < len(words) && d != ""; first++ {
		for end := min(len(words), first+longestUnit); end > first; end-- {
			run := words[first:end]
			// Words has dropped the stroke of "cm/s".
			if scale = max(d.Scale(strings.Join(run, " ")), d.Scale(strings.Join(run, "/"))); scale > 0 {
				return slices.Delete(words, first, end), scale
			}
		}
	}
	return words, 0
}

// FindMeasure is [Find] for a column whose header may also have a unit outside brackets, as "length_km" does.
func FindMeasure(cells []string, d units.Dimension, names ...string) int {
	if exact := Find(cells, names...); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(names, Name(cell, d)) })
}

var (
	bracketed = regexp.MustCompile(`.[(\[]([^)\]]*)`)
	// remark is a word that may stand beside a unit or in its place, and does not change the scale.
	remark = regexp.MustCompile(`(?i)^(in|of|the|to|towards?|from|true|optional|approx\.?|decimal|positive|up|down|east|north|[enxyz]|enu|local|map|grid|zone|datum|` +
		`(utm|epsg|esri|wgs|nad|etrs|euref|gda|mga|ed|agd|osgb|bng|nzgd|nztm|sweref|tm|rd|sirgas)[\d:_-]*[a-z]?|` +
		`(below|above)|(chart|surface|mllw|mlw|msl|lat|cd|navd\d*))$`)
	numbered = regexp.MustCompile(`^\d+[A-Za-z]?$`)
)

// Scale is how many of a dimension's base unit the unit of a column is, or zero if the column names none.
// The unit stands in the header or in the row of units. One that is written but unknown is an error.
func (t *Table) Scale(column int, d units.Dimension) (float64, error) {
	header := t.Header.Cell(column)
	var notes []string
	for _, m := range bracketed.FindAllStringSubmatch(header, -1) {
		notes = append(notes, strings.FieldsFunc(m[1], func(r rune) bool { return r == ',' || r == ';' })...)
	}
	if unit := t.Units.Cell(column); !IsMissing(unit) {
		notes = append(notes, strings.Trim(unit, "()[]"))
	}
	unknown := ""
	for _, note := range notes {
		scale, understood := noteScale(strings.Fields(note), d)
		if scale > 0 {
			return scale, nil
		}
		if !understood {
			unknown = strings.TrimSpace(note)
		}
	}
	if _, scale := splitUnit(header, d); scale > 0 || unknown == "" {
		return scale, nil
	}
	return 0, fmt.Errorf("%s: line %d, column %s: %s is not a unit of %s", t.Name, max(t.Header.Line, 1), t.ColumnName(column), Quote(unknown), d.Examples())
}

// noteScale reads remarks, then a unit, then anything that does not divide it: "in m below chart datum".
func noteScale(words []string, d units.Dimension) (scale float64, understood bool) {
	for first, word := range words {
		for end := min(len(words), first+longestUnit); end > first; end-- {
			if scale := d.Scale(strings.Join(words[first:end], " ")); scale > 0 && !continuesUnit(words[end:]) {
				return scale, true
			}
		}
		// A number is a zone or a year after a remark, but a factor at the start, as in "1000 ft".
		if !remark.MatchString(word) && (first == 0 || !numbered.MatchString(word)) {
			return 0, false
		}
	}
	return 0, true
}

func continuesUnit(rest []string) bool {
	return len(rest) > 0 && (rest[0] == "per" || strings.ContainsAny(rest[0], "/*×^") || strings.HasSuffix(rest[0], "-1") || isDigits(strings.TrimPrefix(rest[0], "x")))
}

// TakeUnits moves the first row to Units if it is a row of units, as ERDDAP writes one: some of the
// columns have text there, and none a number.
func (t *Table) TakeUnits(columns ...int) {
	if len(t.Rows) < 2 {
		return
	}
	known := false
	for _, column := range columns {
		cell := t.Rows[0].Cell(column)
		if _, err := Point.Number(cell); err == nil {
			return
		}
		_, isUnit := units.Parse(strings.Trim(cell, "()[]"))
		known = known || isUnit || strings.HasPrefix(strings.ToLower(cell), "degree")
	}
	if known {
		t.Units, t.Rows = t.Rows[0], t.Rows[1:]
	}
}
