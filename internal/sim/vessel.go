package sim

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/internal/sim/follower"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	driftTime    = 60.0 // seconds in which a receiver's error forgets itself
	turningPower = 0.25 // of the cruising power, drawn by the fastest turn
)

// vessel is the boat as it really is, with the instruments through which the mission sees it.
// It keeps its own accounts, sharing no code with the mission's.
type vessel struct {
	boat.Boat
	scenario.Vehicle
	settings *settings.Settings
	helm     follower.Law

	random *rand.Rand
	drift  r2.Vec
	fix    r2.Vec // the position as reported
	start  r2.Vec
	spent  float64
}

func newVessel(s *settings.Settings, drawn scenario.Case, seed uint64) *vessel {
	v := &vessel{Vehicle: drawn.Vehicle, start: flat(drawn.Start), settings: s, random: rand.New(rand.NewPCG(seed, 1))}
	v.Boat = boat.Boat{Hull: drawn.Vehicle.Hull, State: boat.State{Position: v.start, Heading: 2 * math.Pi * (v.random.Float64() - 0.5)}}
	v.helm = follower.Law{Speed: s.Speed, MaxTurnRate: v.MaxTurnRate, Response: 2 * v.Period, Tolerance: s.VisitRadius / 4}
	v.drift = v.gaussian(v.PositionDrift)
	v.locate()
	return v
}

func flat(p op.Point) r2.Vec  { return r2.Vec{X: p.X, Y: p.Y} }
func point(v r2.Vec) op.Point { return op.Point{X: v.X, Y: v.Y} }

func (v *vessel) gaussian(deviation float64) r2.Vec {
	return r2.Vec{X: deviation * v.random.NormFloat64(), Y: deviation * v.random.NormFloat64()}
}

// locate takes a fix. The drift is a first-order Gauss-Markov process.
func (v *vessel) locate() {
	keep := math.Exp(-v.Period / driftTime)
	v.drift = r2.Add(r2.Scale(keep, v.drift), v.gaussian(v.PositionDrift*math.Sqrt(1-keep*keep)))
	v.fix = r2.Add(r2.Add(v.Position, v.drift), v.gaussian(v.PositionNoise))
}

// steer is the follower's command, which knows only the reported position.
func (v *vessel) steer(goal op.Point) boat.Command {
	seen := v.State
	seen.Position = v.fix
	return v.helm.Steer(seen, flat(goal))
}

// advance sails for one period and pays for it.
func (v *vessel) advance(command boat.Command, current r2.Vec) {
	from, s := v.Position, v.settings
	v.Step(command, current, v.Period)
	cost := v.Period
	switch s.BudgetUnit {
	case settings.Metres:
		cost = r2.Norm(r2.Sub(v.Position, from))
	case settings.WattHours:
		// Drag grows with the square of the speed, and so power with its cube.
		share := v.WaterSpeed / s.Speed
		throttle := min(1, share*share*share+turningPower*math.Abs(v.TurnRate)/v.MaxTurnRate)
		cost = (s.HotelPower + throttle*s.PropulsionPower) * v.Period / 3600
	case settings.Seconds:
	}
	if v.hasBattery() {
		cost *= v.PowerFactor
	}
	v.spent += cost
	v.locate()
}

// nearStart allows for the last step, and for an error in both the first fix and the last.
func (v *vessel) nearStart() bool {
	s := v.settings
	return r2.Norm(r2.Sub(v.Position, v.start)) <= s.VisitRadius+2*s.Speed*v.Period+8*(s.PositionNoise+v.PositionNoise+v.PositionDrift)
}

// hasBattery says whether the budget stands for charge: a distance or a time does so only with a battery_capacity.
func (v *vessel) hasBattery() bool {
	return v.settings.BudgetUnit == settings.WattHours || v.settings.BatteryCapacity > 0
}

func (v *vessel) capacity() float64 { return cmp.Or(v.settings.BatteryCapacity, v.settings.Budget) }

func (v *vessel) left() float64 { return min(v.settings.Budget, v.capacity()) - v.spent }

// gauge is the battery's percentage, rounded to its step, if it reports one.
func (v *vessel) gauge() (percentage float64, ok bool) {
	if !v.hasBattery() || v.BatteryStep == 0 {
		return 0, false
	}
	level := math.Round((1-v.spent/v.capacity())/v.BatteryStep) * v.BatteryStep
	return max(0, min(1, level)) * v.settings.BatteryScale, true
}
