package guidance

import (
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// The way home is not given up, so a stall on it is acted on sooner by homeHaste, and by stoppedHaste if the vehicle lies still.
	homeHaste, stoppedHaste = 2, 6
	// However short the timeout, a vehicle on its way home has turnTime to come about.
	turnTime = 8 * time.Second
)

// Guide gives the goal of a vehicle that is under way, and watches that it makes progress.
type Guide struct {
	log      *notice.Log
	arrivals *Arrivals
	config   Config

	progress  progress
	sidestep  sidestep
	retry     retry
	stall     Stall
	blockedAt float64   // the fewest metres to go at which the way home has been blocked
	stemming  *op.Point // where the vehicle was when it lost its way
}

// Stall is a lack of progress that goes on. The zero value is none.
type Stall struct {
	Text string
	Home bool // it is on the way to the end
}

// NewGuide gives up targets through arrivals.
func NewGuide(log *notice.Log, arrivals *Arrivals) *Guide {
	return &Guide{log: log, arrivals: arrivals, progress: newProgress()}
}

// Configure takes effect at the next step.
func (g *Guide) Configure(c Config) { g.config = c }

// Stall says what, if anything, keeps the vehicle from getting on.
func (g *Guide) Stall() Stall { return g.stall }

// Rest is for a vehicle that is not meant to be getting anywhere.
func (g *Guide) Rest() {
	g.progress, g.sidestep, g.stall, g.stemming = newProgress(), sidestep{}, Stall{}, nil
}

// Reopen puts back the sites that deserve a second chance now that the vehicle has got away, and says whether there were any.
func (g *Guide) Reopen(vehicle op.Point) bool {
	return g.retry.follow(g.arrivals.list, vehicle, g.config.Speed)
}

// Reset is for a new mission.
func (g *Guide) Reset() {
	g.Rest()
	g.retry = retry{}
}

// Step is a move of the vehicle from one pose to the next.
type Step struct {
	From     op.Point
	To       track.Fix
	Lasted   time.Duration
	Drained  time.Duration // what it took from the budget, as a time of cruising
	HasMoved bool          // ever
}

// Watch follows a step. It gives up a target that is blocked, circled or never held, and
// tries to get round what blocks the way home. A vehicle that has never moved only gets a warning.
func (g *Guide) Watch(a *Approach, s Step) {
	c, p, vehicle, hasMoved := g.config, &g.progress, s.To, s.HasMoved
	if len(a.ahead) == 0 {
		if g.stemming == nil {
			g.Rest()
			g.stemming = new(vehicle.At)
		}
		return
	}
	if g.stemming = nil; c.StallTimeout == 0 || a.to != p.to || hasMoved != p.hasMoved {
		stall, wedged := g.stall, p.gaveUp
		if g.Rest(); !hasMoved {
			g.stall = stall
		}
		p.to, p.corner, p.hasMoved, p.turn.wedged = a.to, a.ahead[0], hasMoved, wedged
		return
	}
	if a.ahead[0] != p.corner && p.idle < turnTime && !g.stall.Home {
		p.comeAbout()
	}
	p.corner = a.ahead[0]
	p.observe(c, s, a.Metres(vehicle.At), g.arrivals.At(a.to.ID))
	if p.idle == 0 && hasMoved && (!g.stall.Home || !g.sidestep.active() && p.last < g.blockedAt-firstSidestep*c.Speed/2) {
		g.sidestep, g.stall = sidestep{}, Stall{}
	}
	switch target := g.arrivals.list.Find(a.to.ID); {
	case !hasMoved:
		if p.idle >= c.StallTimeout && g.stall.Text == "" {
			g.stall.Text = fmt.Sprintf("the vehicle has not moved in %.0f s: is its controller on, and following the goal?", p.idle.Seconds())
			g.log.Warn(notice.NotMoving, "%s", g.stall.Text)
		}
	case target == nil:
		g.watchWayHome(a, s)
	case target.Done():
	case (p.idle >= c.StallTimeout || p.pushing(c.StallTimeout/2)) && !p.arrived:
		g.giveUp(target, vehicle.At, fmt.Sprintf("there has been no progress towards it for %.0f s, with %.0f m to go", p.idle.Seconds(), p.last))
	case p.idle >= c.StallTimeout || p.neverHeld(c, target.ServiceTime) && !g.arrivals.At(target.ID):
		g.giveUp(target, vehicle.At, "the vehicle does not hold station within visit_radius")
	}
}

func (g *Guide) giveUp(target *sites.Entry, vehicle op.Point, why string) {
	g.progress.gaveUp = true
	g.retry.blocked(target.ID, vehicle)
	g.log.WarnAbout(target.Site, notice.Blocked, "giving up %q as blocked: %s", target.ID, why)
	g.arrivals.Skip(target, sites.Blocked)
}

func (g *Guide) watchWayHome(a *Approach, s Step) {
	c, p := g.config, &g.progress
	brief := max(turnTime, c.StallTimeout/stoppedHaste)
	switch {
	case g.sidestep.active():
		if failed := g.sidestep.follow(c, s, brief); !failed || g.sidestep.swept {
			if p.restart(); !failed && !g.sidestep.active() {
				p.comeAbout()
			}
			return
		}
	case g.sidestep.swept && p.idle < 2*c.StallTimeout && !p.stopped(brief):
		return // what holds it is a current, which is best stemmed; one that lies still has only slid along an obstacle
	case p.idle < max(turnTime, c.StallTimeout/homeHaste) && !p.pushing(c.StallTimeout/3) && !p.stopped(brief):
		return
	}
	pushing := p.pushing(c.StallTimeout / 3)
	swept := p.setBack(c.Speed) && !pushing
	if swept && g.stall.Home {
		return
	}
	again := g.stall.Home
	if !again || p.last < g.blockedAt {
		g.blockedAt = p.last
	}
	g.stall = Stall{Home: true, Text: fmt.Sprintf("the way home is blocked, with %.0f m to go", p.last)}
	g.log.Warn(notice.HomeBlocked, "%s", g.stall.Text)
	if swept {
		return
	}
	// A vehicle that circles the end is in nobody's way, and one that is being swept back would only lose more.
	// A strong current is blamed only once, since it may be an estimate, which a vehicle that lies still cannot correct.
	current := a.model.CurrentAt(s.To.At)
	circling := p.last <= 3*c.VisitRadius && !pushing
	if g.sidestep.swept = false; !circling && (again || math.Hypot(current.East, current.North) < stemmable*c.Speed) {
		if !again {
			g.sidestep.prefer(p.scrape.slide, s.To.At, a.ahead[0], c.VisitRadius)
		}
		g.sidestep.try(a.model, s.To.At, a.ahead[0], c.Speed)
	}
	p.restart()
}

// stemmable is the strongest current, as a share of its speed, against which a vehicle is expected to get on.
const stemmable = 0.85

// Goal is the next point that the vehicle can steer straight at. With no way to go, it does the least harm:
// it holds where it lost its way, or heads into a current in which it cannot.
func (g *Guide) Goal(a *Approach, vehicle op.Point) op.Point {
	switch {
	case len(a.ahead) > 0 && g.sidestep.active() && a.to == g.progress.to && !a.model.Crosses(vehicle, g.sidestep.ahead[0]):
		return g.sidestep.ahead[0]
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
	if math.Hypot(current.East, current.North) < conditions.Speed {
		return point
	}
	for lead := float64(leadSeconds); lead >= 1; lead /= 2 {
		if upstream := (op.Point{X: point.X - lead*current.East, Y: point.Y - lead*current.North, Z: point.Z}); !model.Crosses(vehicle, upstream) {
			return upstream
		}
	}
	return point
}
