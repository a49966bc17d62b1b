package scenario

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"go.yaml.in/yaml/v3"
	"gonum.org/v1/gonum/spatial/r2"
)

// Mishaps are what an event does to the instruments and the computers. Times are seconds, and zero means none.
type Mishaps struct {
	Gauge *GaugeFault
	Jump  *Jump
	// Outage is for how long nothing passes between the vehicle and the planner.
	Outage float64
	// PlannerReboot is for how long the planner's computer is down.
	PlannerReboot float64
}

// Jump is an error in the position, which the planner and the controller both see.
type Jump struct {
	Offset r2.Vec
	For    float64
}

// GaugeFault is a way in which the main pack's reports go wrong.
type GaugeFault struct {
	Kind Fault
	For  float64 // +Inf is for good
	// Share is of what is drawn for [UnderReads], and of the readings for [Wild].
	Share float64
	// AndMeter says that the current under-reads with the percentage.
	AndMeter bool
}

// Fault is a kind of [GaugeFault].
type Fault string

// The faults of a gauge.
const (
	Silent     Fault = "silent"
	Unknown    Fault = "unknown"
	Stuck      Fault = "stuck"
	UnderReads Fault = "under_reads"
	Wild       Fault = "wild"
	Absent     Fault = "absent"
	Reboot     Fault = "reboot"
)

type mishaps struct {
	gauge                 *gaugeFault
	jump                  *jump
	outage, plannerReboot span
}

type gaugeFault struct {
	kind         Fault
	lasts, share span // lasts is zero for good
	andMeter     odds
}

type jump struct{ distance, toward, lasts span }

// shortest keeps a mishap's length from being zero, which means that there is none.
const shortest = 0.001

func (g *gaugeFault) decode(n *yaml.Node) error {
	err := keys{
		"fault":     oneOf(&g.kind, Silent, Unknown, Stuck, UnderReads, Wild, Absent, Reboot),
		"for":       drawn(&g.lasts, "s", shortest, maxTime),
		"share":     drawn(&g.share, "fraction", 0, 1),
		"and_meter": g.andMeter.decode,
	}.decode(n, "fault")
	switch {
	case err != nil:
		return err
	case has(n, "share") != (g.kind == UnderReads || g.kind == Wild):
		return errors.New("under_reads and wild need a share, and the other faults take none")
	case has(n, "and_meter") && g.kind != UnderReads:
		return errors.New("and_meter goes with under_reads")
	case g.kind == Reboot && !has(n, "for"):
		return errors.New("a reboot needs for, the length of the gap in the reports")
	}
	return nil
}

func (j *jump) decode(n *yaml.Node) error {
	j.toward = span{0, 360}
	return keys{
		"distance": drawn(&j.distance, "m", 0, maxLength),
		"toward":   drawn(&j.toward, "", -360, 720),
		"for":      drawn(&j.lasts, "s", shortest, maxTime),
	}.decode(n, "distance", "for")
}

func (m mishaps) draw(random *rand.Rand) Mishaps {
	drawn := Mishaps{Outage: m.outage.draw(random), PlannerReboot: m.plannerReboot.draw(random)}
	if g := m.gauge; g != nil {
		drawn.Gauge = &GaugeFault{Kind: g.kind, For: g.lasts.draw(random), Share: g.share.draw(random), AndMeter: g.andMeter.draw(random)}
		if drawn.Gauge.For == 0 {
			drawn.Gauge.For = math.Inf(1)
		}
	}
	if j := m.jump; j != nil {
		drawn.Jump = &Jump{Offset: r2.Scale(j.distance.draw(random), direction(j.toward.draw(random))), For: j.lasts.draw(random)}
	}
	return drawn
}

// Kinds names the event's mishaps, in the words of the scenario's keys.
func (e Event) Kinds() (kinds []string) {
	if e.BatterySag > 0 {
		kinds = append(kinds, "battery_sag")
	}
	if e.Gauge != nil {
		kinds = append(kinds, "gauge_"+string(e.Gauge.Kind))
	}
	if e.Jump != nil {
		kinds = append(kinds, "pose_jump")
	}
	if e.Outage > 0 {
		kinds = append(kinds, "pose_outage")
	}
	if e.PlannerReboot > 0 {
		kinds = append(kinds, "planner_reboot")
	}
	return kinds
}

func (m Mishaps) sentences() (all []string) {
	if m.Gauge != nil {
		all = append(all, m.Gauge.describe())
	}
	if j := m.Jump; j != nil {
		all = append(all, fmt.Sprintf("The pose is %.0f m out, towards %.0f°, for %.1f s.", r2.Norm(j.Offset), bearing(j.Offset), j.For))
	}
	if m.Outage > 0 {
		all = append(all, fmt.Sprintf("The planner hears nothing for %.0f s.", m.Outage))
	}
	if m.PlannerReboot > 0 {
		all = append(all, fmt.Sprintf("The planner's computer reboots, and is down for %.0f s.", m.PlannerReboot))
	}
	return all
}

func (g *GaugeFault) describe() string {
	var does string
	switch g.Kind {
	case Reboot:
		return fmt.Sprintf("The autopilot reboots: there are no reports or poses for %.0f s, and then the gauge shows 100%%.", g.For)
	case Silent:
		does = "is silent"
	case Unknown:
		does = "gives its percentage as unknown"
	case Stuck:
		does = "is stuck"
	case UnderReads:
		if does = fmt.Sprintf("counts %.0f%% of what is drawn", 100*g.Share); g.AndMeter {
			does += ", as does the meter,"
		}
	case Wild:
		does = fmt.Sprintf("is wild in %.2g%% of its readings", 100*g.Share)
	case Absent:
		does = "shows 0 and no battery"
	}
	if math.IsInf(g.For, 1) {
		return fmt.Sprintf("The gauge %s from now on.", does)
	}
	return fmt.Sprintf("The gauge %s for %.0f s.", does, g.For)
}
