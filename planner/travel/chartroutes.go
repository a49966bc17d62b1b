package travel

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/chart"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

type chartRouter struct {
	chart  *chart.Chart
	frame  *globe.Frame
	latest atomic.Pointer[chartSites]
}

// chartSites is a list of sites on a chart. Bindings of the same list share it.
type chartSites struct {
	given  []place
	region int32
	radius float64

	ports []chart.Port
	tree  func() *quadtree.Quadtree
	near  []atomic.Pointer[neighbours]
}

// neighbours is the answer to the latest call of nearby for a site.
type neighbours struct {
	k     int
	sites []int
}

func (r *chartRouter) bind(problem *op.Problem, radius float64, places []place, keys []key) routes {
	n := len(problem.Sites)
	b := &chartRoutes{chartRouter: r, places: places}
	start := r.chart.Vehicle(places[n].ground, func() int32 { return r.destination(places) })
	if b.ends = [2]chart.Port{start, start}; problem.End.Kind == op.EndAtPoint {
		b.ends[1] = r.chart.Vehicle(places[n+1].ground, start.Region)
	}
	b.chartSites = r.sites(places[:n], start.Region(), radius)
	for node := range places {
		if port := b.port(node); port.Region() != chart.Nowhere {
			places[node].ground, keys[node] = port.Ground(), key{}.withGround(port.Berth())
		}
	}
	return b
}

// destination is the region of the end or, if that is ashore, the one with the most sites.
func (r *chartRouter) destination(places []place) int32 {
	best := r.chart.Region(places[len(places)-1].ground)
	if best != chart.Nowhere {
		return best
	}
	sites := map[int32]int{}
	for _, p := range places[:len(places)-2] {
		if region := r.chart.Region(p.ground); region != chart.Nowhere {
			if sites[region]++; sites[region] > sites[best] {
				best = region
			}
		}
	}
	return best
}

func (r *chartRouter) sites(given []place, region int32, radius float64) *chartSites {
	if s := r.latest.Load(); s != nil && s.region == region && s.radius == radius && slices.Equal(s.given, given) {
		return s
	}
	ground := make([]globe.Vec, len(given))
	for i, p := range given {
		ground[i] = p.ground
	}
	s := &chartSites{
		given: slices.Clone(given), region: region, radius: radius,
		ports: r.chart.Sites(ground, region, radius), near: make([]atomic.Pointer[neighbours], len(given)),
	}
	s.tree = sync.OnceValue(s.plant)
	if len(given) > 1 { // a question about one leg should not displace the survey
		r.latest.Store(s)
	}
	return s
}

type treeSite struct {
	at   orb.Point
	site int
}

func (s treeSite) Point() orb.Point { return s.at }

func (s *chartSites) at(site int) orb.Point {
	v := s.ports[site].Ground()
	return orb.Point{v.E, v.N}
}

func (s *chartSites) plant() *quadtree.Quadtree {
	var points orb.MultiPoint
	var sites []int
	for site, port := range s.ports {
		if port.Region() != chart.Nowhere {
			points, sites = append(points, s.at(site)), append(sites, site)
		}
	}
	tree := quadtree.New(points.Bound().Pad(1))
	for i, p := range points {
		_ = tree.Add(treeSite{p, sites[i]}) // it fails only outside the bound
	}
	return tree
}

type chartRoutes struct {
	*chartRouter
	*chartSites
	ends   [2]chart.Port
	places []place
}

func (r *chartRoutes) port(node int) chart.Port {
	if node < len(r.ports) {
		return r.ports[node]
	}
	return r.ends[node-len(r.ports)]
}

func (r *chartRoutes) distance(from, to int) float64 {
	return slant(r.chart.Distance(r.port(from), r.port(to)), r.places[to].z-r.places[from].z)
}

// corners shares the change of depth among the pieces by their lengths.
func (r *chartRoutes) corners(from, to int, finished bool) []place {
	ground := r.chart.Corners(r.port(from), r.port(to))
	if finished {
		ground = r.chart.Finish(ground)
	}
	corners := make([]place, len(ground))
	first, last := r.places[from], r.places[to]
	sailed := 0.0
	for i := 1; i < len(ground); i++ {
		sailed += r.frame.Distance(ground[i-1], ground[i])
		corners[i] = place{ground[i], sailed}
	}
	for i := 1; i < len(ground)-1; i++ {
		corners[i].z = first.z + float64((last.z-first.z)*(corners[i].z/sailed))
	}
	corners[0], corners[len(corners)-1] = first, last
	return corners
}

// nearby looks at ever more sites by straight-line distance, until no further one can be nearer by water.
func (r *chartRoutes) nearby(site, k int, distance func(from, to int) float64) []int {
	if r.ports[site].Region() == chart.Nowhere || k <= 0 {
		return nil
	}
	if known := r.near[site].Load(); known != nil && known.k == k {
		return known.sites
	}
	var sites []int
	var distances []float64
	for want, enough := 2*k+1, false; !enough; want *= 3 {
		found := r.tree().KNearest(nil, r.at(site), want)
		sites, distances, enough = sites[:0], distances[:0], len(found) < want
		for _, pointer := range found {
			other := pointer.(treeSite)
			if len(sites) > k && math.Hypot(other.at[0]-r.at(site)[0], other.at[1]-r.at(site)[1]) > distances[k] {
				enough = true
				break
			}
			d := distance(site, other.site)
			i, _ := slices.BinarySearch(distances, d)
			sites, distances = slices.Insert(sites, i, other.site), slices.Insert(distances, i, d)
			sites, distances = sites[:min(len(sites), k+1)], distances[:min(len(sites), k+1)]
		}
	}
	r.near[site].Store(&neighbours{k, sites})
	return sites
}

func (r *chartRoutes) symmetric() bool { return true }

func (r *chartRoutes) onLand(site int) bool {
	return r.ports[site].Region() == chart.Nowhere && r.chart.Region(r.given[site].ground) == chart.Nowhere
}
