package mavlink

import (
	"cmp"
	"fmt"

	formats "github.com/orienteer/orienteer/internal/formats/mavlink"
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
	stored := make([]formats.Item, len(items))
	for i, item := range items {
		stored[i] = fromWire(item)
	}
	for first := 0; first < len(items) && fenceHas(p, storedZones); {
		zone, used, err := formats.NextZone(stored[first:])
		if err == nil && zone != nil {
			err = f.Add(*zone)
		}
		if err != nil {
			return nil, fmt.Errorf("item %d: %w", first, err)
		}
		first += used
	}
	if int(p["FENCE_OPTIONS"])&inclusionUnion != 0 && len(f.KeepIn) > 1 {
		f.Either, f.KeepIn = f.KeepIn, nil
	}
	if home != nil {
		if err := f.Add(formats.Zone{Inclusion: true, Corners: []travel.LatLon{*home}, Radius: p["FENCE_RADIUS"]}); err != nil {
			return nil, fmt.Errorf("the circle of FENCE_RADIUS: %w", err)
		}
	}
	if len(f.KeepIn)+len(f.KeepOut)+len(f.Either) == 0 {
		return nil, nil
	}
	return f, nil
}
