package sim

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/autopilot"
	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/internal/sim/obstacle"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	driftTime    = 60.0 // seconds in which a receiver's error forgets itself
	turningPower = 0.25 // of the cruising power, drawn by the fastest turn
)

// The streams of random numbers, apart from those that draw the case.
const (
	vesselStream = 1
	gaugeStream  = 2
	radioStream  = 3
	probeStream  = 4
)

// vessel is the boat as it really is, with its controller and its receiver.
type vessel struct {
	boat.Boat
	scenario.Vehicle
	controller autopilot.Autopilot
	settings   *settings.Settings

	random *rand.Rand
	drift  r2.Vec
	fix    r2.Vec  // the position as the receiver has it, before any jump
	watts  float64 // drawn in the last step, by the settings' figures
}

func newVessel(s *settings.Settings, drawn scenario.Case, seed uint64) *vessel {
	v := &vessel{Vehicle: drawn.Vehicle, settings: s, random: rand.New(rand.NewPCG(seed, vesselStream)), watts: s.HotelPower}
	v.SpeedControl = cmp.Or(v.SpeedControl, s.SpeedControl)
	v.Boat = boat.Boat{Hull: drawn.Vehicle.Hull, State: boat.State{Position: flat(drawn.Start), Heading: 2 * math.Pi * (v.random.Float64() - 0.5)}}
	v.controller = autopilot.Autopilot{
		Hull: drawn.Vehicle.Hull, Speed: s.Speed, TopSpeed: cmp.Or(v.TopSpeed, 2*s.Speed), OverGround: v.SpeedControl == settings.OverGround,
		Period: v.Period, Tolerance: s.VisitRadius / 4,
	}
	v.drift = v.gaussian(v.PositionDrift)
	v.locate()
	return v
}

func flat(p op.Point) r2.Vec  { return r2.Vec{X: p.X, Y: p.Y} }
func point(v r2.Vec) op.Point { return op.Point{X: v.X, Y: v.Y} }

func distance(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

func (v *vessel) gaussian(deviation float64) r2.Vec {
	return r2.Vec{X: deviation * v.random.NormFloat64(), Y: deviation * v.random.NormFloat64()}
}

// locate takes a fix. The drift is a first-order Gauss-Markov process.
func (v *vessel) locate() {
	keep := math.Exp(-v.Period / driftTime)
	v.drift = r2.Add(r2.Scale(keep, v.drift), v.gaussian(v.PositionDrift*math.Sqrt(1-keep*keep)))
	v.fix = r2.Add(r2.Add(v.Position, v.drift), v.gaussian(v.PositionNoise))
}

// advance sails for one period, steering from a pose. It gives what that took, and the obstacle that was met, or -1.
func (v *vessel) advance(pose, current r2.Vec, obstacles obstacle.Field) (used usage, met int) {
	from := v.Position
	v.Step(v.controller.Steer(pose, v.Heading, current), current, v.Period)
	free := v.Position
	v.Position, met = obstacles.Move(from, free)
	v.controller.Hindered(distance(free, v.Position) / v.Period)
	v.locate()

	// A turn takes its power from what the straight run leaves of the cruising power.
	straight := math.Pow(math.Abs(v.WaterSpeed)/v.settings.Speed, v.PowerExponent)
	throttle := max(straight, min(1, straight+turningPower*math.Abs(v.TurnRate)/v.MaxTurnRate))
	v.watts = v.settings.HotelPower + throttle*v.settings.PropulsionPower
	return usage{metres: distance(from, v.Position), seconds: v.Period, wattHours: v.watts * v.Period / 3600}, met
}
