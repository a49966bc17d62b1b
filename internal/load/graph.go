package load

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// startNode has the least ID, so that the vehicle is there even if a site lies at the same place.
const startNode = -1

// graph ties a file's nodes to the sites and the start. A row runs both ways unless it is
// marked one-way, or the way back has a row of its own.
func graph(network *charts.Network, survey Survey) (*travel.Graph, error) {
	ids := map[string]int64{}
	listed := map[[2]string]bool{}
	for _, edge := range network.Edges {
		listed[[2]string{edge.From, edge.To}] = true
		for _, name := range []string{edge.From, edge.To} {
			if _, known := ids[name]; !known {
				ids[name] = int64(len(ids))
			}
			if strings.EqualFold(name, "start") {
				ids[name] = startNode
			}
		}
	}
	g, err := placeNodes(network, ids, survey)
	if err != nil {
		return nil, err
	}
	openWater, err := travel.New(travel.Area{Datum: survey.Datum}, travel.Conditions{})
	if err != nil {
		return nil, err
	}
	edges := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for _, id := range ids {
		if edges.Node(id) == nil {
			edges.AddNode(simple.Node(id))
		}
	}
	join := func(from, to int64, length float64) {
		if shortest, _ := edges.Weight(from, to); length < shortest {
			edges.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: length})
		}
	}
	for _, edge := range network.Edges {
		from, to := ids[edge.From], ids[edge.To]
		if math.IsNaN(edge.Length) {
			a, placedA := g.Places[from]
			b, placedB := g.Places[to]
			if !placedA || !placedB {
				return nil, fmt.Errorf("line %d has no cost, and %.60q or %.60q has no position", edge.Line, edge.From, edge.To)
			}
			edge.Length = openWater.Straight(a, b).Distance
		}
		join(from, to, edge.Length)
		if !edge.OneWay && !listed[[2]string{edge.To, edge.From}] {
			join(to, from, edge.Length)
		}
	}
	g.Edges = edges
	return g, nil
}

func placeNodes(network *charts.Network, ids map[string]int64, survey Survey) (*travel.Graph, error) {
	g := &travel.Graph{Places: map[int64]op.Point{}, Sites: map[string]int64{}}
	g.Places[startNode] = survey.Start
	if len(network.Places) > 0 {
		if err := checkNotGrid(network.System, network.Bound(), survey.Datum); err != nil {
			return nil, err
		}
	}
	for name, p := range network.Places {
		place := geo.Metres(op.Point{X: p[0], Y: p[1]})
		if network.System.Kind == crs.Geographic {
			place = geo.Degrees(latLon(p))
		}
		var err error
		if g.Places[ids[name]], err = place.Local(survey.Datum); err != nil {
			return nil, fmt.Errorf("node %.60q: %w", name, err)
		}
	}
	for _, site := range survey.Sites {
		if id, ok := ids[site.ID]; ok {
			g.Places[id], g.Sites[site.ID] = site.Position, id
		}
	}
	switch {
	case len(g.Sites) > 0:
	case len(network.Places) > 0:
		g.Sites = nil // the network stands by itself, and the sites join it where they lie
	case len(survey.Sites) > 0:
		return nil, errors.New("none of its nodes has the id of a site")
	}
	return g, nil
}
