package sites

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/units"
)

// entry is a row that has a position, on its way to being a site.
type entry struct {
	geo.Site
	at     orb.Point // as it was written: east and north, in the file's own system
	row    table.Row
	number int // among the rows, from 1
}

// positionReader reads the positions of one table.
type positionReader struct {
	*reader
	east, north coordinate
	given       crs.System    // by the setting
	unsplit     map[int]error // by line, of a column of whole positions

	angles *angles       // nil for x and y
	x, y   table.Measure // if there are no angles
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
		case table.IsComment(row) || p.unsplit[row.Line] == nil && p.isAbsent(row) || i > 0 && i == len(r.Rows)-1 && totalWords[strings.ToLower(row.Cell(0))]:
			without = append(without, row)
		default:
			at, err := p.position(row)
			if err == nil {
				entries = append(entries, entry{at: at, row: row, number: len(entries) + len(without) + 1})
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
	if p.angles != nil {
		entries, without = withoutNullIsland(entries, without)
		p.angles.warn()
	}
	r.warnWithout(without)
	if err := p.convert(entries); err != nil {
		return nil, err
	}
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

func (r *reader) newPositionReader() (p *positionReader, err error) {
	p = &positionReader{reader: r}
	if p.given, err = crs.Parse(r.options.CRS); err != nil {
		return nil, fmt.Errorf("--crs: %w", err)
	}
	if r.located {
		err = r.settleSystem(p.given)
	} else {
		r.adoptHeader()
		r.mergeUnits()
		p.unsplit = r.splitCombined()
	}
	if err != nil {
		return nil, err
	}
	if p.east, p.north, err = r.findAxes(); err != nil {
		return nil, err
	}
	r.used = slices.Concat(p.east.columns, p.north.columns)
	if p.north.axis == latitude {
		p.angles = newAngles(r, p.east, p.north)
		p.east, p.north = p.angles.lon.coordinate, p.angles.lat.coordinate
		if !r.located {
			r.take("latitude", p.north.columns...)
			r.take("longitude", p.east.columns...)
		}
		return p, nil
	}
	if !r.located {
		r.take("x", p.east.columns...)
		r.take("y", p.north.columns...)
	}
	if p.x, err = r.measure(p.east.columns[0], units.Length); err == nil {
		p.y, err = r.measure(p.north.columns[0], units.Length)
	}
	return p, err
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
	if p.angles != nil {
		east, north = row.Cell(p.angles.lon.filledIn(row).columns[0]), row.Cell(p.angles.lat.filledIn(row).columns[0])
	}
	filler := p.angles != nil && east == north && strings.HasPrefix(north, "-99")
	return table.IsMissing(east) || table.IsMissing(north) || filler || !hasDigit(east) && !hasDigit(north)
}

func (p *positionReader) position(row table.Row) (orb.Point, error) {
	if err := p.unsplit[row.Line]; err != nil {
		return orb.Point{}, err
	}
	if p.angles != nil {
		return p.angles.position(row)
	}
	x, xErr := p.x.Read(row)
	y, yErr := p.y.Read(row)
	return orb.Point{x, y}, cmp.Or(xErr, yErr)
}

// withoutNullIsland takes 0°N 0°E for no position, unless the survey is in that sea.
func withoutNullIsland(entries []entry, without []table.Row) ([]entry, []table.Row) {
	isNull := func(e entry) bool { return e.at == orb.Point{} }
	near := func(e entry) bool { return !isNull(e) && math.Hypot(e.at.X(), e.at.Y()) < 10 }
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
	r.warnf("left out %s without a position: %s", text.Count(len(rows), "row"), listed(names))
}
