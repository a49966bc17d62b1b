package travel

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/internal/spatial"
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

	access []chart.AccessPoint
	tree   func() *siteTree
	near   []atomic.Pointer[neighbours]
}

// neighbours is the answer to the call of nearby that has asked for the most of a site.
type neighbours struct {
	k     int
	sites []int
}

func (r *chartRouter) bind(problem *op.Problem, radius float64, places []place, keys []key) routes {
	n := len(problem.Sites)
	b := &chartRoutes{chartRouter: r, places: places}
	start := r.chart.Vehicle(places[n].ground, func() int32 { return r.destination(places) })
	if b.ends = [2]chart.AccessPoint{start, start}; problem.End.Kind == op.EndAtPoint {
		b.ends[1] = r.chart.Vehicle(places[n+1].ground, start.Region)
	}
	b.chartSites = r.sites(places[:n], start.Region(), radius)
	for node := range places {
		if accessPoint := b.accessPoint(node); accessPoint.Region() != chart.Nowhere {
			places[node].ground, keys[node] = accessPoint.Ground(), key{}.withGround(accessPoint.Water())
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
		access: r.chart.Sites(ground, region, radius), near: make([]atomic.Pointer[neighbours], len(given)),
	}
	s.tree = sync.OnceValue(s.plant)
	if len(given) > 1 { // a question about one leg should not displace the survey
		r.latest.Store(s)
	}
	return s
}

// siteTree has the sites that are on the water, by straight-line distance.
type siteTree struct {
	*spatial.Tree
	sites []int   // by rank
	ranks []int32 // by site
}

func (s *chartSites) plant() *siteTree {
	var points []op.Point
	var sites []int
	for site, accessPoint := range s.access {
		if accessPoint.Region() != chart.Nowhere {
			points, sites = append(points, op.Point{X: accessPoint.Ground().E, Y: accessPoint.Ground().N}), append(sites, site)
		}
	}
	t := &siteTree{spatial.New(points), make([]int, len(sites)), make([]int32, len(s.access))}
	for rank, i := range t.Order {
		t.sites[rank], t.ranks[sites[i]] = sites[i], int32(rank)
	}
	return t
}

type chartRoutes struct {
	*chartRouter
	*chartSites
	ends   [2]chart.AccessPoint
	places []place
}

func (r *chartRoutes) accessPoint(node int) chart.AccessPoint {
	if node < len(r.access) {
		return r.access[node]
	}
	return r.ends[node-len(r.access)]
}

func (r *chartRoutes) distance(from, to int) float64 {
	return slant(r.chart.Distance(r.accessPoint(from), r.accessPoint(to)), r.places[to].z-r.places[from].z)
}

// corners shares the change of depth among the pieces by their lengths.
func (r *chartRoutes) corners(from, to int, finished bool) []place {
	ground := r.chart.Corners(r.accessPoint(from), r.accessPoint(to))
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
	if r.access[site].Region() == chart.Nowhere || k <= 0 {
		return nil
	}
	if known := r.near[site].Load(); known != nil && known.k >= k {
		return known.sites
	}
	tree := r.tree()
	best := make([]spatial.Keyed, 0, min(k, len(tree.sites)))
	for want, enough := cap(best)+2, false; !enough; want *= 3 {
		found := tree.Nearest(make([]spatial.Keyed, want), tree.ranks[site])
		best, enough = best[:0], len(found) < want
		for _, other := range found {
			if len(best) == k && other.Key >= best[k-1].Key*best[k-1].Key {
				enough = true
				break
			}
			best = spatial.Keep(best, spatial.Keyed{Key: distance(site, tree.sites[other.Item]), Item: other.Item})
		}
	}
	sites := make([]int, len(best))
	for i, other := range best {
		sites[i] = tree.sites[other.Item]
	}
	r.near[site].Store(&neighbours{k, sites})
	return sites
}

func (r *chartRoutes) symmetric() bool { return true }

func (r *chartRoutes) onLand(site int) bool {
	return r.access[site].Region() == chart.Nowhere && r.chart.Region(r.given[site].ground) == chart.Nowhere
}
