package sim

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// glitches are the mishaps in force between the vehicle and the planner.
type glitches struct {
	linkBack, plannerBack float64 // times
	jumps                 []activeJump
}

type activeJump struct {
	offset r2.Vec
	until  float64
}

func (g *glitches) begin(m scenario.Mishaps, now float64) {
	g.linkBack, g.plannerBack = max(g.linkBack, now+m.Outage), max(g.plannerBack, now+m.PlannerReboot)
	if m.Gauge != nil && m.Gauge.Kind == scenario.Reboot {
		g.linkBack = max(g.linkBack, now+m.Gauge.For)
	}
	if m.Jump != nil {
		g.jumps = slices.DeleteFunc(g.jumps, func(j activeJump) bool { return now >= j.until })
		g.jumps = append(g.jumps, activeJump{m.Jump.Offset, now + m.Jump.For})
	}
}

func (g *glitches) plannerUp(now float64) bool { return now >= g.plannerBack }

// linked says whether the planner hears the vehicle, and the controller the planner.
func (g *glitches) linked(now float64) bool { return now >= g.linkBack && g.plannerUp(now) }

// offset is how far the pose has jumped.
func (g *glitches) offset(now float64) (sum r2.Vec) {
	for _, jump := range g.jumps {
		if now < jump.until {
			sum = r2.Add(sum, jump.offset)
		}
	}
	return sum
}

func (g *glitches) any(now float64) bool { return !g.linked(now) || g.offset(now) != r2.Vec{} }
