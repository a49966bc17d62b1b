package mission

import (
	"math"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// lookout warns when the vehicle has been set further into the clearance than any route would take it.
type lookout struct {
	looked op.Point // where it last did
	armed  bool     // the vehicle has been clear since the start, and since the last warning
}

// inside is how far a point lies within the clearance.
func inside(chart *travel.Model, p op.Point) float64 {
	if there := charted(chart, p, nudged(p)).Distance; !math.IsInf(there, 1) {
		return there / 2 // out to clear water, and back
	}
	return 0
}

// watch takes a vehicle under way. Turning early may use half the clearance, and a target may lie within it.
func (l *lookout) watch(log *notice.Log, chart *travel.Model, clearance float64, vehicle, target op.Point) {
	if vehicle.Distance(l.looked) < clearance/8 {
		return
	}
	l.looked = vehicle
	switch depth := inside(chart, vehicle); {
	case depth < clearance/100:
		l.armed = true
	case depth <= clearance/2 || !l.armed:
	case vehicle.Distance(target) < 2*clearance && inside(chart, target) >= clearance/100:
		l.armed = false
	default:
		l.armed = false
		log.Warn(notice.TooClose, "the vehicle is %.1f m inside the clearance of %g m; leading it off. A current may be setting it onto the land", depth, clearance)
	}
}
