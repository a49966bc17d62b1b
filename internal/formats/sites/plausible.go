package sites

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const asWrittenAdvice = "If they are right as they stand, give --as-written"

// checkPlausible refuses positions that are valid, but are most likely not what was meant.
func (p *positionReader) checkPlausible(entries []entry) error {
	p.warnWholeDegrees()
	switch near := p.options.Near; {
	case len(entries) == 0 || p.options.AsWritten:
		return nil
	case !p.geographic:
		return p.checkNotDegrees(entries)
	case near != nil && math.Abs(near.Y) <= 90:
		p.warnStraySigns(entries)
		return p.checkNear(entries, *near)
	case p.sexagesimal[longitude] && !p.signed[longitude] && !p.signed[latitude] && !p.options.West && !p.options.South:
		return p.Errorf(entries[0].row, p.east.columns[0], "the longitudes are unsigned, with no E or W. If they are west, give --west. "+asWrittenAdvice)
	}
	p.warnStraySigns(entries)
	return nil
}

// checkNear adds to the diagnosis of a slip the flag that mends it.
func (p *positionReader) checkNear(entries []entry, near op.Point) error {
	places := make([]travel.LatLon, len(entries))
	west, south := near.X < 0, near.Y < 0
	for i, e := range entries {
		places[i] = travel.LatLon{Lat: e.Position.Y, Lon: e.Position.X}
		west, south = west && e.Position.X >= 0, south && e.Position.Y >= 0
	}
	err := travel.Diagnose(travel.LatLon{Lat: near.Y, Lon: near.X}, places...)
	row, lat, lon := entries[0].row, p.north.columns[0], p.east.columns[0]
	switch {
	case err == nil:
		return nil
	case errors.Is(err, travel.ErrSwapped):
		return p.Errorf(row, lat, "%w. Either the start or datum is not lat,lon, or the file has the slip%s. %s", err, p.swapAdvice(), asWrittenAdvice)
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
	if !p.geographic || p.located || p.sexagesimal[latitude] {
		return
	}
	lat, lon := p.north.columns[0], p.east.columns[0]
	if next := lat + 1; next != lon && p.all(lat, isWholeDegrees) && p.all(lon, isWholeDegrees) && p.all(next, isAmount) {
		p.warnf("the positions are whole degrees; if %s holds minutes, list the columns, as in --lat-column %d,%d", p.ColumnName(next), lat+1, next+1)
	}
}

// warnStraySigns names the few sites that would lie among the rest if they had a minus sign too.
func (p *positionReader) warnStraySigns(entries []entry) {
	low, high := 0.0, -180.0
	var eastern []entry
	for _, e := range entries {
		if lon := e.Position.X; lon < 0 {
			low, high = min(low, lon), max(high, lon)
		} else {
			eastern = append(eastern, e)
		}
	}
	if high > -5 || low < -175 || 2*len(eastern) >= len(entries) {
		return
	}
	var lines []string
	for _, e := range eastern {
		if mirrored := -e.Position.X; mirrored >= low-1 && mirrored <= high+1 {
			lines = append(lines, fmt.Sprintf("line %d", e.row.Line))
		}
	}
	if len(lines) > 0 {
		p.warnf("most longitudes are west, but a minus sign seems to be missing on %s; --west supplies it", listed(lines))
	}
}

// checkNotDegrees refuses x and y as a GIS exports them: a small patch of fine fractions, far from zero.
func (p *positionReader) checkNotDegrees(entries []entry) error {
	if p.located || p.options.X+p.options.Y != "" || unitIn(p.Header.Cell(p.east.columns[0]), metresPer) > 0 {
		return nil
	}
	first := orb.Point{entries[0].Position.X, entries[0].Position.Y}
	bound, fine := first.Bound(), 0
	for _, e := range entries {
		bound = bound.Extend(orb.Point{e.Position.X, e.Position.Y})
		cell := e.row.Cell(p.east.columns[0])
		if mark := strings.LastIndexAny(cell, ".,"); mark >= 0 && len(cell)-mark > 4 {
			fine++
		}
	}
	extent := max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())
	globe := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	if 2*fine <= len(entries) || !globe.Contains(bound.Min) || !globe.Contains(bound.Max) ||
		math.Hypot(first.X(), first.Y()) < max(10, 5*extent) {
		return nil
	}
	if near := p.options.Near; near != nil && bound.Pad(extent+1).Contains(orb.Point{near.Y, near.X}) {
		return nil // the start, too, was typed as x,y
	}
	x, y := p.ColumnName(p.east.columns[0]), p.ColumnName(p.north.columns[0])
	return p.Errorf(entries[0].row, p.east.columns[0], "%s looks like degrees, not metres. If so, give --lon-column %s --lat-column %s. %s",
		table.Quote(entries[0].row.Cell(p.east.columns[0])), x, y, asWrittenAdvice)
}
