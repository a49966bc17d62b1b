package mavlink

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Zone is one part of a fence: a polygon, or a circle round its only corner.
type Zone struct {
	Inclusion bool // the vehicle stays within it, and not outside
	Corners   []travel.LatLon
	Radius    float64 // of a circle, in metres
}

// NextZone reads the zone that some items begin with, and says how many it takes. It is nil for a return point.
func NextZone(items []Item) (_ *Zone, used int, _ error) {
	first := items[0]
	zone := &Zone{Inclusion: first.Command == FenceInclusionCorner || first.Command == FenceInclusionCircle}
	switch count := first.Params[0]; {
	case !first.IsFence():
		return nil, 0, fmt.Errorf("its command, %d, is not one of a fence", first.Command)
	case first.Command == FenceReturn:
		return nil, 1, nil
	case first.Command == FenceInclusionCircle || first.Command == FenceExclusionCircle:
		zone.Radius, used = first.Params[0], 1
	case !(count >= 3 && count <= float64(len(items))):
		return nil, 0, fmt.Errorf("it begins a polygon of %g corners, with %d items left", count, len(items))
	default:
		used = int(count)
	}
	for i, item := range items[:used] {
		if i > 0 && (item.Command != first.Command || item.Params[0] != first.Params[0]) {
			return nil, 0, fmt.Errorf("its polygon breaks off after %d of %d corners", i, used)
		}
		zone.Corners = append(zone.Corners, travel.LatLon{Lat: item.Lat(), Lon: item.Lon()})
	}
	return zone, used, nil
}

// IsCircle says whether the zone has a centre, and not corners.
func (z Zone) IsCircle() bool { return len(z.Corners) == 1 }

// Ring is in degrees. That of a circle lies on its safe side, within 0.2% of its radius.
func (z Zone) Ring() (orb.Ring, error) {
	var ring orb.Ring
	for _, corner := range z.Corners {
		if err := corner.Validate(); err != nil {
			return nil, err
		}
		ring = append(ring, orb.Point{corner.Lon, corner.Lat})
	}
	if z.IsCircle() {
		return z.circle()
	}
	if len(ring) < 3 {
		return nil, errors.New("it has fewer than three corners")
	}
	return ring, nil
}

func (z Zone) circle() (orb.Ring, error) {
	const sides, largest = 64, 1e6
	radius := z.Radius
	if !(radius > 0 && radius <= largest) {
		return nil, fmt.Errorf("its radius is %g, not between 0 and %g m", radius, largest)
	}
	if !z.Inclusion {
		radius /= math.Cos(math.Pi / sides)
	}
	ring := make(orb.Ring, sides)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		p := travel.Datum(z.Corners[0]).ToGeo(op.Point{X: radius * cos, Y: radius * sin})
		// Rounding hides the last bits, in which CPUs differ.
		ring[i] = orb.Point{math.Round(p.Lon*1e9) / 1e9, math.Round(p.Lat*1e9) / 1e9}
	}
	return ring, nil
}
