package genetic

import (
	"math"
	"slices"
)

// census counts how many members have each link, so that selection can keep the population diverse
// (Nagata and Kobayashi, "A powerful genetic algorithm using edge assembly crossover", 2013).
type census struct {
	links   [][]tally // by the lower of a link's nodes
	entropy []float64 // of a link that so many members have
}

type tally struct{ to, members int32 }

func newCensus(members []individual) census {
	const usual = 4 // different links of a node to higher ones
	nodes := len(members[0].graph)
	c, room := census{make([][]tally, nodes), make([]float64, len(members)+2)}, make([]tally, usual*nodes)
	for u := range c.links {
		c.links[u] = room[usual*u : usual*u : usual*(u+1)]
	}
	for i := range members {
		for u := range members[i].graph {
			c.add(int32(u), members[i].graph[u].link, 1)
		}
	}
	for count := 1; count < len(c.entropy); count++ {
		share := float64(count) / float64(len(members))
		c.entropy[count] = float64(float32(-share * math.Log(share))) // single precision is the same on every CPU
	}
	return c
}

// add counts a node's links for so many more members.
func (c *census) add(u int32, links [2]int32, members int32) {
	for side, v := range links {
		if v <= u || side == 1 && v == links[0] {
			continue
		}
		if i := slices.IndexFunc(c.links[u], func(t tally) bool { return t.to == v }); i >= 0 {
			c.links[u][i].members += members
		} else {
			c.links[u] = append(c.links[u], tally{v, members})
		}
	}
}

func (c *census) count(u, v int32) int32 {
	for _, t := range c.links[u] {
		if t.to == v {
			return t.members
		}
	}
	return 0
}

// loss is the entropy that the population loses if a child takes its parent's place.
func (c *census) loss(child *child) (loss float64) {
	for _, u := range child.touched {
		was, is := child.parent.graph[u].link, child.graph[u].link
		for side := range 2 {
			if v := was[side]; v > u && v != is[0] && v != is[1] {
				count := c.count(u, v)
				loss += c.entropy[count] - c.entropy[count-1]
			}
			if v := is[side]; v > u && v != was[0] && v != was[1] {
				count := c.count(u, v)
				loss += c.entropy[count] - c.entropy[count+1]
			}
		}
	}
	return loss
}
