package mavlink

import (
	"cmp"
	"fmt"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/planner/travel"
)

// The bits of FENCE_TYPE, and that of FENCE_OPTIONS by which the vehicle need be in only one inclusion zone.
const homeCircle, storedZones, inclusionUnion = 2, 4, 2

// fenceHas says whether FENCE_TYPE has a bit. If it is unknown, the stored zones count and the circle does not.
func fenceHas(p autopilot.Parameters, bit int) bool {
	kinds, known := p["FENCE_TYPE"]
	return int(kinds)&bit != 0 || !known && bit == storedZones
}

// newFence makes what the autopilot enforces of its parameters, its stored items and its home, if it has one. It is nil if that is nothing.
func newFence(p autopilot.Parameters, items []autopilot.Item, home *travel.LatLon) (*load.Fence, error) {
	const defaultMargin = 2
	f := &load.Fence{Margin: cmp.Or(p["FENCE_MARGIN"], defaultMargin)}
	for first := 0; first < len(items) && fenceHas(p, storedZones); {
		ring, inclusion, used, err := zone(items[first:])
		switch {
		case err != nil:
			return nil, fmt.Errorf("item %d: %w", first, err)
		case ring == nil:
		case inclusion:
			f.KeepIn = append(f.KeepIn, orb.Polygon{ring})
		default:
			f.KeepOut = append(f.KeepOut, orb.Polygon{ring})
		}
		first += used
	}
	if int(p["FENCE_OPTIONS"])&inclusionUnion != 0 && len(f.KeepIn) > 1 {
		f.Either, f.KeepIn = f.KeepIn, nil
	}
	if home != nil {
		ring, err := charts.Circle(*home, p["FENCE_RADIUS"], true)
		if err != nil {
			return nil, fmt.Errorf("the circle of FENCE_RADIUS: %w", err)
		}
		f.KeepIn = append(f.KeepIn, orb.Polygon{ring})
	}
	if len(f.KeepIn)+len(f.KeepOut)+len(f.Either) == 0 {
		return nil, nil
	}
	return f, nil
}

// zone reads the one that items begin with, and says how many it takes. A return point has no ring.
func zone(items []autopilot.Item) (ring orb.Ring, inclusion bool, used int, err error) {
	first := items[0]
	inclusion = first.Command == common.MAV_CMD_NAV_FENCE_CIRCLE_INCLUSION || first.Command == common.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION
	switch first.Command {
	case common.MAV_CMD_NAV_FENCE_RETURN_POINT:
		return nil, false, 1, nil
	case common.MAV_CMD_NAV_FENCE_CIRCLE_INCLUSION, common.MAV_CMD_NAV_FENCE_CIRCLE_EXCLUSION:
		ring, err = charts.Circle(autopilot.Degrees(first.X, first.Y), float64(first.Param1), inclusion)
		return ring, inclusion, 1, err
	case common.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION, common.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_EXCLUSION:
	default:
		return nil, false, 0, fmt.Errorf("its command, %d, is not one of a fence", first.Command)
	}
	if !(first.Param1 >= 3 && first.Param1 <= float32(len(items))) {
		return nil, false, 0, fmt.Errorf("it begins a polygon of %g corners, with %d items left", first.Param1, len(items))
	}
	for _, item := range items[:int(first.Param1)] {
		at := autopilot.Degrees(item.X, item.Y)
		if item.Command != first.Command || item.Param1 != first.Param1 {
			return nil, false, 0, fmt.Errorf("its polygon breaks off after %d of %g corners", len(ring), first.Param1)
		}
		if err := at.Validate(); err != nil {
			return nil, false, 0, err
		}
		ring = append(ring, orb.Point{at.Lon, at.Lat})
	}
	return ring, inclusion, len(ring), nil
}
