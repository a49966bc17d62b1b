package scenario

import (
	"fmt"
	"math"
	"math/rand/v2"

	"go.yaml.in/yaml/v3"
	"gonum.org/v1/gonum/spatial/r2"
)

// semidiurnal is the period of the moon's principal tide, M2, in seconds.
const semidiurnal = 12.42 * 3600

// Tide is a current that goes round an ellipse, and is the same everywhere. The zero value is still water.
type Tide struct {
	Flood  r2.Vec  // the velocity at the peak of the flood
	Minor  float64 // the speed a quarter of a period later, to the left of the flood, over that of the flood
	Period float64
	Phase  float64 // radians past the peak of the flood, at the start
}

type tide struct {
	chance                              odds
	speed, toward, period, phase, minor span
}

func (t *tide) decode(n *yaml.Node) error {
	t.chance, t.period = always, exactly(semidiurnal)
	return keys{
		"chance": t.chance.decode,
		"speed":  drawn(&t.speed, "m/s", 0, 1000),
		"toward": drawn(&t.toward, "", -360, 720),
		"period": drawn(&t.period, "s", 1, maxTime),
		"phase":  drawn(&t.phase, "", -360, 720),
		"minor":  drawn(&t.minor, "fraction", -1, 1),
	}.decode(n, "speed", "toward")
}

func (t *tide) draw(random *rand.Rand) Tide {
	if t == nil || !t.chance.draw(random) {
		return Tide{}
	}
	return Tide{
		Flood: r2.Scale(t.speed.draw(random), direction(t.toward.draw(random))),
		// Evenly in the logarithm, or few of a wide range's tides would turn within a mission.
		Period: t.period.low * math.Pow(t.period.high/t.period.low, random.Float64()),
		Phase:  t.phase.draw(random) * math.Pi / 180,
		Minor:  t.minor.draw(random),
	}
}

// At is the tide's velocity at a time from the start.
func (t Tide) At(seconds float64) r2.Vec {
	if t.Period == 0 {
		return r2.Vec{}
	}
	return t.atPhase(t.Phase + 2*math.Pi*seconds/t.Period)
}

func (t Tide) atPhase(phase float64) r2.Vec {
	sin, cos := math.Sincos(phase)
	return r2.Add(r2.Scale(cos, t.Flood), r2.Scale(sin*t.Minor, r2.Vec{X: -t.Flood.Y, Y: t.Flood.X}))
}

// peakWith is the greatest speed of the tide and a steady current together. It looks at the
// corners of a polygon round the ellipse, so it errs only upwards, by about a thousandth.
func (t Tide) peakWith(steady r2.Vec) (peak float64) {
	const corners = 72
	for i := range corners {
		corner := r2.Scale(1/math.Cos(math.Pi/corners), t.atPhase(2*math.Pi*float64(i)/corners))
		peak = max(peak, r2.Norm(r2.Add(steady, corner)))
	}
	return peak
}

// limitCurrents slows the tide and the unknown currents alike, so that together they never pass a speed.
func (c *Case) limitCurrents(most float64) {
	currents := []*r2.Vec{&c.Current}
	for _, event := range c.Events {
		if event.Current != nil {
			currents = append(currents, event.Current)
		}
	}
	peak := 0.0
	for _, steady := range currents {
		peak = max(peak, c.Tide.peakWith(*steady))
	}
	if peak > most {
		for _, velocity := range append(currents, &c.Tide.Flood) {
			*velocity = r2.Scale(most/peak, *velocity)
		}
	}
}

// Describe is a sentence for the report.
func (t Tide) Describe() string {
	return fmt.Sprintf("The tide floods at %.2f m/s towards %.0f°, has a period of %.1f h, and starts %.0f° past the peak of the flood.",
		r2.Norm(t.Flood), bearing(t.Flood), t.Period/3600, t.Phase*180/math.Pi)
}
