package mapping

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// The shares of a chain's effort. The best of its starts is polished with the rest.
const (
	starts                  = 3
	sketchShare, shapeShare = 0.03, 0.1
)

// outcome is where a chain has come to.
type outcome struct {
	routes       []op.Route
	gains, rough [][]float64 // by route and leg. The former is nil if there was no time for it
	warnings     []string
}

// explore anneals several starts, of which warm is one unless it is nil, and polishes the best.
func (s *scene) explore(ctx context.Context, e effort, random *rand.Rand, options planner.Options, warm []op.Route) (outcome, error) {
	var (
		best     *chain
		rank     standing
		warnings []string
	)
	early := e.part(sketchShare+shapeShare, sketchShare+shapeShare)
	for start := 0; start < starts && (best == nil || early.progress(0) < 1); start++ {
		own, routes := early.part(1/float64(starts-start), 1/float64(starts)), warm
		if share := sketchShare / (sketchShare + shapeShare); warm == nil || start < starts-1 {
			var err error
			if routes, warnings, err = s.sketch(ctx, random, own.part(share, share).bound(options)); err != nil {
				return outcome{}, err
			}
			own = own.part(1, 1-share)
		}
		c := newChain(s, routes, random)
		unshaped := c.rough()
		if c.shape(own); c.rough() < unshaped {
			c = newChain(s, routes, random)
		}
		if found := s.standing(c.routes(), c.rough()); best == nil || found.beats(rank, 0) {
			best, rank = c, found
		}
	}
	found := finish(best, e.part(1, 1-sketchShare-shapeShare))
	found.warnings = warnings
	return found, nil
}

// finish polishes a chain, unless that makes it worse. On the clock, a first weighing shows how long the last will take.
func finish(c *chain, e effort) outcome {
	const spare, least = 2, 0.02 // times that, and a share of the effort
	p, polishing, began := newPolisher(c), e, time.Now()
	before := outcome{routes: c.routes(), gains: p.gains(e), rough: p.roughGains()}
	if took := time.Since(began); e.iterations == 0 {
		if (spare+2)*took > e.end.Sub(began) {
			return before
		}
		polishing.start, polishing.end = time.Now(), e.end.Add(-spare*took-time.Duration(least*float64(e.end.Sub(began))))
	}
	p.polish(polishing)
	after := outcome{routes: c.routes(), gains: p.gains(e), rough: p.roughGains()}
	if before.gains != nil && after.gains != nil && total(after.gains) < total(before.gains) {
		return before
	}
	return after
}

func total(gains [][]float64) float64 { return floats.Sum(slices.Concat(gains...)) }

// standing is how routes rank: by the rendezvous and the required sites that they have, and then by their reward.
type standing struct {
	fits               bool
	meetings, required int
	reward             float64
}

func (s *scene) standing(routes []op.Route, reward float64) standing {
	score, err := s.team.Check(routes)
	return standing{err == nil, len(score.Meetings), score.Required, reward}
}

// beats says whether one is better than another, in reward by more than a share.
func (a standing) beats(b standing, margin float64) bool {
	switch {
	case a.fits != b.fits:
		return a.fits
	case a.meetings != b.meetings:
		return a.meetings > b.meetings
	case a.required != b.required:
		return a.required > b.required
	}
	return a.reward > b.reward*(1+margin)
}

// choose takes the first outcome, unless another beats it: by the margin, if that goes elsewhere first.
// All are weighed alike, by the proxy if one had no time for the process.
func (s *scene) choose(all []outcome, margin float64) outcome {
	rough := slices.ContainsFunc(all, func(o outcome) bool { return o.gains == nil })
	var best outcome
	var rank standing
	for i, o := range all {
		if rough {
			o.gains = o.rough
		}
		own := s.standing(o.routes, total(o.gains))
		if i == 0 || own.beats(rank, margin) || own.beats(rank, 0) && slices.Equal(head(o.routes[0]), head(best.routes[0])) {
			best, rank = o, own
		}
	}
	return best
}

func head(route op.Route) op.Route { return route[:min(1, len(route))] }

// mended makes routes fit, with their first sites held if that will do. It is nil if they are empty or cannot be made to.
func (s *scene) mended(routes []op.Route, held int) []op.Route {
	if len(slices.Concat(routes...)) == 0 {
		return nil
	}
	if _, err := s.team.Check(routes); err == nil {
		return routes
	}
	c := newChain(s, routes, nil)
	for k := range c.tracks {
		c.tracks[k].held = held
		c.trim(&c.tracks[k])
	}
	routes = c.routes()
	for k, route := range routes {
		routes[k] = planner.Repair(s.vehicles[k].Problem, route)
	}
	if _, err := s.team.Check(routes); err != nil || len(slices.Concat(routes...)) == 0 {
		return nil
	}
	return routes
}
