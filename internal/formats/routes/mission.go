package routes

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
)

// missionItems has home first, since ArduPilot overwrites item 0 with its own.
//
// The way back is a waypoint, not a return to launch: that would go to wherever the vehicle
// was armed, which need not be the start that the budget allows for.
//
// A wait is part of the hold. A delay until a time of day would hold a vehicle that is late until the next day.
func (it *Itinerary) missionItems() []mavlink.Item {
	home := it.place(it.Stops[0])
	items := []mavlink.Item{mavlink.NewWaypoint(mavlink.Global, home.Lat, home.Lon, 0, 0)}
	if it.SetsSpeed {
		const overGround, keepThrottle = 1, -1
		items = append(items, mavlink.Item{Frame: mavlink.NoPosition, Command: mavlink.ChangeSpeed, Params: [7]float64{overGround, it.Speed, keepThrottle}})
	}
	stops := it.Stops[1:]
	if len(stops) == 0 {
		stops = it.Stops // a mission needs one item
	}
	for _, s := range stops {
		p := it.place(s)
		items = append(items, mavlink.NewWaypoint(mavlink.GlobalRelativeAlt, p.Lat, p.Lon, s.Position.Z, math.Ceil(s.Wait)+s.Hold))
	}
	return items
}

// encodeWPL writes QGC WPL 110: https://mavlink.io/en/file_formats/.
func encodeWPL(it *Itinerary) ([]byte, error) {
	out := bytes.NewBufferString("QGC WPL 110\n")
	for i, item := range it.missionItems() {
		current := 1 - min(i, 1)
		fmt.Fprintf(out, "%d\t%d\t%d\t%d\t%s\t%s\t%s\t0\t%.9f\t%.9f\t%s\t1\n",
			i, current, item.Frame, item.Command, plain(item.Params[0]), plain(item.Params[1]), plain(item.Params[2]), item.Lat(), item.Lon(), plain(item.Altitude()))
	}
	return out.Bytes(), nil
}

// MAV_AUTOPILOT and MAV_TYPE.
const (
	ardupilot   = 3
	surfaceBoat = 11
	submarine   = 12
)

// encodePlan writes a QGroundControl plan, with every key that some version of its loader insists on.
func encodePlan(it *Itinerary) ([]byte, error) {
	const relativeAltitude = 1
	all := it.missionItems()
	var items []object
	for i, item := range all[1:] {
		entry := object{"type": "SimpleItem", "command": item.Command, "frame": item.Frame, "autoContinue": true, "doJumpId": i + 1, "params": item.Params}
		if item.IsWaypoint() {
			entry["params"] = []any{item.Hold(), 0, 0, nil, item.Lat(), item.Lon(), item.Altitude()} // a null yaw leaves the heading free
			entry["Altitude"], entry["AltitudeMode"], entry["AMSLAltAboveTerrain"] = item.Altitude(), relativeAltitude, nil
		}
		items = append(items, entry)
	}
	vehicle := surfaceBoat
	if it.Dives() {
		vehicle = submarine
	}
	plan, err := json.MarshalIndent(object{
		"fileType": "Plan", "version": 1, "groundStation": "Orienteer",
		"mission": object{
			"version": 2, "firmwareType": ardupilot, "vehicleType": vehicle, "cruiseSpeed": it.Speed, "hoverSpeed": it.Speed,
			"globalPlanAltitudeMode": relativeAltitude, "plannedHomePosition": []float64{all[0].Lat(), all[0].Lon(), 0}, "items": items,
		},
		"geoFence":    geoFence(it.Fences),
		"rallyPoints": object{"version": 2, "points": []any{}},
	}, "", "  ")
	return append(plan, '\n'), err
}

func geoFence(zones []mavlink.Zone) object {
	polygons, circles := []object{}, []object{}
	for _, zone := range zones {
		var corners [][2]float64
		for _, corner := range zone.Corners {
			corners = append(corners, [2]float64{corner.Lat, corner.Lon})
		}
		if zone.IsCircle() {
			circles = append(circles, object{"version": 1, "inclusion": zone.Inclusion, "circle": object{"center": corners[0], "radius": zone.Radius}})
		} else {
			polygons = append(polygons, object{"version": 1, "inclusion": zone.Inclusion, "polygon": corners})
		}
	}
	return object{"version": 2, "polygons": polygons, "circles": circles}
}

func wplCaveats(it *Itinerary) []string {
	if len(it.Fences) > 0 {
		return append(waitCaveats(it), "a list of waypoints holds no fence; load the fence on the autopilot by itself, or write a .plan file")
	}
	return waitCaveats(it)
}

func waitCaveats(it *Itinerary) (caveats []string) {
	const longestHold = 65535 // ArduPilot stores it in 16 bits
	if slices.ContainsFunc(it.Stops, func(s Stop) bool { return s.Wait > 0 }) {
		caveats = append(caveats, "its waits are holds of fixed length, so they meet the windows only if the vehicle leaves on time and keeps its speed")
	}
	if slices.ContainsFunc(it.Stops, func(s Stop) bool { return s.Wait+s.Hold > longestHold }) {
		caveats = append(caveats, "it has a hold of over 18 hours, which ArduPilot cannot store")
	}
	return caveats
}
