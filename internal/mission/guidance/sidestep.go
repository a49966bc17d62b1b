package guidance

import (
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// The first sidestep takes firstSidestep seconds. Each of the next is to the other side and
	// twice as long, which is the best search of a line (Baeza-Yates et al., Inf. Comput. 106, 1993).
	firstSidestep = 20
	doublings     = 4
)

// sidestep looks for the end of something that is not on the chart, by leading the vehicle abeam.
type sidestep struct {
	tries  int
	active bool
	to     op.Point
	wait   time.Duration // until this try is over or, after it, until the next
}

// due follows the vehicle, and says whether it is time for another try.
func (s *sidestep) due(vehicle op.Point, step time.Duration, radius float64, patience time.Duration) bool {
	s.wait -= step
	if s.active && (s.wait <= 0 || vehicle.Distance(s.to) <= radius) {
		s.active, s.wait = false, patience+time.Duration(s.seconds(s.tries-1)*float64(time.Second))/2
	}
	if s.wait > 0 {
		return false
	}
	s.wait = patience
	return true
}

func (s *sidestep) seconds(try int) float64 { return float64(int(firstSidestep) << (try % doublings)) }

// try sets out for the next point abeam that is in open water, if there is one.
func (s *sidestep) try(model *travel.Model, vehicle, goal op.Point, speed float64) {
	const backOff = 0.2 // of the way abeam, to come clear of the obstacle
	ahead := r2.Unit(r2.Vec{X: goal.X - vehicle.X, Y: goal.Y - vehicle.Y})
	for range doublings {
		seconds, side := s.seconds(s.tries), float64(1-2*((s.tries+s.tries/doublings)%2))
		offset := r2.Scale(seconds*speed, r2.Sub(r2.Vec{X: -side * ahead.Y, Y: side * ahead.X}, r2.Scale(backOff, ahead)))
		s.tries++
		s.to = op.Point{X: vehicle.X + offset.X, Y: vehicle.Y + offset.Y, Z: vehicle.Z}
		if s.to.Validate() != nil {
			return
		}
		if way := model.Way(vehicle, s.to); len(way.Points) == 2 && way.Points[1].Distance(s.to) < 1 {
			s.active, s.wait = true, time.Duration(2*seconds*float64(time.Second))
			return
		}
	}
}
