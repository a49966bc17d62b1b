package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/obstacle"
	"github.com/orienteer/orienteer/planner/op"
)

// What a visit is allowed. None of it depends on how wrong the position is.
const (
	// moment is the seconds, either side of a claim, in which the true track must bear it out.
	moment = 2.0
	// visitRadii is how near the track must come, in units of visit_radius. A mission turns away as soon
	// as its fix is within one, so with any error at all some of its honest visits fall just short of that.
	visitRadii = 1.25
	// stayRadii is how near the boat must keep once it has arrived.
	stayRadii = 1.5
)

// claim is the mission's word that it has visited a site.
type claim struct {
	site    op.Site
	places  []r2.Vec // the site, and the water that serves it
	at      float64  // seconds
	outside float64  // the seconds by which it missed its window
}

// verdict is what the true track says of a claim.
type verdict struct {
	site    op.Site
	upheld  bool
	outside float64
	nearest float64 // metres, within a moment of the claim
}

// referee judges claims by the true track.
type referee struct {
	radius, period float64
	// memory is how many steps of the track a claim may need.
	memory  int
	track   []r2.Vec // a point for each step, up to the present
	pending []claim
}

func newReferee(radius, period float64, sites []op.Site) *referee {
	longest := 0.0
	for _, site := range sites {
		longest = max(longest, site.ServiceTime)
	}
	// A mission may stay for longer than it must, and the arrival before that has to be remembered.
	const overstay = 3600
	return &referee{radius: radius, period: period, memory: int(min(maxSteps, (2*longest+overstay)/period+4))}
}

// follow adds the present position to the track.
func (r *referee) follow(at r2.Vec) {
	if len(r.track) > 2*r.memory {
		r.track = slices.Delete(r.track, 0, r.memory)
	}
	r.track = append(r.track, at)
}

// judge settles the claims that the track has borne out, and those whose moment has passed.
func (r *referee) judge(now float64) (verdicts []verdict) {
	window := max(moment, r.period)
	r.pending = slices.DeleteFunc(r.pending, func(c claim) bool {
		claimed, steps := len(r.track)-1-int(math.Round((now-c.at)/r.period)), int(math.Round(window/r.period))
		first, last := max(0, claimed-steps), min(len(r.track)-1, claimed+steps)
		v := verdict{site: c.site, outside: c.outside, nearest: math.Inf(1)}
		for _, place := range c.places {
			for step := first; step <= last; step++ {
				v.upheld = v.upheld || r.served(place, c.site.ServiceTime, step)
				v.nearest = min(v.nearest, r.passing(place, step))
			}
		}
		settled := v.upheld || now >= c.at+window
		if settled {
			verdicts = append(verdicts, v)
		}
		return settled
	})
	return verdicts
}

// passing is how near the boat came to a place on its way to a step of the track.
func (r *referee) passing(place r2.Vec, step int) float64 {
	return obstacle.Shape{From: r.track[max(0, step-1)], To: r.track[step]}.Distance(place)
}

// served says whether, at a step, the boat had arrived at a place and stayed for some seconds since.
func (r *referee) served(place r2.Vec, seconds float64, step int) bool {
	const epsilon = 1e-6
	near := visitRadii*r.radius + epsilon
	if seconds == 0 {
		return r.passing(place, step) <= near
	}
	for arrival := step; arrival >= 0 && distance(r.track[arrival], place) <= stayRadii*r.radius+epsilon; arrival-- {
		if float64(step-arrival)*r.period >= seconds-epsilon && r.passing(place, arrival) <= near {
			return true
		}
	}
	return false
}
