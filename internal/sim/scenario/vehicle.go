package scenario

import (
	"math"
	"math/rand/v2"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/boat"
)

// Vehicle is the truth about the boat. Its speed is that of the settings.
type Vehicle struct {
	Hull          boat.Hull
	PositionNoise float64 // standard deviation on each axis, new at each step
	PositionDrift float64 // standard deviation on each axis, wandering over a minute
	PowerFactor   float64 // what the boat spends, over what the settings say
	BatteryStep   float64 // the resolution of the battery's percentage; zero means that there is none
	Period        float64 // seconds between poses

	SpeedControl  string  // Water or Ground; empty leaves it to the settings
	TopSpeed      float64 // through the water; zero means twice the speed
	PowerExponent float64
	PowerMeter    bool   // the battery reports its voltage and current
	SparePack     string // First or Second among the reports; empty means that there is none
}

// The values of [Vehicle.SpeedControl] and [Vehicle.SparePack].
const (
	Water  = settings.ThroughWater
	Ground = settings.OverGround
	First  = "first"
	Second = "second"

	either = "random"
)

type vehicle struct {
	maxTurnRate, acceleration    span
	positionNoise, positionDrift span
	powerFactor                  span
	batteryStep                  float64
	step                         float64

	speedControl            string
	topSpeed, powerExponent span
	powerMeter              odds
	sparePack               sparePack
}

type sparePack struct {
	chance odds
	order  string
}

var usualVehicle = vehicle{
	maxTurnRate: exactly(30), acceleration: exactly(0.5), powerFactor: exactly(1), powerExponent: exactly(3), batteryStep: 0.01, step: 0.5,
}

func (v *vehicle) decode(n *yaml.Node) error {
	return keys{
		"max_turn_rate":  drawn(&v.maxTurnRate, "", 0.1, 1e4),
		"acceleration":   drawn(&v.acceleration, "", 0.001, 1e4),
		"position_noise": drawn(&v.positionNoise, "m", 0, 1000),
		"position_drift": drawn(&v.positionDrift, "m", 0, 1000),
		"power_factor":   drawn(&v.powerFactor, "fraction", 0.1, 10),
		"battery_step":   number(&v.batteryStep, "fraction", 0, 0.5),
		"step":           number(&v.step, "s", 0.001, 60),
		"speed_control":  oneOf(&v.speedControl, Water, Ground, either),
		"top_speed":      drawn(&v.topSpeed, "m/s", 0.001, 1000),
		"power_exponent": drawn(&v.powerExponent, "", 1, 5),
		"power_meter":    v.powerMeter.decode,
		"spare_pack":     v.sparePack.decode,
	}.decode(n)
}

func (p *sparePack) decode(n *yaml.Node) error {
	*p = sparePack{chance: always, order: either}
	return keys{"chance": p.chance.decode, "order": oneOf(&p.order, First, Second, either)}.decode(n)
}

func (v vehicle) draw(random, own *rand.Rand) Vehicle {
	drawn := Vehicle{
		Hull:          boat.Hull{MaxTurnRate: v.maxTurnRate.draw(random) * math.Pi / 180, Acceleration: v.acceleration.draw(random)},
		PositionNoise: v.positionNoise.draw(random),
		PositionDrift: v.positionDrift.draw(random),
		PowerFactor:   v.powerFactor.draw(random),
		BatteryStep:   v.batteryStep,
		Period:        v.step,

		SpeedControl:  toss(own, v.speedControl, Water, Ground),
		TopSpeed:      v.topSpeed.draw(own),
		PowerExponent: v.powerExponent.draw(own),
		PowerMeter:    v.powerMeter.draw(own),
	}
	if v.sparePack.chance.draw(own) {
		drawn.SparePack = toss(own, v.sparePack.order, First, Second)
	}
	return drawn
}

// toss settles a choice that the scenario leaves to chance.
func toss(random *rand.Rand, given string, choices ...string) string {
	if picked := choices[random.IntN(len(choices))]; given == either {
		return picked
	}
	return given
}
