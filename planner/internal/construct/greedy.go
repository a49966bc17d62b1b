// Package construct makes the routes that a search starts from.
package construct

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Greedy walks from the start, always to the near site with the most gain for its cost, for as long as it can
// still reach the end. It is the cheapest way to a full route, and stopped early it still gives a feasible one.
// Each choice is blurred by a share of noise.
func Greedy(in *instance.Instance, source *random.Source, noise float64, limit stop.Limit) []int32 {
	w := walk{in: in, source: source, noise: noise, at: in.Start, left: in.Budget, closed: make([]bool, in.Size), open: make([]int32, in.Size)}
	for u := range w.open {
		w.open[u] = int32(u)
	}
	path := []int32{in.Start}
	for len(path)%tuning.StepsPerReading != 0 || !limit.Over() {
		next, ok := w.choose()
		if !ok {
			break
		}
		w.at, w.left, w.closed[next.node] = next.node, w.left-next.cost, true
		path = append(path, next.node)
	}
	return append(path, in.End)
}

type walk struct {
	in     *instance.Instance
	source *random.Source
	noise  float64

	at     int32
	left   float64
	closed []bool  // by node: visited, or out of reach
	open   []int32 // has every node that is not closed
	passed []int32 // neighbours that were not chosen, the latest last
}

type choice struct {
	node        int32
	cost, ratio float64
}

func (w *walk) choose() (best choice, ok bool) {
	best.ratio = -1
	for _, near := range w.in.Near(w.at) {
		if v := near.Item; v < w.in.Size && !w.closed[v] {
			w.weigh(&best, v, near.Key)
			w.passed = append(w.passed, v)
		}
	}
	// At a dead end it looks back at the sites that it passed, and at a few anywhere.
	for best.ratio < 0 && len(w.open) > 0 {
		w.passed = w.weighLast(&best, w.passed)
		for i := len(w.open) - 1; i >= max(0, len(w.open)-tuning.DeadEndSites); i-- {
			j := w.source.Below(i + 1)
			w.open[i], w.open[j] = w.open[j], w.open[i]
		}
		w.open = w.weighLast(&best, w.open)
	}
	return best, best.ratio >= 0
}

// weighLast weighs the last few open nodes of a list, and takes out the closed ones among them.
func (w *walk) weighLast(best *choice, nodes []int32) []int32 {
	for i, weighed := len(nodes)-1, 0; i >= 0 && weighed < tuning.DeadEndSites; i-- {
		if v := nodes[i]; w.closed[v] {
			nodes = slices.Delete(nodes, i, i+1)
		} else {
			w.weigh(best, v, w.in.Leg(w.at, v))
			weighed++
		}
	}
	return nodes
}

// weigh closes a site that is out of reach, as no later step brings it nearer.
func (w *walk) weigh(best *choice, v int32, leg float64) {
	cost := leg + w.in.Visit[v]
	if cost+w.in.Leg(v, w.in.End) > w.left {
		w.closed[v] = true
	} else if ratio := w.in.Gain[v] * w.in.Gain[v] * w.source.Between(1-w.noise, 1+w.noise) / (cost + 1e-9); ratio > best.ratio {
		*best = choice{v, cost, ratio}
	}
}
