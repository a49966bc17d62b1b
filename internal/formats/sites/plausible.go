package sites

import (
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/op"
)

const asWrittenAdvice = "If they are right as they stand, give --as-written"

// checkPlausible refuses positions that are valid, but are most likely not what was meant.
func (p *positionReader) checkPlausible(entries []entry) error {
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

// checkNear tries the usual slips, to see whether one brings distant sites close to a known position.
func (p *positionReader) checkNear(entries []entry, near op.Point) error {
	const far, muchCloser = 50e3, 10 // metres, and times
	nearest := func(to orb.Point) float64 {
		least := math.Inf(1)
		for _, e := range entries {
			least = min(least, geo.DistanceHaversine(to, orb.Point{e.Position.X, e.Position.Y}))
		}
		return least
	}
	distance := nearest(orb.Point{near.X, near.Y})
	if distance < far {
		return nil
	}
	const startSign = "the start or datum seems to have the wrong sign: west and south are negative"
	slips := []struct {
		near     orb.Point // the slip undone on the known position, which comes to the same
		inFile   bool
		column   int
		inTheRow string
	}{
		{orb.Point{-near.X, near.Y}, near.X < 0, p.east.columns[0], "the longitudes look unsigned, but west is negative. If they are west, give --west"},
		{orb.Point{near.X, -near.Y}, near.Y < 0, p.north.columns[0], "the latitudes look unsigned, but south is negative. If they are south, give --south"},
		{orb.Point{-near.X, -near.Y}, near.X < 0 && near.Y < 0, p.east.columns[0], "the positions look unsigned. If they are south and west, give --south --west"},
		{orb.Point{near.Y, near.X}, true, p.north.columns[0], "latitude and longitude look swapped, in the start or datum (which is lat,lon) or else" + p.swapWhere()},
	}
	for _, slip := range slips {
		if math.Abs(slip.near.Lat()) > 90 || nearest(slip.near) > min(distance/muchCloser, 20*far) {
			continue
		}
		evidence := fmt.Sprintf("the nearest site is %.0f km from %g,%g", distance/1000, near.Y, near.X)
		if !slip.inFile {
			return fmt.Errorf("%s: %s: %s. %s", p.Name, evidence, startSign, asWrittenAdvice)
		}
		return p.Errorf(entries[0].row, slip.column, "%s. %s (%s)", slip.inTheRow, asWrittenAdvice, evidence)
	}
	return nil
}

func (p *positionReader) swapWhere() string {
	if p.located {
		return p.swapAdvice()
	}
	return " in the file" + p.swapAdvice()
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
		math.Hypot(first.X(), first.Y()) < max(10, 10*extent) {
		return nil
	}
	x, y := p.ColumnName(p.east.columns[0]), p.ColumnName(p.north.columns[0])
	return p.Errorf(entries[0].row, p.east.columns[0], "%s looks like degrees, not metres. If so, give --lon-column %s --lat-column %s. %s",
		table.Quote(entries[0].row.Cell(p.east.columns[0])), x, y, asWrittenAdvice)
}
