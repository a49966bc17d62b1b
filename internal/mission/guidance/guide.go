package guidance

import (
	"fmt"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// The way home is not given up, so a stall on it is acted on sooner, by this factor.
const homeHaste = 3

// Guide gives the goal of a vehicle that is under way, and watches that it makes progress.
type Guide struct {
	log      *notice.Log
	arrivals *Arrivals
	config   Config

	progress progress
	sidestep sidestep
	stall    Stall
	stemming *op.Point // where the vehicle was when it lost its way
}

// Stall is a lack of progress that goes on. The zero value is none.
type Stall struct {
	Text string
	Home bool // it is on the way to the end
}

// NewGuide gives up targets through arrivals.
func NewGuide(log *notice.Log, arrivals *Arrivals) *Guide {
	return &Guide{log: log, arrivals: arrivals, progress: newProgress(Place{})}
}

// Configure takes effect at the next step.
func (g *Guide) Configure(c Config) { g.config = c }

// Stall says what, if anything, keeps the vehicle from getting on.
func (g *Guide) Stall() Stall { return g.stall }

// Rest is for a vehicle that is not meant to be getting anywhere.
func (g *Guide) Rest() {
	g.progress, g.sidestep, g.stall, g.stemming = newProgress(Place{}), sidestep{}, Stall{}, nil
}

// Watch follows a step from a point. It gives up a target that is blocked, circled or never held, and
// tries to get round what blocks the way home. A vehicle that has never moved only gets a warning.
func (g *Guide) Watch(a *Approach, from op.Point, vehicle track.Fix, step time.Duration, hasMoved bool) {
	c, p := g.config, &g.progress
	if len(a.ahead) == 0 {
		if g.stemming == nil {
			g.Rest()
			g.stemming = new(vehicle.At)
		}
		return
	}
	if g.stemming = nil; c.StallTimeout == 0 || a.to != p.to {
		stall := g.stall
		if g.Rest(); !hasMoved {
			g.stall = stall
		}
		g.progress.to = a.to
		return
	}
	p.observe(c, a.Metres(vehicle.At), from.Distance(vehicle.At), vehicle.Tolerance, step, g.arrivals.At(a.to.ID))
	if p.idle == 0 && hasMoved {
		g.sidestep, g.stall = sidestep{}, Stall{}
	}
	switch target := g.arrivals.list.Find(a.to.ID); {
	case !hasMoved:
		if p.idle >= c.StallTimeout && g.stall.Text == "" {
			g.stall.Text = fmt.Sprintf("the vehicle has not moved in %.0f s: is its controller on, and following the goal?", p.idle.Seconds())
			g.log.Warn(notice.NotMoving, "%s", g.stall.Text)
		}
	case target == nil:
		g.watchWayHome(a, vehicle, step)
	case target.Done():
	case p.idle >= c.StallTimeout && !p.arrived:
		g.giveUp(target, fmt.Sprintf("there has been no progress towards it for %.0f s, with %.0f m to go", p.idle.Seconds(), p.last))
	case p.idle >= c.StallTimeout || p.neverHeld(c, target.ServiceTime) && !g.arrivals.At(target.ID):
		g.giveUp(target, "the vehicle does not hold station within visit_radius")
	}
}

func (g *Guide) giveUp(target *sites.Entry, why string) {
	g.log.WarnAbout(target.Site, notice.Blocked, "giving up %q as blocked: %s", target.ID, why)
	g.arrivals.Skip(target, sites.Blocked)
}

func (g *Guide) watchWayHome(a *Approach, vehicle track.Fix, step time.Duration) {
	c, p := g.config, &g.progress
	patience := c.StallTimeout / homeHaste
	if p.idle < patience || !g.sidestep.due(vehicle.At, step, c.VisitRadius, patience) {
		return
	}
	g.stall = Stall{Home: true, Text: fmt.Sprintf("the way home is blocked: no progress for %.0f s, with %.0f m to go", p.idle.Seconds(), p.last)}
	g.log.Warn(notice.HomeBlocked, "%s", g.stall.Text)
	// A vehicle that circles the end is in nobody's way, and one that is being swept back would only lose more.
	if current := a.model.CurrentAt(vehicle.At); p.last > 3*c.VisitRadius && r2.Norm(r2.Vec{X: current.East, Y: current.North}) < stemmable*c.Speed {
		g.sidestep.try(a.model, vehicle.At, a.ahead[0], c.Speed)
	}
}

// stemmable is the strongest current, as a share of its speed, against which a vehicle is expected to get on.
const stemmable = 0.85

// Goal is the next point that the vehicle can steer straight at. With no way to go, it does the least harm:
// it holds where it lost its way, or heads into a current in which it cannot.
func (g *Guide) Goal(a *Approach, vehicle op.Point) op.Point {
	switch {
	case len(a.ahead) > 0 && g.sidestep.active && a.to == g.progress.to && !a.model.Crosses(vehicle, g.sidestep.to):
		return g.sidestep.to
	case len(a.ahead) > 0 || a.model == nil:
		return a.Goal(g.config, vehicle)
	case g.stemming != nil:
		return Hold(a.model, *g.stemming, vehicle)
	}
	return Hold(a.model, vehicle, vehicle)
}

// Hold is the goal that keeps a vehicle nearest to a point. A controller slows as it nears its goal,
// so in a current that takes all its speed the goal lies well upstream.
func Hold(model *travel.Model, point, vehicle op.Point) op.Point {
	const leadSeconds = 20
	if model.Crosses(vehicle, point) {
		point = vehicle
	}
	current, conditions := model.CurrentAt(point), model.Conditions()
	if r2.Norm(r2.Vec{X: current.East, Y: current.North}) < conditions.Speed {
		return point
	}
	for lead := float64(leadSeconds); lead >= 1; lead /= 2 {
		if upstream := (op.Point{X: point.X - lead*current.East, Y: point.Y - lead*current.North, Z: point.Z}); !model.Crosses(vehicle, upstream) {
			return upstream
		}
	}
	return point
}
