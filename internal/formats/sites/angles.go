package sites

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/angle"
	"github.com/orienteer/orienteer/internal/formats/table"
)

// angles reads the latitudes and longitudes of one table.
type angles struct {
	doc      *document
	lat, lon angleColumns
	// packed is how many digits stand after the degrees in numbers such as 5740.50, under a header that says so: 2, 4 or none.
	packed int
}

// angleColumns is the finest way in which a table gives one axis, and in its others, the coarser ways.
type angleColumns struct {
	coordinate
	unsignedIsNegative bool
	steps              []float64 // the finest, in degrees, that each of the others shows
	promoted           bool      // it is not the way that would be taken if all were as fine

	signed, sexagesimal bool // whether any angle was
	worst               disagreement
}

type disagreement struct {
	degrees      float64
	line, column int
}

func newAngles(r *reader, east, north coordinate) *angles {
	a := &angles{doc: r.document, lat: angleColumns{coordinate: north, unsignedIsNegative: r.options.South}, lon: angleColumns{coordinate: east, unsignedIsNegative: r.options.West}}
	for _, c := range slices.Concat([]coordinate{north}, north.others) {
		mostlyAbove := func(limit float64) bool {
			sample, count := r.Rows[:min(len(r.Rows), 100)], 0
			for _, row := range sample {
				if value, err := angle.Parse(row.Cell(c.columns[0])); err == nil && !value.Sexagesimal && math.Abs(value.Degrees) > limit {
					count++
				} else if err == nil {
					count--
				}
			}
			return count > 0
		}
		if c.part == sexagesimalPart && mostlyAbove(90) {
			if a.packed = 2; mostlyAbove(9000) || secondsInHeader.MatchString(r.Header.Cell(c.columns[0])) {
				a.packed = 4
			}
		}
	}
	a.chooseFinest(&a.lat)
	a.chooseFinest(&a.lon)
	return a
}

var (
	secondsInHeader = regexp.MustCompile(`(?i)dms|mmss`)
	plainNumber     = regexp.MustCompile(`^([-+]?)(\d+)([.,]\d*)?$`)
	numberInAngle   = regexp.MustCompile(`\d+(?:[.,](\d*[1-9])?0*)?`)
)

// written joins the parts of an angle, and parts those that are packed.
func (a *angles) written(row table.Row, c coordinate) (string, error) {
	written := table.Unwrap(row.Cell(c.columns[0]))
	if a.packed > 0 && c.part == sexagesimalPart {
		if m := plainNumber.FindStringSubmatch(written); m != nil {
			digits := strings.Repeat("0", a.packed) + m[2]
			written = digits[:len(digits)-a.packed]
			for part := range slices.Chunk([]byte(digits[len(written):]), 2) {
				written += " " + string(part)
			}
			written = m[1] + written + m[3]
		}
	}
	for i, column := range c.columns[1:] {
		cell := row.Cell(column)
		if table.IsMissing(cell) {
			if cell = ""; i+2 < len(c.columns) && hasDigit(row.Cell(c.columns[i+2])) {
				return "", a.doc.Errorf(row, column, "there are seconds, but no minutes")
			}
		}
		if strings.HasPrefix(written, "-") {
			cell = strings.TrimPrefix(cell, "-") // some repeat the sign on each part
		}
		written += " " + cell
	}
	return written, nil
}

// step is the least change, in degrees, that the digits of a coordinate show in any row.
func (a *angles) step(c coordinate) float64 {
	const enough = 1000 // rows
	step := 1.0
	for _, row := range a.doc.Rows[:min(len(a.doc.Rows), enough)] {
		written, _ := a.written(row, c) // A fault is told when the row is read.
		if parts := numberInAngle.FindAllStringSubmatch(written, 3); len(parts) > 0 {
			step = min(step, math.Pow10(-len(parts[len(parts)-1][1]))/math.Pow(60, float64(len(parts)-1)))
		}
	}
	return step
}

// chooseFinest passes over columns that have been rounded, as a spreadsheet rounds decimal degrees that it has worked out.
func (a *angles) chooseFinest(c *angleColumns) {
	const fineEnough = 1e-5 // degrees, or about a metre
	if len(c.others) == 0 {
		return
	}
	own := a.step(c.coordinate)
	for i, other := range c.others {
		step := a.step(other)
		if own > fineEnough && 2*step < own {
			other.others = c.others
			c.others[i], c.coordinate, own, step, c.promoted = coordinate{heading: c.heading, columns: c.columns}, other, step, own, true
		}
		c.steps = append(c.steps, step)
	}
}

// filledIn is the finest way that has all its parts in a row.
func (c *angleColumns) filledIn(row table.Row) coordinate {
	whole := func(way coordinate) bool {
		return !slices.ContainsFunc(way.columns, func(column int) bool { return table.IsMissing(row.Cell(column)) })
	}
	if len(c.others) > 0 && !whole(c.coordinate) {
		if i := slices.IndexFunc(c.others, whole); i >= 0 {
			return c.others[i]
		}
	}
	return c.coordinate
}

func (a *angles) parse(row table.Row, c coordinate) (angle.Angle, error) {
	written, err := a.written(row, c)
	if err != nil {
		return angle.Angle{}, err
	}
	value, err := angle.Parse(written)
	switch {
	case err != nil:
		return value, a.doc.Errorf(row, c.columns[0], "%w", err)
	case value.Hemisphere != 0 && (value.Hemisphere == 'N' || value.Hemisphere == 'S') != (c.axis == latitude):
		return value, a.doc.Errorf(row, c.columns[0], "%s is not a %s: latitude and longitude look swapped%s", table.Quote(written), c.axis, a.swapAdvice())
	case !value.Signed && c.negative && !c.positive:
		value.Degrees = -value.Degrees
	}
	value.Signed = value.Signed || c.negative != c.positive
	return value, nil
}

// read takes an angle's sign from whichever way of writing it has one.
func (a *angles) read(row table.Row, c *angleColumns) (float64, error) {
	value, err := a.parse(row, c.filledIn(row))
	if err != nil {
		return 0, err
	}
	for i, other := range c.others {
		second, err := a.parse(row, other)
		if err != nil {
			continue // It is not the one that is used.
		}
		if value.Sexagesimal = value.Sexagesimal && second.Sexagesimal; second.Signed && !value.Signed {
			value.Degrees, value.Signed = math.Copysign(value.Degrees, second.Degrees), true
		}
		if !second.Signed {
			second.Degrees = math.Copysign(second.Degrees, value.Degrees)
		}
		const near = 1e-4 // degrees, or about ten metres
		if gap := math.Abs(math.Remainder(second.Degrees-value.Degrees, 360)); gap > max(near, c.worst.degrees) && (c.promoted || gap > c.steps[i]) {
			c.worst = disagreement{gap, row.Line, other.columns[0]}
		}
	}
	c.signed, c.sexagesimal = c.signed || value.Signed, c.sexagesimal || value.Sexagesimal
	if !value.Signed && c.unsignedIsNegative {
		return -value.Degrees, nil
	}
	return value.Degrees, nil
}

func (a *angles) position(row table.Row) (orb.Point, error) {
	lat, latErr := a.read(row, &a.lat)
	lon, lonErr := a.read(row, &a.lon)
	switch err := cmp.Or(latErr, lonErr); {
	case err != nil:
		return orb.Point{}, err
	case math.Abs(lat) > 90 && math.Abs(lat) <= 180 && math.Abs(lon) <= 90:
		return orb.Point{}, a.doc.Errorf(row, a.lat.columns[0], "latitude %g is beyond ±90: latitude and longitude look swapped%s", lat, a.swapAdvice())
	case math.Abs(lat) > 90:
		return orb.Point{}, a.doc.Errorf(row, a.lat.columns[0], "latitude %.10g is beyond ±90%s", lat, a.rangeAdvice(lat, lon))
	case lon < -360 || lon > 360:
		return orb.Point{}, a.doc.Errorf(row, a.lon.columns[0], "longitude %.10g is beyond ±360%s", lon, a.rangeAdvice(lat, lon))
	}
	return orb.Point{math.Remainder(lon, 360), lat}, nil
}

func (a *angles) swapAdvice() string {
	if a.doc.located {
		return ""
	}
	return fmt.Sprintf("; if so, give --lat-column %s --lon-column %s", a.doc.columnNames(a.lon.columns, ","), a.doc.columnNames(a.lat.columns, ","))
}

func (a *angles) rangeAdvice(lat, lon float64) string {
	packs := func(v, most float64) bool { return math.Abs(v) <= most && math.Mod(math.Abs(v), 100) < 60 }
	switch {
	case a.doc.located:
		return ""
	case packs(lat, 9000) && packs(lon, 18000):
		return `; if these are degrees and minutes run together, head the columns "lat (DDMM)" and "lon (DDDMM)"`
	case packs(lat, 900000) && packs(lon, 1800000) && packs(lat/100, 9000) && packs(lon/100, 18000):
		return `; if these are degrees, minutes and seconds run together, head the columns "lat (DDMMSS)" and "lon (DDDMMSS)"; if they are on a map grid, give --x-column, --y-column and --crs`
	}
	return "; if the positions are on a map grid, give --x-column, --y-column and --crs"
}

// warn tells of the worst disagreement between two ways of writing an angle, and of degrees under a header that promises minutes.
func (a *angles) warn() {
	const metresPerDegree = 111e3
	for _, c := range []*angleColumns{&a.lat, &a.lon} {
		if w := c.worst; w.line > 0 {
			a.doc.warnf("the %s in %s is used, and that in %s differs from it by up to %.2g° (%.0f m or less), on line %d; %s chooses",
				c.axis, a.doc.columnNames(c.columns, " + "), a.doc.ColumnName(w.column), w.degrees, w.degrees*metresPerDegree, w.line, c.axis.flag())
		}
	}
	if a.lat.part == sexagesimalPart && !a.lat.sexagesimal && len(a.lat.others) == 0 {
		a.doc.warnf("the header %s speaks of minutes, but its numbers are read as decimal degrees; for minutes, write 57 40.5", a.doc.ColumnName(a.lat.columns[0]))
	}
}
