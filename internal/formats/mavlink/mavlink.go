// Package mavlink is the little of MAVLink's mission protocol that mission files hold.
// The numbers are those of https://mavlink.io/en/messages/common.html.
package mavlink

import "slices"

// Commands.
const (
	Waypoint        = 16
	loiterUnlimited = 17
	loiterTurns     = 18
	loiterTime      = 19
	ReturnToLaunch  = 20
	land            = 21
	takeoff         = 22
	loiterToAlt     = 31
	splineWaypoint  = 82
	vtolTakeoff     = 84
	vtolLand        = 85
	Jump            = 177
	ChangeSpeed     = 178

	FenceReturn          = 5000
	FenceInclusionCorner = 5001
	FenceExclusionCorner = 5002
	FenceInclusionCircle = 5003
	FenceExclusionCircle = 5004
)

// Frames.
const (
	Global            = 0 // altitude above sea level
	NoPosition        = 2 // MAV_FRAME_MISSION
	GlobalRelativeAlt = 3 // altitude above home
)

// Item is one step of a mission.
type Item struct {
	Frame, Command int
	Params         [7]float64
}

// NewWaypoint is a waypoint at which the vehicle holds for some seconds.
func NewWaypoint(frame int, lat, lon, altitude, hold float64) Item {
	return Item{Frame: frame, Command: Waypoint, Params: [7]float64{hold, 0, 0, 0, lat, lon, altitude}}
}

// Lat is the latitude of an item that moves.
func (i Item) Lat() float64 { return i.Params[4] }

// Lon is the longitude of an item that moves.
func (i Item) Lon() float64 { return i.Params[5] }

// Altitude is in metres, up from the zero of the item's frame.
func (i Item) Altitude() float64 { return i.Params[6] }

// Hold is how many seconds the vehicle stays.
func (i Item) Hold() float64 {
	if i.Command == Waypoint || i.Command == loiterTime || i.Command == splineWaypoint {
		return i.Params[0]
	}
	return 0
}

// IsWaypoint says whether the item is a place to visit, as against a take-off or a landing.
func (i Item) IsWaypoint() bool {
	return slices.Contains([]int{Waypoint, loiterUnlimited, loiterTurns, loiterTime, loiterToAlt, splineWaypoint}, i.Command)
}

// Moves says whether the item sends the vehicle somewhere. A position of zeros means "where you are".
func (i Item) Moves() bool {
	return (i.IsWaypoint() || slices.Contains([]int{land, takeoff, vtolTakeoff, vtolLand}, i.Command)) && (i.Lat() != 0 || i.Lon() != 0)
}

// IsFence says whether the item is a part of a fence.
func (i Item) IsFence() bool { return i.Command >= FenceReturn && i.Command <= FenceExclusionCircle }

// IsGlobal says whether the item's frame has latitude and longitude, rather than local metres.
func (i Item) IsGlobal() bool {
	return slices.Contains([]int{Global, GlobalRelativeAlt, 5, 6, 10, 11}, i.Frame)
}

// AltitudeFrame is the item's frame, less the difference between those that differ only in how they are sent.
func (i Item) AltitudeFrame() int {
	if plain, scaled := map[int]int{5: Global, 6: GlobalRelativeAlt, 11: 10}[i.Frame]; scaled {
		return plain
	}
	return i.Frame
}
