package sites

import (
	"fmt"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/planner/op"
)

// ReadMission reads a file as items for an autopilot, of which the first is home.
// A mission file gives every item that it has. Any other route gives a waypoint for each of its points.
func ReadMission(path string, options Options) (items []mavlink.Item, warnings []string, _ error) {
	raw, err := text.ReadBytes(path)
	if err != nil {
		return nil, nil, err
	}
	if planResult(path, raw) != nil {
		return nil, nil, fmt.Errorf("%s: the JSON of a plan does not say whether it is in degrees; write the route with -o NAME.plan", path)
	}
	doc, err := parseDocument(path, raw, options)
	switch {
	case err != nil:
		return nil, nil, err
	case doc.partial:
		return nil, nil, fmt.Errorf("%s: it has a pattern that stores no waypoints, so only its own ground station can upload it", path)
	case len(doc.items) == 0:
		return routeMission(path, raw, options)
	case doc.fenced:
		warnings = []string{path + ": its fence and rally points are not uploaded"}
	}
	var home op.Point
	if doc.home != nil {
		home = *doc.home
	}
	return append([]mavlink.Item{mavlink.NewWaypoint(mavlink.Global, home.Y, home.X, 0, 0)}, doc.items...), warnings, nil
}

func routeMission(path string, raw []byte, options Options) (items []mavlink.Item, warnings []string, _ error) {
	route, err := parseRoute(path, raw, true, options)
	if err != nil {
		return nil, nil, err
	}
	if !route.Geographic {
		return nil, nil, fmt.Errorf("%s: it has no latitudes and longitudes; write the route with --datum and -o NAME.plan", path)
	}
	items = []mavlink.Item{mavlink.NewWaypoint(mavlink.Global, route.Points[0].Y, route.Points[0].X, 0, 0)}
	if route.HasStart && len(route.Points) > 1 {
		route.Points = route.Points[1:]
	}
	for _, p := range route.Points {
		items = append(items, mavlink.NewWaypoint(mavlink.GlobalRelativeAlt, p.Y, p.X, p.Z, 0))
	}
	return items, append(route.Warnings, path+": only its positions are used; a .plan or .waypoints file also gives the stays"), nil
}
