package sites

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/travel"
)

const asWrittenAdvice = "If they are right as they stand, give --as-written"

// checkPlausible refuses positions that are valid, but are most likely not what was meant.
func (p *positionReader) checkPlausible(entries []entry) error {
	p.warnWholeDegrees()
	switch near, a := p.options.Near, p.angles; {
	case len(entries) == 0 || p.options.AsWritten:
		return nil
	case !entries[0].Position.IsGeographic():
		return p.checkLocal(entries)
	case a == nil:
		return nil
	case near != nil && math.Abs(near.Lat) <= 90:
		p.warnStraySigns(entries)
		return p.checkNear(entries, *near)
	case a.lon.sexagesimal && !a.lon.signed && !a.lat.signed && !p.options.West && !p.options.South:
		return p.Errorf(entries[0].row, p.east.columns[0], "the longitudes are unsigned, with no E or W. If they are west, give --west. "+asWrittenAdvice)
	}
	p.warnStraySigns(entries)
	return nil
}

// checkNear adds to the diagnosis of a slip the flag that mends it.
func (p *positionReader) checkNear(entries []entry, near travel.LatLon) error {
	places := make([]travel.LatLon, len(entries))
	west, south := near.Lon < 0, near.Lat < 0
	for i, e := range entries {
		places[i] = e.Position.LatLon()
		west, south = west && places[i].Lon >= 0, south && places[i].Lat >= 0
	}
	err := travel.Diagnose(near, places...)
	row, lat, lon := entries[0].row, p.north.columns[0], p.east.columns[0]
	switch {
	case err == nil:
		return nil
	case errors.Is(err, travel.ErrSwapped):
		return p.Errorf(row, lat, "%w. Either the start or datum is not lat,lon, or the file has the slip%s. %s", err, p.angles.swapAdvice(), asWrittenAdvice)
	case west && south:
		return p.Errorf(row, lon, "the positions look unsigned; if they are south and west, give --south --west (%w)", err)
	case west:
		return p.Errorf(row, lon, "the longitudes look unsigned; if they are west, give --west (%w)", err)
	case south:
		return p.Errorf(row, lat, "the latitudes look unsigned; if they are south, give --south (%w)", err)
	}
	return fmt.Errorf("%s: %w. Check the sign of the start or datum. %s", p.Name, err, asWrittenAdvice)
}

// warnWholeDegrees catches minutes that stand under a header which means nothing to us.
func (p *positionReader) warnWholeDegrees() {
	if p.angles == nil || p.located || p.angles.lat.sexagesimal || len(p.north.columns) > 1 {
		return
	}
	lat, lon := p.north.columns[0], p.east.columns[0]
	if next := lat + 1; next != lon && p.all(lat, isWholeDegrees) && p.all(lon, isWholeDegrees) && p.all(next, isAmount) {
		p.warnf("the positions are whole degrees; if %s holds minutes, list the columns, as in --lat-column %d,%d", p.ColumnName(next), lat+1, next+1)
	}
}

// warnStraySigns names the few sites that lie far from the rest, and would lie among them if they had a minus sign too.
func (p *positionReader) warnStraySigns(entries []entry) {
	var western orb.MultiPoint
	var eastern []entry
	for _, e := range entries {
		if e.at.Lon() < 0 {
			western = append(western, e.at)
		} else {
			eastern = append(eastern, e)
		}
	}
	if 2*len(eastern) >= len(entries) {
		return
	}
	rest := western.Bound()
	var lines []string
	for _, e := range eastern {
		gap := min(e.at.Lon()-rest.Right(), rest.Left()+360-e.at.Lon())
		if gap > max(10, 2*(rest.Right()-rest.Left())) && rest.Pad(1).Contains(orb.Point{-e.at.Lon(), e.at.Lat()}) {
			lines = append(lines, fmt.Sprintf("line %d", e.row.Line))
		}
	}
	if len(lines) > 0 {
		p.warnf("most longitudes are west, but a minus sign seems to be missing on %s; --west supplies it", listed(lines))
	}
}

// checkLocal refuses x and y that are most likely degrees, or on a map grid.
func (p *positionReader) checkLocal(entries []entry) error {
	if p.located || p.grid.Kind == crs.Local {
		return nil
	}
	bound, rows := entries[0].at.Bound(), make([]table.Row, len(entries))
	for i, e := range entries {
		bound, rows[i] = bound.Extend(e.at), e.row
	}
	first, column := entries[0], p.east.columns[0]
	start := orb.Point{}
	copy(start[:], p.options.Start)
	switch far := func(from orb.Point) bool { return !bound.Pad(crs.FarthestLocal).Contains(from) }; {
	case !far(orb.Point{}):
	case p.options.HasDatum || far(start) && start != orb.Point{} && p.options.Near != nil:
		return p.Errorf(first.row, column, "%.10g,%.10g looks like a position on a map grid; %s", first.at.X(), first.at.Y(), crs.Advice)
	case len(p.options.Start) == 0:
		p.warnf("its positions look like those of a map grid, but are taken for local metres; %s", crs.Advice)
	}
	if p.options.X+p.options.Y != "" || p.x.HasUnit || !looksLikeDegrees(bound, start) || !mostlyFine(rows, column) {
		return nil
	}
	return p.Errorf(first.row, column, "%s looks like degrees, not metres. If so, give --lon-column %s --lat-column %s. %s",
		table.Quote(first.row.Cell(column)), p.ColumnName(column), p.ColumnName(p.north.columns[0]), asWrittenAdvice)
}

// looksLikeDegrees says whether points are a small patch far from zero, as a GIS exports them, unless the start too was typed as x,y.
func looksLikeDegrees(bound orb.Bound, start orb.Point) bool {
	extent := max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())
	globe := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	return globe.Contains(bound.Min) && globe.Contains(bound.Max) && planar.Distance(bound.Center(), orb.Point{}) >= max(10, 5*extent) &&
		!bound.Pad(extent+1).Contains(start)
}
