package routes

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// encodeMOOS writes a BHV_Waypoint block for a MOOS-IvP behaviour file.
func encodeMOOS(it *Itinerary) ([]byte, error) {
	var points []string
	for _, s := range it.Stops[1:] {
		points = append(points, plain(round(s.Position.X, 3))+","+plain(round(s.Position.Y, 3)))
	}
	var out bytes.Buffer
	if it.Datum != nil {
		fmt.Fprintf(&out, "// The points are metres from this origin, which the mission file must share:\n// LatOrigin = %s\n// LongOrigin = %s\n",
			plain(it.Datum.Lat), plain(it.Datum.Lon))
	}
	// A slip radius above the capture radius would let the helm pass a site without visiting it.
	fmt.Fprintf(&out, `Behavior = BHV_Waypoint
{
  name = orienteer_route
  pwt = 100
  updates = WPT_UPDATE
  speed = %s
  capture_radius = %[2]s
  slip_radius = %[2]s
  points = %s
}
`, plain(it.Speed), plain(max(it.VisitRadius, leastCaptureRadius)), cmp.Or(strings.Join(points, ":"), "empty"))
	return out.Bytes(), nil
}

// leastCaptureRadius is in metres. No vehicle arrives within a radius of zero.
const leastCaptureRadius = 0.1

func moosCaveats(it *Itinerary) (caveats []string) {
	if it.Datum != nil {
		caveats = append(caveats, fmt.Sprintf("its points are metres from %s,%s; if the mission's LatOrigin and LongOrigin differ, give them as --datum",
			plain(it.Datum.Lat), plain(it.Datum.Lon)))
	}
	if it.Dives() || slices.ContainsFunc(it.Stops, func(s Stop) bool { return s.Hold > 0 }) {
		caveats = append(caveats, "BHV_Waypoint has no depths and no hold times; those need behaviours of their own")
	}
	return caveats
}
