package routes

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/planner/travel"
)

// encodeMOOS writes a BHV_Waypoint block for a MOOS-IvP behaviour file.
func encodeMOOS(it *Itinerary) ([]byte, error) {
	points := "empty"
	if len(it.Stops) > 1 {
		points = it.moosPoints()
	}
	var out bytes.Buffer
	if it.Datum != nil {
		fmt.Fprintf(&out, "// The points are %s from this origin, which the mission file must share:\n// LatOrigin = %s\n// LongOrigin = %s\n",
			moosGrids[it.MOOSGrid], plain(it.Datum.Lat), plain(it.Datum.Lon))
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
`, plain(it.Speed), plain(max(it.VisitRadius, leastCaptureRadius)), points)
	return out.Bytes(), nil
}

var moosGrids = map[string]string{"utm": "offsets in UTM", "local": "metres on MOOS's local grid", "enu": "metres east and north"}

// moosPoints wraps its line with backslashes, since the helm cuts one of 5,000 characters.
func (it *Itinerary) moosPoints() string {
	const longest = 4000
	var out strings.Builder
	lineStart := 0
	for i, s := range it.Stops[1:] {
		if i > 0 {
			out.WriteByte(':')
		}
		if out.Len()-lineStart > longest {
			out.WriteString("\\\n")
			lineStart = out.Len()
		}
		p := it.moosPoint(s)
		out.WriteString(plain(round(p.X(), 3)) + "," + plain(round(p.Y(), 3)))
	}
	return out.String()
}

// moosPoint is where MOOS-IvP would put the vehicle if it were at a stop: see CMOOSGeodesy's LatLong2LocalUTM and LatLong2LocalGrid.
func (it *Itinerary) moosPoint(s Stop) orb.Point {
	if it.Datum == nil || it.MOOSGrid == "enu" {
		return orb.Point{s.Position.X, s.Position.Y}
	}
	origin, at := travel.LatLon(*it.Datum), it.place(s)
	if it.MOOSGrid == "local" {
		const equatorial, polar, degree = 6378137, 6356752, math.Pi / 180
		sin, cos := math.Sincos(at.Lat * degree)
		radius := equatorial * polar / math.Hypot(polar*cos, equatorial*sin)
		return orb.Point{radius * cos * math.Sin((at.Lon-origin.Lon)*degree), radius * math.Sin((at.Lat-origin.Lat)*degree)}
	}
	zone := crs.ZoneAt(origin)
	from, to := zone.Project(orb.Point{origin.Lon, origin.Lat}), zone.Project(orb.Point{at.Lon, at.Lat})
	return orb.Point{to.X() - from.X(), to.Y() - from.Y()}
}

// leastCaptureRadius is in metres. No vehicle arrives within a radius of zero.
const leastCaptureRadius = 0.1

func moosCaveats(it *Itinerary) (caveats []string) {
	if it.Datum != nil {
		caveats = append(caveats, fmt.Sprintf("its points are %s from %s,%s; if the mission's LatOrigin and LongOrigin differ, give them as --datum, and --moos-grid for another grid",
			moosGrids[it.MOOSGrid], plain(it.Datum.Lat), plain(it.Datum.Lon)))
		leaves := func(s Stop) bool { return crs.ZoneAt(it.place(s)) != crs.ZoneAt(travel.LatLon(*it.Datum)) }
		if it.MOOSGrid == "utm" && slices.ContainsFunc(it.Stops, leaves) {
			caveats = append(caveats, "the route leaves the origin's UTM zone or hemisphere, where MOOS-IvP's own positions jump; build it without UTM, and give --moos-grid local")
		}
	}
	if it.Dives() || slices.ContainsFunc(it.Stops, func(s Stop) bool { return s.Wait+s.Hold > 0 }) {
		caveats = append(caveats, "BHV_Waypoint has no depths and no hold times; those need behaviours of their own")
	}
	return caveats
}
