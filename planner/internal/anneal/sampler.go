package anneal

import (
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// sampler draws the nodes at which moves are made.
type sampler struct {
	tour   *tour.Tour
	random *random.Source
	path   []int32 // the ring's nodes as they lately stood
	next   int
}

func (s *sampler) reset() { s.path, s.next = s.path[:0], 0 }

// refresh gives the path as it now stands. It is good until the next draw.
func (s *sampler) refresh() []int32 {
	s.path = s.tour.Path(s.path[:0])
	return s.path
}

// seed is a node of the ring. Seeds follow the ring, so that one step finds in the cache what the last left there.
func (s *sampler) seed() int32 {
	for {
		fresh := s.next >= len(s.path)
		if fresh {
			s.refresh()
			s.next = s.random.Below(2)
		}
		u := s.path[s.next]
		s.next += 1 + s.random.Below(2)
		if s.tour.Nodes[u].State == tour.On {
			return u
		}
		if fresh {
			panic(tour.ErrBroken)
		}
	}
}

// anyOn is a random node of the ring.
func (s *sampler) anyOn() int32 {
	for range min(8, len(s.path)) {
		if u := s.path[s.random.Below(len(s.path))]; s.tour.Nodes[u].State == tour.On {
			return u
		}
	}
	return s.tour.First()
}

// anyOff is a random node that could be inserted, if a few tries find one.
func (s *sampler) anyOff() (u int32, ok bool) {
	for range 32 {
		if u = int32(s.random.Below(int(s.tour.Size))); s.tour.Nodes[u].State == tour.Off {
			return u, true
		}
	}
	return 0, false
}

// richOff is the richest of some random nodes that could be inserted. Their number varies, so that the few richest do not take every turn.
func (s *sampler) richOff() (best int32, ok bool) {
	best, ok = s.anyOff()
	for range s.random.Scale(tuning.FewestDraws, tuning.MostDraws) {
		if u := int32(s.random.Below(int(s.tour.Size))); ok && s.tour.Nodes[u].State == tour.Off && s.tour.Gain[u] > s.tour.Gain[best] {
			best = u
		}
	}
	return best, ok
}

// anyNear is a random neighbour of u, or u if it has none.
func (s *sampler) anyNear(u int32) int32 {
	near := s.tour.Near(u)
	if len(near) == 0 {
		return u
	}
	return near[s.random.Below(len(near))].Item
}

// wander is a node of the ring that lies a short random walk from u.
func (s *sampler) wander(u int32) int32 {
	for v, steps := u, 3; steps > 0; steps-- {
		if v = s.anyNear(v); s.tour.Nodes[v].State == tour.On {
			u = v
		}
	}
	return u
}
