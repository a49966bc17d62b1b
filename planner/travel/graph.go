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
	kept    map[graphSite]*network.Port
	longest int // of the lists of sites
}

type graphSite struct {
	id string
	at op.Point
}

func newGraphRouter(g *Graph, m *Model) (*graphRouter, error) {
	n, err := network.New(g.Edges, g.Places, func(a, b op.Point) float64 { return m.length(m.place(a), m.place(b)) })
	return &graphRouter{model: m, network: n, sites: maps.Clone(g.Sites), kept: map[graphSite]*network.Port{}}, err
}

func (r *graphRouter) bind(problem *op.Problem, _ float64, _ []place, keys []key) routes {
	ports := r.sitePorts(problem.Sites)
	start := r.network.Near(problem.Start)
	if ports = append(ports, start, start); problem.End.Kind == op.EndAtPoint {
		ports[problem.EndNode()] = r.network.Near(problem.End.Position)
	}
	for node, port := range ports {
		if port != nil {
			keys[node] = key{}.with(port.Key()...)
		}
	}
	return &graphRoutes{r, ports, sync.OnceValue(func() func(int, int) []int { return r.network.Nearby(ports[:len(ports)-2]) })}
}

func (r *graphRouter) sitePorts(sites []op.Site) []*network.Port {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.longest = max(r.longest, len(sites)); len(r.kept) > 2*r.longest+4096 {
		clear(r.kept)
	}
	ports := make([]*network.Port, len(sites), len(sites)+2)
	for i := range sites {
		site := graphSite{sites[i].ID, sites[i].Position}
		if ports[i] = r.kept[site]; ports[i] != nil {
			continue
		}
		if r.sites == nil {
			ports[i] = r.network.Near(site.at)
		} else if id, ok := r.sites[site.id]; ok {
			ports[i] = r.network.Node(id, site.at)
		}
		r.kept[site] = ports[i]
	}
	return ports
}

type graphRoutes struct {
	*graphRouter
	ports  []*network.Port // of each node, nil if it is off the network
	search func() func(site, k int) []int
}

func (r *graphRoutes) distance(from, to int) float64 {
	if r.ports[from] == nil || r.ports[to] == nil {
		return math.Inf(1)
	}
	return r.network.Distance(r.ports[from], r.ports[to])
}

func (r *graphRoutes) corners(from, to int, _ bool) []place {
	var corners []place
	for _, p := range r.network.Corners(r.ports[from], r.ports[to]) {
		corners = append(corners, r.model.place(p))
	}
	return corners
}

func (r *graphRoutes) nearby(site, k int, _ func(int, int) float64) []int {
	if r.ports[site] == nil {
		return nil
	}
	return r.search()(site, k)
}

func (r *graphRoutes) symmetric() bool { return !r.network.Directed() }
func (r *graphRoutes) onLand(int) bool { return false }
