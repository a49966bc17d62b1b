package sites

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
)

// coordinate is where a table keeps one axis.
type coordinate struct {
	heading
	columns []int        // one, or those of degrees, minutes, seconds and hemisphere; none if not found
	others  []coordinate // that give the same angle in another way
}

// findAxes returns the east and north coordinates. Latitude and longitude go before x and y.
func (r *reader) findAxes() (east, north coordinate, err error) {
	o := r.options
	if r.located {
		east, north = coordinate{heading: heading{axis: xAxis}, columns: []int{lonColumn}}, coordinate{heading: heading{axis: yAxis}, columns: []int{latColumn}}
		if r.system.Kind == crs.Geographic {
			east.axis, north.axis = longitude, latitude
		}
		return east, north, nil
	}
	if o.X+o.Y != "" && o.Lat+o.Lon != "" {
		return east, north, fmt.Errorf("%s: give --x-column and --y-column, or --lat-column and --lon-column, not both kinds", r.Name)
	}
	if o.X+o.Y == "" {
		if east, north, err = r.findPair(longitude, o.Lon, latitude, o.Lat); err != nil || east.found() && north.found() {
			return east, north, err
		}
	}
	if o.Lat+o.Lon == "" {
		if east, north, err = r.findPair(xAxis, o.X, yAxis, o.Y); err != nil || east.found() && north.found() {
			return east, north, err
		}
	}
	return east, north, fmt.Errorf("%s: cannot tell which columns hold the position: %s. "+
		"Give --lat-column and --lon-column, or --x-column and --y-column, each a header or a number", r.Name, r.describeColumns())
}

func (c coordinate) found() bool { return len(c.columns) > 0 }

func (r *reader) findPair(eastAxis axis, eastGiven string, northAxis axis, northGiven string) (east, north coordinate, err error) {
	north, northErr := r.findAxis(northAxis, northGiven)
	east, eastErr := r.findAxis(eastAxis, eastGiven)
	if err := cmp.Or(northErr, eastErr); err != nil {
		return east, north, err
	}
	if east.found() && north.found() && east.columns[0] == north.columns[0] {
		return east, north, fmt.Errorf("%s: column %s cannot be both %s and %s; give %s and %s",
			r.Name, r.ColumnName(east.columns[0]), northAxis, eastAxis, northAxis.flag(), eastAxis.flag())
	}
	return east, north, nil
}

func (r *reader) findAxis(a axis, given string) (coordinate, error) {
	candidates := r.candidates(a)
	if given != "" {
		return r.givenAxis(a, given, candidates)
	}
	if len(candidates) == 0 {
		return coordinate{}, nil
	}
	rank := func(c coordinate) int { return 10*min(len(c.qualifier), 1) + int(c.part) }
	slices.SortStableFunc(candidates, func(c, d coordinate) int { return rank(c) - rank(d) })
	best := candidates[0]
	for _, other := range candidates[1:] {
		if rank(other) == rank(best) || best.qualifier != "" && other.qualifier != best.qualifier {
			return best, fmt.Errorf("%s: line %d: both %s and %s could be the %s; choose with %s",
				r.Name, max(r.Header.Line, 1), r.ColumnName(best.columns[0]), r.ColumnName(other.columns[0]), a, a.flag())
		}
		if datum, named := crs.FindDatum(other.qualifier); other.qualifier == best.qualifier || best.qualifier == "" && named && datum == (crs.Datum{}) {
			best.others = append(best.others, other)
		}
	}
	return best, nil
}

func (r *reader) givenAxis(a axis, given string, candidates []coordinate) (coordinate, error) {
	names := []string{given}
	if (a == latitude || a == longitude) && !slices.Contains(r.Header.Cells, given) {
		names = strings.Split(given, ",")
	}
	c := coordinate{heading: heading{axis: a}}
	for _, name := range names {
		column, err := r.given(a.flag(), strings.TrimSpace(name))
		if err != nil || column < 0 {
			return coordinate{}, err
		}
		c.columns = append(c.columns, column)
	}
	for _, candidate := range candidates {
		if len(names) == 1 && candidate.columns[0] == c.columns[0] {
			return candidate, nil // with its minutes and its hemisphere
		}
	}
	return c, nil
}

// candidates lists each way in which the table gives an axis.
func (r *reader) candidates(a axis) []coordinate {
	headings := readHeadings(r.Header.Cells)
	var found []coordinate
	for column, h := range headings {
		if h.axis != a || !r.any(column, hasDigit) && h.qualifier != "" {
			continue
		}
		c := coordinate{heading: h, columns: []int{column}}
		if a != latitude && a != longitude {
			found = append(found, c)
		} else if r.completeAngle(&c, headings) {
			found = append(found, c)
		}
	}
	// A column without a number in it counts only if there is no other.
	if filled := slices.DeleteFunc(slices.Clone(found), func(c coordinate) bool { return !r.any(c.columns[0], hasDigit) }); len(filled) > 0 {
		return filled
	}
	return found
}

// completeAngle adds the columns that go with a first one, and says whether an angle begins there.
func (r *reader) completeAngle(c *coordinate, headings []heading) bool {
	sibling := func(p part) int {
		return slices.IndexFunc(headings, func(h heading) bool { return h.axis == c.axis && h.qualifier == c.qualifier && h.part == p })
	}
	minutes := sibling(minutesPart)
	switch {
	case c.part == secondsPart && minutes < 0:
		c.part = wholePart // the S of "Lat S" is south
	case c.part >= minutesPart:
		return false
	case minutes >= 0 && (c.part == degreesPart || sibling(degreesPart) < 0 && r.all(c.columns[0], isWholeDegrees)):
		c.part, c.columns = degreesPart, append(c.columns, minutes)
		if seconds := sibling(secondsPart); seconds >= 0 && r.any(seconds, hasDigit) {
			c.columns = append(c.columns, seconds)
		}
	}
	if column := r.hemisphereColumn(*c, headings); column >= 0 {
		c.columns = append(c.columns, column)
	}
	return true
}

func isWholeDegrees(cell string) bool {
	return !strings.ContainsAny(strings.TrimSuffix(cell, ".0"), ".,")
}

// hemisphereColumn finds a column of N and S, or of E and W, whose header allows that meaning.
func (r *reader) hemisphereColumn(c coordinate, headings []heading) int {
	letters := set("n s north south")
	if c.axis == longitude {
		letters = set("e w east west")
	}
	for column, h := range headings {
		own := h.axis == c.axis && h.qualifier == c.qualifier
		beside := column == slices.Max(c.columns)+1 || column == c.columns[0]-1
		header := r.Header.Cell(column)
		if (own || beside && angleHeading(c.axis, header, table.Words(header)).qualifier == "") &&
			r.all(column, func(cell string) bool { return letters[strings.ToLower(cell)] }) {
			return column
		}
	}
	return -1
}
