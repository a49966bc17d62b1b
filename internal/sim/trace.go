package sim

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// introduce tells what is unusual about the day from its start.
func (d *day) introduce(drawn scenario.Case) {
	note := func(format string, args ...any) { d.log.Note(0, fmt.Sprintf(format, args...)) }
	vehicle := drawn.Vehicle
	if drawn.Scale != 1 {
		note("The budget and the survey are %.3g times as large.", drawn.Scale)
	}
	if vehicle.SpeedControl != "" {
		held := map[string]string{scenario.Water: "through the water", scenario.Ground: "over the ground"}
		note("The controller holds its speed %s, and the boat draws %.0f%% of what the settings say.", held[vehicle.SpeedControl], 100*vehicle.PowerFactor)
	}
	if drawn.Tide.Period > 0 {
		note("%s It runs on top of %.2f m/s east and %.2f m/s north.", drawn.Tide.Describe(), drawn.Current.X, drawn.Current.Y)
	}
	if vehicle.PowerMeter {
		note("The battery reports its voltage and current.")
	}
	if vehicle.SparePack != "" {
		note("A spare pack, which stays nearly full, reports %s.", vehicle.SparePack)
		d.outcome.Mishaps = append(d.outcome.Mishaps, "spare_pack")
	}
	for _, shape := range d.obstacles {
		note("The chart lacks %v.", shape)
		var ring orb.Ring
		for _, p := range shape.Outline(0) {
			ring = append(ring, orb.Point{p.X, p.Y})
		}
		d.log.Obstacle(0, ring)
	}
}

// trace records the truth every few seconds, and at the end.
func (d *day) trace(last bool) {
	const gap = 2.0 // seconds
	if d.log == nil || !last && d.step%int(math.Ceil(gap/d.vessel.Period)) != 0 {
		return
	}
	pair := func(v r2.Vec) orb.Point { return orb.Point{v.X, v.Y} }
	d.log.Truth(d.now, record.Truth{
		At: pair(d.vessel.Position), Current: pair(d.sea.current(d.vessel.Position, d.now)),
		WaterSpeed: d.vessel.WaterSpeed, Watts: d.vessel.PowerFactor * d.vessel.watts, Remaining: d.account.budget.left(),
	})
}
