package track

import "github.com/orienteer/orienteer/planner/op"

const (
	// With no known top speed, a jump is a step longer than leastJump metres plus
	// jumpInStrides times the usual step.
	leastJump     = 20
	jumpInStrides = 5
	// Once streamSteps have shown how the vehicle moves, over at least streamSeconds, a jump is a step longer than
	// leastKnownJump metres plus what jumpInSpeeds times its speed explains, even along the planned path.
	streamSteps, streamSeconds   = 5, 3
	leastKnownJump, jumpInSpeeds = 2, 3
	// lateness is how long a pose may be held up on its way, in seconds.
	lateness = 0.5
	// So many jumps in a row that lead ever farther are a vehicle faster than we were told.
	jumpsThatAreTravel = 3
)

// Gate tells jumps of the position from travel. In doubt it says travel, since a vehicle
// that is charged too much still gets home.
type Gate struct {
	Speed    float64 // cruising speed, m/s
	MaxSpeed float64 // over the ground; zero if unknown
	// AtHome says that the vehicle has yet to depart. A receiver's first poses are its worst, so one timed step then shows the stream.
	AtHome bool

	at      op.Point
	elapsed float64 // seconds since the vehicle was at at
	stride  float64 // the longest recent step
	held    *op.Point
	stream  stream

	// The latest run of overlong steps.
	origin    op.Point
	jumps     int
	uncharged float64
	charged   float64
}

// stream is how the vehicle has been seen to move from one timed pose to the next.
type stream struct {
	steps   int
	seconds float64
	speed   float64 // the highest of late
}

func (s *stream) add(length, seconds, tolerance float64) {
	if length > 0 && seconds > 0 {
		s.steps, s.seconds, s.speed = s.steps+1, s.seconds+seconds, max(0.9*s.speed, (length-tolerance)/seconds)
	}
}

func (g *Gate) knowsStream() bool {
	return g.stream.steps >= streamSteps && g.stream.seconds >= streamSeconds || g.AtHome && g.stream.steps > 0
}

// Step is the verdict on one pose.
type Step struct {
	// Held means that the pose is a lone outlier so far, and is not to be used.
	Held bool
	// From is where travel to the pose began. If that is not the last position, the vehicle jumped there.
	From op.Point
	// Adjust corrects earlier verdicts, in metres of travel.
	Adjust float64
}

// Place puts the vehicle at p, and forgets any jumps.
func (g *Gate) Place(p op.Point) {
	*g = Gate{Speed: g.Speed, MaxSpeed: g.MaxSpeed, stride: g.stride, stream: g.stream, at: p}
}

// Held is the pose that waits for another to bear it out. Judging it again does so.
func (g *Gate) Held() (op.Point, bool) {
	if g.held == nil {
		return op.Point{}, false
	}
	return *g.held, true
}

// Judge takes a pose, the seconds since the last one, and the tolerance for jitter. It asks
// onCourse, only about an overlong step, whether the pose lies ahead on the planned path.
func (g *Gate) Judge(p op.Point, seconds, tolerance float64, onCourse func() bool) Step {
	g.elapsed += seconds
	held := g.held
	g.held = nil
	if held != nil && g.at.Distance(p) > g.reach(tolerance) {
		adjust := g.jump(*held, tolerance).Adjust
		g.elapsed = seconds
		step := g.judge(p, tolerance, func() bool { return false }, false)
		step.Adjust += adjust
		return step
	}
	return g.judge(p, tolerance, onCourse, true)
}

func (g *Gate) judge(p op.Point, tolerance float64, onCourse func() bool, mayHold bool) Step {
	from, length := g.at, g.at.Distance(p)
	switch {
	case length <= g.reach(tolerance):
		g.stream.add(length, g.elapsed, tolerance)
		if length > 0 {
			g.stride *= 0.9
		}
		if length > tolerance {
			if length > g.Speed*g.elapsed*jumpInSpeeds/2 { // one that follows a silence says nothing of the next
				g.stride = max(length, g.stride)
			}
			g.jumps, g.uncharged, g.charged = 0, 0, 0
		}
	case g.MaxSpeed == 0 && !g.knowsStream() && onCourse():
		g.origin, g.jumps, g.uncharged, g.charged = from, 0, 0, length
	case mayHold:
		g.held = new(p)
		return Step{Held: true}
	default:
		return g.jump(p, tolerance)
	}
	g.at, g.elapsed = p, 0
	return Step{From: from}
}

// reach is the longest step that is surely travel.
func (g *Gate) reach(tolerance float64) float64 {
	if g.MaxSpeed > 0 {
		return 2*tolerance + g.MaxSpeed*(g.elapsed+lateness)
	}
	if g.knowsStream() {
		return 2*tolerance + leastKnownJump + max(jumpInStrides*g.stride, jumpInSpeeds*max(g.Speed, g.stream.speed)*(g.elapsed+lateness))
	}
	return 2*tolerance + leastJump + jumpInStrides*max(g.Speed*g.elapsed, g.stride)
}

func (g *Gate) jump(p op.Point, tolerance float64) Step {
	step, length := Step{From: p}, g.at.Distance(p)
	if g.charged > 0 && g.origin.Distance(p) <= g.reach(tolerance) {
		step.Adjust = -g.charged // the leap along the path was an outlier after all
	}
	if g.jumps == 0 || g.origin.Distance(p) < g.origin.Distance(g.at)+length/2 {
		g.origin, g.jumps, g.uncharged = g.at, 0, 0
	}
	g.jumps++
	g.uncharged += length
	if g.jumps >= jumpsThatAreTravel {
		step.Adjust, g.uncharged, g.stride = g.uncharged, 0, length
	}
	g.at, g.elapsed, g.charged = p, 0, 0
	return step
}
