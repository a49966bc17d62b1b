package sites

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/angle"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/op"
)

// entry is a row that has a position, on its way to being a site.
type entry struct {
	op.Site
	row    table.Row
	number int // among the rows, from 1
}

// positionReader reads the positions of one table.
type positionReader struct {
	*reader
	east, north coordinate
	mark        table.Mark

	signed, sexagesimal [longitude + 1]bool // whether any angle of an axis was
}

// positions reads every row's position, and warns of the rows that have none.
func (r *reader) positions() ([]entry, error) {
	p, err := r.newPositionReader()
	if err != nil {
		return nil, err
	}
	entries := make([]entry, 0, len(r.Rows))
	var without []table.Row
	var faults []error
	for i, row := range r.Rows {
		switch {
		case p.isRemark(row):
		case table.IsComment(row) || p.isAbsent(row) || i > 0 && i == len(r.Rows)-1 && totalWords[strings.ToLower(row.Cell(0))]:
			without = append(without, row)
		default:
			position, err := p.position(row)
			if err == nil {
				entries = append(entries, entry{op.Site{Position: position}, row, len(entries) + len(without) + 1})
				continue
			}
			if without = append(without, row); len(faults) < mostFaults {
				faults = append(faults, err)
			}
		}
	}
	if err := r.settleFaults(faults, len(entries)); err != nil {
		return nil, err
	}
	if r.geographic {
		entries, without = withoutNullIsland(entries, without)
	}
	r.warnWithout(without)
	return entries, p.checkPlausible(entries)
}

// totalWords begin the last row of a table that sums itself up.
var totalWords = set("total totals total: sum summe mean average")

const mostFaults = 20 // that are told one by one

// settleFaults returns the first fault, or makes warnings of all if the user has asked for that.
func (r *reader) settleFaults(faults []error, goodRows int) error {
	switch {
	case len(faults) == 0:
		return nil
	case !r.options.SkipBadRows && goodRows > len(faults) && !errors.Is(faults[0], table.ErrAmbiguous):
		return fmt.Errorf("%w. Mend the row, or give --skip-bad-rows", faults[0])
	case !r.options.SkipBadRows || goodRows == 0:
		return faults[0]
	}
	for _, fault := range faults {
		r.warnings = append(r.warnings, fault.Error())
	}
	return nil
}

func (r *reader) newPositionReader() (*positionReader, error) {
	if !r.located {
		r.adoptHeader()
		r.mergeUnits()
		if err := r.splitCombined(); err != nil {
			return nil, err
		}
	}
	east, north, err := r.findAxes()
	if err != nil {
		return nil, err
	}
	p := &positionReader{reader: r, east: east, north: north}
	r.geographic = north.axis == latitude
	r.used = slices.Concat(east.columns, north.columns)
	p.mark = r.decimalMark()
	switch {
	case r.located:
	case r.geographic:
		r.take("latitude", north.columns...)
		r.take("longitude", east.columns...)
	default:
		r.take("x", east.columns...)
		r.take("y", north.columns...)
	}
	return p, nil
}

// isRemark says whether a row is a comment without a position, or the header again.
func (p *positionReader) isRemark(row table.Row) bool {
	east, north := p.east.columns[0], p.north.columns[0]
	return strings.HasPrefix(row.Cell(0), "#") && len(row.Cells) <= max(east, north) ||
		row.Cell(east) != "" && row.Cell(east) == p.Header.Cell(east) && row.Cell(north) == p.Header.Cell(north) && !hasDigit(row.Cell(east))
}

// isAbsent tells a row without a position from one with a faulty position, which is an error.
func (p *positionReader) isAbsent(row table.Row) bool {
	east, north := row.Cell(p.east.columns[0]), row.Cell(p.north.columns[0])
	filler := p.geographic && east == north && strings.HasPrefix(north, "-99")
	return table.IsMissing(east) || table.IsMissing(north) || filler || !hasDigit(east) && !hasDigit(north)
}

func (p *positionReader) position(row table.Row) (op.Point, error) {
	if !p.geographic {
		x, xErr := p.length(row, p.east.columns[0], p.mark)
		y, yErr := p.length(row, p.north.columns[0], p.mark)
		return op.Point{X: x, Y: y}, cmp.Or(xErr, yErr)
	}
	lat, latErr := p.angle(row, p.north, p.options.South)
	lon, lonErr := p.angle(row, p.east, p.options.West)
	switch err := cmp.Or(latErr, lonErr); {
	case err != nil:
		return op.Point{}, err
	case math.Abs(lat) > 90 && math.Abs(lat) <= 180 && math.Abs(lon) <= 90:
		return op.Point{}, p.Errorf(row, p.north.columns[0], "latitude %g is beyond ±90: latitude and longitude look swapped%s", lat, p.swapAdvice())
	case math.Abs(lat) > 90:
		return op.Point{}, p.Errorf(row, p.north.columns[0], "latitude %g is beyond ±90%s", lat, p.metresAdvice())
	case lon < -360 || lon > 360:
		return op.Point{}, p.Errorf(row, p.east.columns[0], "longitude %g is beyond ±360%s", lon, p.metresAdvice())
	}
	return op.Point{X: math.Remainder(lon, 360), Y: lat}, nil
}

func (p *positionReader) swapAdvice() string {
	if p.located {
		return ""
	}
	return fmt.Sprintf("; if so, give --lat-column %s --lon-column %s", p.columnNames(p.east.columns, ","), p.columnNames(p.north.columns, ","))
}

func (p *positionReader) metresAdvice() string {
	if p.located {
		return "; export the file in WGS 84 degrees"
	}
	return "; if the positions are metres, give --x-column and --y-column"
}

func (p *positionReader) angle(row table.Row, c coordinate, unsignedIsNegative bool) (float64, error) {
	written := table.Unwrap(row.Cell(c.columns[0]))
	for i, column := range c.columns[1:] {
		cell := row.Cell(column)
		if table.IsMissing(cell) {
			if cell = ""; i+2 < len(c.columns) && hasDigit(row.Cell(c.columns[i+2])) {
				return 0, p.Errorf(row, column, "there are seconds, but no minutes")
			}
		}
		if strings.HasPrefix(written, "-") {
			cell = strings.TrimPrefix(cell, "-") // some repeat the sign on each part
		}
		written += " " + cell
	}
	a, err := angle.Parse(written)
	if err != nil {
		return 0, p.Errorf(row, c.columns[0], "%w", err)
	}
	if a.Hemisphere != 0 && (a.Hemisphere == 'N' || a.Hemisphere == 'S') != (c.axis == latitude) {
		return 0, p.Errorf(row, c.columns[0], "%s is not a %s: latitude and longitude look swapped%s", table.Quote(written), c.axis, p.swapAdvice())
	}
	p.signed[c.axis] = p.signed[c.axis] || a.Signed || c.negative != c.positive
	p.sexagesimal[c.axis] = p.sexagesimal[c.axis] || a.Sexagesimal
	if !a.Signed && (unsignedIsNegative || c.negative && !c.positive) {
		return -a.Degrees, nil
	}
	return a.Degrees, nil
}

// withoutNullIsland takes 0°N 0°E for no position, unless the survey is in that sea.
func withoutNullIsland(entries []entry, without []table.Row) ([]entry, []table.Row) {
	isNull := func(e entry) bool { return e.Position == op.Point{} }
	near := func(e entry) bool { return !isNull(e) && math.Hypot(e.Position.X, e.Position.Y) < 10 }
	if slices.ContainsFunc(entries, near) || !slices.ContainsFunc(entries, func(e entry) bool { return !isNull(e) }) {
		return entries, without
	}
	for _, e := range entries {
		if isNull(e) {
			without = append(without, e.row)
		}
	}
	return slices.DeleteFunc(entries, isNull), without
}

func (r *reader) warnWithout(rows []table.Row) {
	if len(rows) == 0 {
		return
	}
	column := 0
	if candidates := r.idCandidates(); len(candidates) > 0 {
		column = candidates[0]
	}
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = fmt.Sprintf("line %d", row.Line)
		if name := row.Cell(column); !table.IsMissing(name) {
			names[i] = fmt.Sprintf("%s (line %d)", table.Quote(name), row.Line)
		}
	}
	r.warnf("left out %s without a position: %s", count(len(rows), "row"), listed(names))
}
