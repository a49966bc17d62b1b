package guidance

import (
	"math"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// The first sidestep takes firstSidestep seconds. After each pair of tries they take twice as long, up to doublings times.
	firstSidestep, doublings = 36, 3
	// A sidestep backs off by this share of its length, to come clear of the obstacle.
	backOff = 0.3
)

// sidestep looks for the end of something that is not on the chart. It leads the vehicle abeam, and then
// ahead until it is past where it was stopped. It keeps to one side, unless it is stopped on that side too.
type sidestep struct {
	tries    int
	right    bool
	course   r2.Vec     // on which the vehicle was first stopped
	ahead    []op.Point // what is left of this try
	from     op.Point   // where this try began
	swept    bool       // the last try lost ground, as to a current
	progress progress   // towards ahead[0]
}

func (s *sidestep) active() bool { return len(s.ahead) > 0 }

// follow takes a step of the vehicle on a try, and says whether that has failed.
func (s *sidestep) follow(c Config, step Step, patience time.Duration) (failed bool) {
	distance, made := abreast(step.To.At, s.ahead[0]), r2.Vec{X: step.To.At.X - s.from.X, Y: step.To.At.Y - s.from.Y}
	turning := r2.Norm(made) < c.VisitRadius // away from the obstacle, with the throttle still open
	// Each try turns it right round, so one that is slow to come about would never finish any without more time.
	slower := min(longestTurn-turnTime, time.Duration(s.tries-1)*turnTime/2)
	patience += slower
	switch s.progress.observe(c, step, distance, false); {
	case distance <= c.VisitRadius:
		s.ahead, s.progress = s.ahead[1:], newProgress()
	case len(s.ahead) > 1 && -r2.Dot(made, s.course) > backOff*math.Abs(r2.Cross(made, s.course))+2*c.VisitRadius:
		s.swept, s.ahead = true, nil
		return true
	case s.progress.idle >= 2*patience || s.progress.stopped(patience) || (!turning || s.progress.idle >= turnTime+slower) && s.progress.pushing(c.StallTimeout/3):
		s.right, s.ahead = s.right != (len(s.ahead) > 1), nil
		return true
	}
	return false
}

// prefer takes the side to which the vehicle has slid by more than some metres, as that is where the obstacle slants away.
func (s *sidestep) prefer(slide r2.Vec, vehicle, goal op.Point, least float64) {
	if left := r2.Cross(r2.Unit(r2.Vec{X: goal.X - vehicle.X, Y: goal.Y - vehicle.Y}), slide); math.Abs(left) > least {
		s.right = left < 0
	}
}

// try sets out on the next try that keeps to open water, if there is one.
func (s *sidestep) try(model *travel.Model, vehicle, goal op.Point, speed float64) {
	if s.tries%(2*doublings) == 0 {
		s.course = r2.Unit(r2.Vec{X: goal.X - vehicle.X, Y: goal.Y - vehicle.Y})
	}
	ahead := s.course
	at := func(abeam, along float64) op.Point {
		return op.Point{X: vehicle.X + along*ahead.X - abeam*ahead.Y, Y: vehicle.Y + along*ahead.Y + abeam*ahead.X, Z: vehicle.Z}
	}
	open := func(a, b op.Point) bool {
		if b.Validate() != nil {
			return false
		}
		way := model.Way(a, b)
		return way.Distance < 1.2*a.Distance(b) && !model.Crosses(a, b) && model.Way(b, op.Point{X: b.X + 0.001, Y: b.Y, Z: b.Z}).Distance < 1
	}
	full := speed * float64(int(firstSidestep)<<(s.tries/2%doublings))
	s.tries++
	for _, length := range []float64{full, full / 2, full / 4} {
		for _, right := range []bool{s.right, !s.right} {
			abeam := length
			if right {
				abeam = -length
			}
			if aside, past := at(abeam, -backOff*length), at(abeam, min(length, speed*firstSidestep)/2); open(vehicle, aside) {
				s.from, s.right, s.ahead, s.progress = vehicle, right, []op.Point{aside}, newProgress()
				s.progress.turn.wedged = true
				if open(aside, past) {
					s.ahead = append(s.ahead, past)
				}
				return
			}
		}
	}
}
