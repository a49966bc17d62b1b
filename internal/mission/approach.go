package mission

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// approach is the way that the vehicle is on. Following it from pose to pose needs no search.
type approach struct {
	model *travel.Model
	to    place
	from  op.Point   // where the vehicle set out for ahead[0]
	ahead []op.Point // the corners left, then the destination; empty if there is no way
	cost  float64    // from the vehicle

	nearest   float64       // the least distance to ahead[0] so far
	nearestAt time.Duration // when that was
	stalled   bool          // the helm stopped short of ahead[0], thinking that it had arrived

	beyond float64 // the cost of the straight lines from ahead[0] on
	scale  float64 // the way's cost over that of its straight lines, which differ on a graph
}

func newApproach(model *travel.Model, to place, way travel.Way) approach {
	a := approach{model: model, to: to, cost: way.Cost, scale: 1, nearest: math.Inf(1)}
	if len(way.Points) == 0 {
		return a
	}
	a.from, a.ahead = way.Points[0], way.Points[min(1, len(way.Points)-1):]
	a.sumBeyond()
	if lines := model.Straight(a.from, a.ahead[0]).Cost + a.beyond; lines > 0 && !math.IsInf(lines, 1) {
		a.scale = way.Cost / lines
	}
	return a
}

func (a *approach) sumBeyond() {
	a.beyond = 0
	for i := 1; i < len(a.ahead); i++ {
		a.beyond += a.model.Straight(a.ahead[i-1], a.ahead[i]).Cost
	}
}

func (a *approach) price(vehicle op.Point) {
	if len(a.ahead) > 0 {
		a.cost = a.model.Straight(vehicle, a.ahead[0]).Cost + a.beyond
		if !math.IsInf(a.cost, 1) {
			a.cost *= a.scale
		}
	}
}

// roundCorners moves on past each corner that the vehicle has reached or passed, once the next is in sight.
func (a *approach) roundCorners(vehicle op.Point, radius float64) (turned bool) {
	for from := a.from; len(a.ahead) > 1; turned = true {
		corner := a.ahead[0]
		reached := vehicle.Distance(corner) <= radius || track.Along(vehicle, from, corner) >= 1
		if !reached || vehicle != corner && a.model.Crosses(vehicle, a.ahead[1]) {
			break
		}
		from, a.from, a.ahead, a.nearest, a.stalled = corner, vehicle, a.ahead[1:], math.Inf(1), false
	}
	if turned {
		a.sumBeyond()
	}
	return turned
}

func (a *approach) watchHelm(vehicle op.Point, now time.Duration, radius float64) {
	const patience = 2 * time.Second
	if distance := vehicle.Distance(a.ahead[0]); distance < a.nearest {
		a.nearest, a.nearestAt = distance, now
	} else if len(a.ahead) > 1 && distance <= radius && now-a.nearestAt >= patience {
		a.stalled = true
	}
}

// cornerRadius is how near a corner counts as there. Turning early may use half the clearance, or more if it must.
func (m *Mission) cornerRadius() float64 {
	if s := &m.settings; s.Clearance > 0 && !m.route.approach.stalled {
		return min(s.VisitRadius, s.Clearance/2)
	}
	return m.settings.VisitRadius
}

// advance brings the approach up to the vehicle, and finds a new one if the vehicle has left it.
func (m *Mission) advance() {
	v, a, s := &m.vehicle, &m.route.approach, &m.settings
	if len(a.ahead) > 0 && a.model == m.model {
		a.watchHelm(v.at, m.clock.elapsed, s.VisitRadius)
		v.turning = a.roundCorners(v.at, m.cornerRadius()) || v.turning
		a.price(v.at)
		off := track.Offset(v.at, a.from, a.ahead[0]) - v.odometer.Tolerance()/2
		strayed := s.StrayDistance > 0 && off > s.StrayDistance
		if strayed && m.state != Finished {
			m.solver.ask(soon)
		}
		crowded := s.Clearance > 0 && off > s.Clearance/2
		if strayed || crowded || math.IsInf(a.cost, 1) || m.model.Crosses(v.at, a.ahead[0]) {
			a.ahead, m.relink = nil, true
		}
	} else if a.model != nil && v.at != v.before {
		m.relink = true // there may be a way from here
	}
	m.freshen()
}

// awaitsRoute says whether to lie still for a solve, rather than turn for home and back again.
func (m *Mission) awaitsRoute() bool {
	if !m.solver.undecided || m.state != Returning || m.recalled {
		return false
	}
	return m.route.cost()+m.model.Conditions().WaitingCost(2*m.settings.Deadline.Seconds()) < m.allowance(0)
}

// Goal is the next point that the vehicle can steer straight at. A vehicle that is paused, or has
// no way to go, is told to stay. There is no goal while the mission is waiting.
func (m *Mission) Goal() (goal op.Point, ok bool) {
	a := m.route.approach
	switch {
	case m.state == Waiting:
		return op.Point{}, false
	case m.state == Paused && !m.model.Crosses(m.vehicle.at, m.station):
		return m.station, true
	case m.state == Paused || len(a.ahead) == 0 || m.awaitsRoute():
		return m.vehicle.at, true
	}
	a.roundCorners(m.vehicle.at, m.cornerRadius()) // a new way may begin with a corner under the keel
	if distance := m.vehicle.at.Distance(a.ahead[0]); a.stalled && distance > 0 {
		// The next corner is still out of sight, so draw the helm on through this one.
		if beyond := track.Between(m.vehicle.at, a.ahead[0], 1+m.settings.VisitRadius/distance); !m.model.Crosses(m.vehicle.at, beyond) {
			return beyond, true
		}
	}
	return a.ahead[0], true
}
