package travel

import (
	"maps"
	"math"
	"sync"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/network"
)

type graphRouter struct {
	model   *Model
	network *network.Network
	sites   map[string]int64

	mutex   sync.Mutex
	kept    map[graphSite]*network.AccessPoint
	longest int // of the lists of sites
}

type graphSite struct {
	id string
	at op.Point
}

func newGraphRouter(g *Graph, m *Model) (*graphRouter, error) {
	n, err := network.New(g.Edges, g.Places, func(a, b op.Point) float64 { return m.length(m.place(a), m.place(b)) })
	return &graphRouter{model: m, network: n, sites: maps.Clone(g.Sites), kept: map[graphSite]*network.AccessPoint{}}, err
}

func (r *graphRouter) bind(problem *op.Problem, _ float64, _ []place, keys []key) routes {
	access := r.siteAccess(problem.Sites)
	start := r.network.Near(problem.Start)
	if access = append(access, start, start); problem.End.Kind == op.EndAtPoint {
		access[problem.EndNode()] = r.network.Near(problem.End.Position)
	}
	for node, accessPoint := range access {
		if accessPoint != nil {
			keys[node] = key{}.with(accessPoint.Key()...)
		}
	}
	return &graphRoutes{r, access, sync.OnceValue(func() func(int, int) []int { return r.network.Nearby(access[:len(access)-2]) })}
}

func (r *graphRouter) siteAccess(sites []op.Site) []*network.AccessPoint {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.longest = max(r.longest, len(sites)); len(r.kept) > 2*r.longest+4096 {
		clear(r.kept)
	}
	access := make([]*network.AccessPoint, len(sites), len(sites)+2)
	for i := range sites {
		site := graphSite{sites[i].ID, sites[i].Position}
		if access[i] = r.kept[site]; access[i] != nil {
			continue
		}
		if r.sites == nil {
			access[i] = r.network.Near(site.at)
		} else if id, ok := r.sites[site.id]; ok {
			access[i] = r.network.Node(id, site.at)
		}
		r.kept[site] = access[i]
	}
	return access
}

type graphRoutes struct {
	*graphRouter
	access []*network.AccessPoint // of each node, nil if it is off the network
	search func() func(site, k int) []int
}

func (r *graphRoutes) distance(from, to int) float64 {
	if r.access[from] == nil || r.access[to] == nil {
		return math.Inf(1)
	}
	return r.network.Distance(r.access[from], r.access[to])
}

func (r *graphRoutes) corners(from, to int, _ bool) []place {
	var corners []place
	for _, p := range r.network.Corners(r.access[from], r.access[to]) {
		corners = append(corners, r.model.place(p))
	}
	return corners
}

func (r *graphRoutes) nearby(site, k int, _ func(int, int) float64) []int {
	if r.access[site] == nil {
		return nil
	}
	return r.search()(site, k)
}

func (r *graphRoutes) symmetric() bool { return !r.network.Directed() }
func (r *graphRoutes) onLand(int) bool { return false }
