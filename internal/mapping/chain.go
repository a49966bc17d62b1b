package mapping

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/orienteer/orienteer/planner/op"
)

// chain is a route for each vehicle, which always fit, and is changed by one move at a time.
type chain struct {
	*scene
	random *rand.Rand
	tracks []track
	routed []bool // by site
	proxy  *proxy

	out, in []mass // scratch
}

// track is a vehicle's route.
type track struct {
	*vehicle
	path  []int // from the start to the end
	spent float64
	held  int // how many of the first sites stay
	// multiplier is the reward that a unit of cost is worth. It rises when the budget stops a move, and otherwise sinks.
	multiplier, dearest float64
}

// move replaces what lies between two ranks of a path.
type move struct {
	from, to int
	path     []int // with the nodes at both ranks
	cost     float64
}

func newChain(s *scene, routes []op.Route, random *rand.Rand) *chain {
	c := &chain{scene: s, random: random, routed: make([]bool, len(s.points)), proxy: newProxy(s)}
	for k, route := range routes {
		v := &s.vehicles[k]
		t := track{vehicle: v, path: slices.Concat([]int{v.StartNode()}, route, []int{v.EndNode()})}
		for _, site := range route {
			c.routed[site] = true
		}
		if t.spent = v.cost(t.path); t.spent < math.Inf(1) {
			t.dearest = c.proxy.try(nil, v.sample(nil, t.path...)) / max(t.spent, v.rate)
			c.proxy.keep()
		}
		t.multiplier = t.dearest / 2
		c.tracks = append(c.tracks, t)
	}
	return c
}

func (t *track) route() op.Route { return t.path[1 : len(t.path)-1] }

func (c *chain) routes() []op.Route {
	routes := make([]op.Route, len(c.tracks))
	for k := range routes {
		routes[k] = slices.Clone(c.tracks[k].route())
	}
	return routes
}

// rough is the reward by the proxy.
func (c *chain) rough() float64 {
	var samples []mass
	for k := range c.tracks {
		samples = c.tracks[k].sample(samples, c.tracks[k].path...)
	}
	return -c.proxy.try(samples, nil)
}

// pick chooses a track, by its length, and a rank of it after which a move may begin.
func (c *chain) pick() (k, rank int) {
	legs := 0
	for k := range c.tracks {
		legs += len(c.tracks[k].path) - 1 - c.tracks[k].held
	}
	for rank = c.random.IntN(legs); ; k++ {
		t := &c.tracks[k]
		if rank < len(t.path)-1-t.held {
			return k, t.held + rank
		}
		rank -= len(t.path) - 1 - t.held
	}
}

// price gives a move its cost, and says whether it can be sailed.
func (t *track) price(m *move) bool {
	m.cost = t.cost(m.path) - t.cost(t.path[m.from:m.to+1])
	return math.Abs(m.cost) < math.Inf(1)
}

// toll is what a move's gain must pay for: its cost, and a little for each turn, so that no site is kept for nothing.
func (t *track) toll(m *move) float64 {
	const perTurn = 0.004 // correlation lengths
	return t.multiplier*m.cost + t.dearest*t.rate*perTurn*float64(len(m.path)-1-(m.to-m.from))
}

// heat turns a temperature, as a share of what a correlation length of track gains, into a random gain that a move may fall short by.
func (c *chain) heat(t *track, temperature float64) float64 {
	return temperature * t.dearest * (t.rate + t.visit) * c.random.ExpFloat64()
}

// apply makes a move, if the routes then fit.
func (c *chain) apply(t *track, m *move) bool {
	const rise, sink, lowest = 1.02, 0.995, 1e-3
	old := t.path
	if fits := c.splice(t, m); !fits {
		if t.path = old; m.cost > 0 {
			t.multiplier = min(t.multiplier*rise, t.dearest)
		}
		return false
	}
	for _, site := range old[m.from+1 : m.to] {
		c.routed[site] = false
	}
	for _, site := range m.path[1 : len(m.path)-1] {
		c.routed[site] = true
	}
	t.spent, t.multiplier = t.spent+m.cost, max(t.multiplier*sink, min(t.multiplier, lowest*t.dearest))
	return true
}

func (c *chain) splice(t *track, m *move) (fits bool) {
	const rounding = 1e-9
	if t.plain && m.cost > -rounding*t.Budget && t.spent+m.cost > (1-rounding)*t.Budget {
		return false
	}
	t.path = slices.Concat(t.path[:m.from], m.path, t.path[m.to+1:])
	var err error
	switch {
	case t.plain:
	case len(c.team.Rendezvous) > 0:
		_, err = c.team.Check(c.routes())
	default:
		_, err = t.Check(t.route())
	}
	return err == nil
}

// trim drops the sites that the proxy misses least, until a track fits or it has dropped many.
func (c *chain) trim(t *track) {
	const most = 20
	for range most {
		score, err := t.Check(t.route())
		if err == nil {
			return
		}
		excess, best, least := max(score.Cost-t.Budget, t.rate/4), move{}, math.Inf(1)
		// No site after the first that cannot be kept is to blame.
		blamed := sort.Search(len(t.route()), func(i int) bool {
			_, err := t.Check(t.route()[:i+1])
			return err != nil
		})
		for rank := 1 + t.held; rank <= blamed+1 && rank < len(t.path)-1; rank++ {
			m := move{from: rank - 1, to: rank + 1, path: []int{t.path[rank-1], t.path[rank+1]}}
			if !c.fixed[t.path[rank]] && t.price(&m) && m.cost < 0 {
				if loss := -c.try(t, &m) / min(-m.cost, excess); loss < least {
					best, least = m, loss
				}
			}
		}
		if best.path == nil {
			return
		}
		c.try(t, &best)
		c.proxy.keep()
		t.path = slices.Delete(t.path, best.from+1, best.to)
	}
}

// try is the proxy's gain for a move.
func (c *chain) try(t *track, m *move) float64 {
	c.out, c.in = t.sample(c.out[:0], t.path[m.from:m.to+1]...), t.sample(c.in[:0], m.path...)
	return c.proxy.try(c.out, c.in)
}
