// Package guidance answers where to steer now. It owns the goal, arrival at sites, holding station, and whether there is progress.
package guidance

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is how closely the vehicle is to be led. Lengths are in metres.
type Config struct {
	VisitRadius   float64
	Clearance     float64
	StrayDistance float64 // zero if the vehicle never counts as strayed

	Speed          float64       // m/s
	StallTimeout   time.Duration // without progress, after which a target is given up; zero for never
	WaitForSampler bool          // a stay ends only when the site is marked
}

// Place is a site or the end, as far as the way to it is concerned.
type Place struct {
	ID       string // empty for the end
	Position op.Point
}

// Approach is the way that the vehicle is on. Following it from pose to pose needs no search.
// The zero value leads nowhere, at no cost. Copies are independent.
type Approach struct {
	model         *travel.Model
	to            Place
	from          op.Point   // where the vehicle set out for ahead[0]
	at            op.Point   // where it was last priced
	ahead         []op.Point // the corners left, then the destination; empty if there is no way
	cost, seconds float64    // from the vehicle

	nearest      float64       // the least distance to ahead[0] so far
	sinceNearest time.Duration // how long ago that was
	stoppedShort bool          // the controller stopped short of ahead[0], thinking that it had arrived

	beyond        float64 // the cost of the straight lines from ahead[0] on
	metresBeyond  float64 // their length
	secondsBeyond float64
	scale         float64 // the way's cost over that of its straight lines, which differ on a graph
}

// NewApproach sets out on a way from the vehicle.
func NewApproach(model *travel.Model, to Place, way travel.Way) Approach {
	a := Approach{model: model, to: to, cost: way.Cost, seconds: way.Time, scale: 1, nearest: math.Inf(1)}
	if len(way.Points) == 0 {
		return a
	}
	a.from, a.at, a.ahead = way.Points[0], way.Points[0], way.Points[min(1, len(way.Points)-1):]
	a.sumBeyond()
	if lines := model.Straight(a.from, a.ahead[0]).Cost + a.beyond; lines > 0 && !math.IsInf(lines, 1) {
		a.scale = way.Cost / lines
	}
	return a
}

// Cost is what is left of the way, from where it was last priced.
func (a *Approach) Cost() float64 { return a.cost }

// Seconds is the time that it takes.
func (a *Approach) Seconds() float64 { return a.seconds }

// Metres is the length of what is left of the way.
func (a *Approach) Metres(vehicle op.Point) float64 {
	if len(a.ahead) == 0 {
		return 0
	}
	return vehicle.Distance(a.ahead[0]) + a.metresBeyond
}

// Ahead is the corners left, then the destination. It is empty if there is no way.
func (a *Approach) Ahead() []op.Point { return a.ahead }

// Aim is the model that the approach was found in, which is nil if it leads nowhere, and its destination.
func (a *Approach) Aim() (*travel.Model, Place) { return a.model, a.to }

func (a *Approach) sumBeyond() {
	a.beyond, a.metresBeyond, a.secondsBeyond = 0, 0, 0
	first := 0.0 // the time for the line to ahead[0]
	if len(a.ahead) > 1 && a.model.Varies() {
		first = a.model.Straight(a.at, a.ahead[0]).Time
	}
	for i := 1; i < len(a.ahead); i++ {
		line := a.model.Later(min(first+a.secondsBeyond, math.MaxFloat32)).Straight(a.ahead[i-1], a.ahead[i])
		a.beyond, a.secondsBeyond = a.beyond+line.Cost, a.secondsBeyond+line.Time
		a.metresBeyond += a.ahead[i-1].Distance(a.ahead[i])
	}
}

// Reprice is the same way in other conditions on the same chart.
func (a *Approach) Reprice(model *travel.Model) {
	a.model = model
	a.sumBeyond()
}

// Price brings the cost up to the vehicle.
func (a *Approach) Price(vehicle op.Point) {
	if len(a.ahead) > 0 {
		line := a.model.Straight(vehicle, a.ahead[0])
		if a.at, a.cost, a.seconds = vehicle, line.Cost+a.beyond, line.Time+a.secondsBeyond; !math.IsInf(a.cost, 1) {
			a.cost, a.seconds = a.cost*a.scale, a.seconds*a.scale
		}
	}
}

// Course is how the vehicle has kept to its approach.
type Course struct {
	Turned  bool // it has rounded a corner
	Strayed bool // it is off the way by the stray distance
	Lost    bool // the approach no longer serves, and has been emptied
}

// Advance follows the vehicle along an approach that has a way.
func (a *Approach) Advance(c Config, vehicle track.Fix, step time.Duration) (course Course) {
	a.watchController(vehicle.At, step, c.VisitRadius)
	course.Turned = a.roundCorners(c, vehicle.At)
	a.Price(vehicle.At)
	off := track.Offset(track.Flat(vehicle.At), track.Flat(a.from), track.Flat(a.ahead[0])) - vehicle.Tolerance/2
	course.Strayed = c.StrayDistance > 0 && off > c.StrayDistance
	crowded := c.Clearance > 0 && off > c.Clearance/2
	if course.Strayed || crowded || math.IsInf(a.cost, 1) || a.model.Crosses(vehicle.At, a.ahead[0]) {
		a.ahead, course.Lost = nil, true
	}
	return course
}

// roundCorners moves on past each corner that the vehicle has reached or passed, once the next is in sight.
// Turning early may use half the clearance, or more if it must.
func (a *Approach) roundCorners(c Config, vehicle op.Point) (turned bool) {
	radius := c.VisitRadius
	if c.Clearance > 0 && !a.stoppedShort {
		radius = min(radius, c.Clearance/2)
	}
	for from := a.from; len(a.ahead) > 1; turned = true {
		corner := a.ahead[0]
		reached := abreast(vehicle, corner) <= radius || track.Along(track.Flat(vehicle), track.Flat(from), track.Flat(corner)) >= 1
		if !reached || vehicle != corner && a.model.Crosses(vehicle, a.ahead[1]) {
			break
		}
		from, a.from, a.ahead, a.nearest, a.stoppedShort = corner, vehicle, a.ahead[1:], math.Inf(1), false
	}
	if turned {
		a.at = vehicle
		a.sumBeyond()
	}
	return turned
}

// abreast is the distance to a corner, whose height is only a share of the way's dive.
func abreast(vehicle, corner op.Point) float64 {
	return track.Flat(vehicle).Distance(track.Flat(corner))
}

func (a *Approach) watchController(vehicle op.Point, step time.Duration, radius float64) {
	const patience = 2 * time.Second
	a.sinceNearest += step
	if distance := abreast(vehicle, a.ahead[0]); distance < a.nearest {
		a.nearest, a.sinceNearest = distance, 0
	} else if len(a.ahead) > 1 && distance <= radius && a.sinceNearest >= patience {
		a.stoppedShort = true
	}
}

// Goal is the next point of the way that the vehicle can steer straight at. With no way, it is the vehicle's own position.
func (a *Approach) Goal(c Config, vehicle op.Point) op.Point {
	if len(a.ahead) == 0 {
		return vehicle
	}
	next := *a
	next.roundCorners(c, vehicle) // a new way may begin with a corner under the keel
	if distance := vehicle.Distance(next.ahead[0]); next.stoppedShort && distance > 0 {
		// The next corner is still out of sight, so draw the controller on through this one.
		if beyond := track.Between(vehicle, next.ahead[0], 1+c.VisitRadius/distance); !a.model.Crosses(vehicle, beyond) {
			return beyond
		}
	}
	return next.ahead[0]
}
