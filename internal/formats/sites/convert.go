package sites

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// settleSystem decides the system of a located document that states none.
func (r *reader) settleSystem(given crs.System) error {
	if r.system.Kind == crs.Unstated {
		rows := slices.Concat(r.Rows, r.line)
		degrees := !slices.ContainsFunc(rows, func(row table.Row) bool { return !fitsDegrees(row.Cell(lonColumn), row.Cell(latColumn)) })
		switch byStandard := degrees && r.assumed.Kind == crs.Geographic && given.Kind != crs.Geographic; {
		case byStandard && (given.Kind != crs.Local || mostlyFine(rows, lonColumn)):
			r.system = r.assumed
		case given.Kind != crs.Unstated && (given.Kind != crs.Projected || !degrees):
			r.system = given
		case degrees:
			r.system = crs.WGS84
			r.warnf("it does not state its coordinate system, and is taken for WGS 84 degrees; --crs gives another")
		default:
			return fmt.Errorf("%s: its positions are not degrees, and it does not say what they are; %s", r.Name, crs.Advice)
		}
	}
	if r.system.Kind != crs.Geographic {
		r.Header.Cells[lonColumn], r.Header.Cells[latColumn] = "x", "y"
	}
	return nil
}

// fitsDegrees is false only for two numbers, of which one is too large.
func fitsDegrees(x, y string) bool {
	east, _ := strconv.ParseFloat(x, 64)
	north, _ := strconv.ParseFloat(y, 64)
	return math.Abs(east) <= 360 && math.Abs(north) <= 360
}

// mostlyFine says whether most numbers of a column have four decimals or more, as degrees do.
func mostlyFine(rows []table.Row, column int) bool {
	fine := 0
	for _, row := range rows {
		if cell := row.Cell(column); strings.ContainsAny(cell, ".,") && len(cell)-strings.LastIndexAny(cell, ".,") > 4 {
			fine++
		}
	}
	return 2*fine > len(rows)
}

// convert gives each entry its position: in WGS 84 if its system is known, and else in local metres.
func (p *positionReader) convert(entries []entry) error {
	systemOf := func(entry) (crs.System, error) { return p.system, nil }
	if !p.located {
		finder := p.newSystemFinder(p.east, p.north, p.given)
		systemOf = finder.of
		defer finder.warn()
	}
	var systems []crs.System
	var members [][]int
	for i, e := range entries {
		system, err := systemOf(e)
		if err != nil {
			return err
		}
		if !slices.Contains(systems, system) {
			systems, members = append(systems, system), append(members, nil)
		}
		group := slices.Index(systems, system)
		members[group] = append(members[group], i)
	}
	for group, system := range systems {
		if isPlanar(system) != isPlanar(systems[0]) {
			return fmt.Errorf("%s: of lines %d and %d, only one gives its coordinate system; --crs gives that of the other",
				p.Name, entries[0].row.Line, entries[members[group][0]].row.Line)
		}
		if err := p.convertFrom(system, entries, members[group]); err != nil {
			return err
		}
	}
	if len(systems) == 1 {
		p.grid = systems[0]
	}
	return nil
}

func isPlanar(s crs.System) bool { return s.Kind == crs.Unstated || s.Kind == crs.Local }

func (p *positionReader) convertFrom(system crs.System, entries []entry, members []int) error {
	points := make([]orb.Point, len(members))
	for k, i := range members {
		e := &entries[i]
		if e.Position = geo.Metres(op.Point{X: e.at.X(), Y: e.at.Y()}); system.Kind == crs.Projected && p.x.HasUnit {
			e.at = orb.Point{e.at.X() / system.Unit, e.at.Y() / system.Unit}
		}
		points[k] = e.at
	}
	if isPlanar(system) {
		return nil
	}
	if err := system.ToWGS84(points); err != nil {
		return fmt.Errorf("%s: %w", p.Name, err)
	}
	for k, i := range members {
		e, place := &entries[i], travel.LatLon{Lat: points[k].Lat(), Lon: math.Remainder(points[k].Lon(), 360)}
		if place.Validate() != nil || !system.Suits(e.at) {
			return p.Errorf(e.row, p.east.columns[0], "%.10g,%.10g is not a position in %s", e.at.X(), e.at.Y(), system.Name)
		}
		e.Position = geo.Degrees(place)
	}
	if system != crs.WGS84 {
		p.notef("%s converted from %s", text.Count(len(members), "position"), system.Name)
	}
	if caveat := system.Caveat(); caveat != "" {
		p.warnf("%s", caveat)
	}
	return nil
}
