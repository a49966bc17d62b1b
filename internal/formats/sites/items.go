package sites

import (
	"fmt"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/planner/travel"
)

// ReadMission reads a file as items for an autopilot, of which the first is home.
// A mission file gives every item that it has. Any other route gives a waypoint for each of its points.
func ReadMission(path string, options Options) (items []mavlink.Item, warnings []string, _ error) {
	doc, err := readDocument(path, options)
	switch {
	case err != nil:
		return nil, nil, err
	case doc.isPlanResult():
		return nil, nil, fmt.Errorf("%s: the JSON of a plan does not say whether it is in degrees; write the route with -o NAME.plan", path)
	case doc.partial:
		return nil, nil, fmt.Errorf("%s: it has a pattern that stores no waypoints, so only its own ground station can upload it", path)
	case len(doc.items) == 0:
		return routeMission(path, doc, options)
	case doc.fenced:
		warnings = []string{path + ": its fence and rally points are not uploaded"}
	}
	var home travel.LatLon
	if doc.home != nil {
		home = doc.home.LatLon()
	}
	return append([]mavlink.Item{mavlink.NewWaypoint(mavlink.Global, home.Lat, home.Lon, 0, 0)}, doc.items...), warnings, nil
}

func routeMission(path string, doc *document, options Options) (items []mavlink.Item, warnings []string, _ error) {
	route, err := doc.route(true, options)
	if err != nil {
		return nil, nil, err
	}
	if !route.Geographic() {
		return nil, nil, fmt.Errorf("%s: it has no latitudes and longitudes; write the route with --datum and -o NAME.plan", path)
	}
	home := route.Points[0].LatLon()
	items = []mavlink.Item{mavlink.NewWaypoint(mavlink.Global, home.Lat, home.Lon, 0, 0)}
	if route.HasStart && len(route.Points) > 1 {
		route.Points = route.Points[1:]
	}
	for _, p := range route.Points {
		items = append(items, mavlink.NewWaypoint(mavlink.GlobalRelativeAlt, p.LatLon().Lat, p.LatLon().Lon, p.Z, 0))
	}
	return items, append(route.Warnings, path+": only its positions are used; a .plan or .waypoints file also gives the stays"), nil
}
