package local

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

const rounding = 1e-7

// searches gives random routes through half the sites of problems of every kind.
func searches(yield func(*Search) bool) {
	for seed := range uint64(40) {
		p, r := testcase.Mixed(seed, 40), rand.New(rand.NewPCG(seed, 0))
		in := instance.New(&p, testcase.All(&p))
		s := &Search{Tour: tour.New(in), Price: 3 * r.Float64(), Ceiling: math.Inf(1)}
		if s.Load(in.Path(r.Perm(40)[:20]), nil); !yield(s) {
			return
		}
	}
}

// change is what a move does to the cost and the value, added up from nothing. The move is then undone.
func change(s *Search, apply func(*tour.Tour)) (cost, value float64) {
	before := s.Sum(s.Path(nil))
	apply(s.Tour)
	after := s.Sum(s.Path(nil))
	s.Undo()
	return after.Cost - before.Cost, s.Value(after) - s.Value(before)
}

func free(s *Search) (nodes []int32) {
	for u := range s.Size {
		if s.Nodes[u].State == tour.Off {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func TestAShorteningSavesWhatItSays(t *testing.T) {
	kinds := map[[3]bool]bool{}
	for s := range searches {
		for _, u := range s.Path(nil) {
			if m := new(Shortening); m.Find(s.Tour, u, Breadth{5, 3}) {
				cost, value := change(s, m.Apply)
				require.Positive(t, m.Saving)
				require.InDelta(t, -m.Saving, cost, rounding)
				require.InDelta(t, 0, value, rounding)
				kinds[[3]bool{s.Symmetric, m.twoOpt, !m.twoOpt && m.exchange.Turned}] = true
			}
		}
	}
	require.Len(t, kinds, 5, "three kinds with symmetric costs, and two without")
}

func TestARemovalProfitsWhatItSays(t *testing.T) {
	found := 0
	for s := range searches {
		for _, u := range s.Path(nil) {
			if m := new(Removal); m.Find(s, u) {
				cost, value := change(s, m.Apply)
				require.InDelta(t, m.Profit, value*s.Price-cost, rounding)
				found++
			}
		}
	}
	require.Greater(t, found, 100)
}

func TestInsertionsAndReplacementsCostWhatTheySayAndPay(t *testing.T) {
	var insertions, replacements int
	for s := range searches {
		for i, u := range s.Path(nil) {
			for _, v := range free(s) {
				candidate, side := s.candidate(v), i%2
				if m := new(Insertion); m.Find(s, &candidate, u, side, s.Toward(u, v, side)) {
					cost, value := change(s, func(ring *tour.Tour) { m.Apply(ring) })
					require.InDelta(t, m.Detour+s.Visit[v], cost, rounding)
					require.Greater(t, value*s.Price, cost)
					insertions++
				}
				if m := new(Replacement); m.Find(s, &candidate, u, side, s.Toward(u, v, side)) {
					cost, value := change(s, m.Apply)
					require.InDelta(t, m.Detour+s.Visit[v]-s.Visit[m.Out], cost, rounding)
					require.Greater(t, value*s.Price, cost)
					replacements++
				}
			}
		}
	}
	require.Greater(t, min(insertions, replacements), 100)
}

func TestInsertionAnywhereIsTheCheapestOfAllPlaces(t *testing.T) {
	for s := range searches {
		for _, v := range free(s) {
			path, least := s.Path(nil), math.Inf(1)
			for i := 1; i < len(path); i++ {
				least = min(least, s.Sum(slices.Insert(slices.Clone(path), i, v)).Cost-s.Cost-s.Visit[v])
			}
			require.InDelta(t, least, InsertionAnywhere(s.Tour, v).Detour, rounding)
			near := InsertionNear(s.Tour, v, s.Start)
			cost, _ := change(s, func(ring *tour.Tour) { near.Apply(ring) })
			require.InDelta(t, near.Detour+s.Visit[v], cost, rounding)
		}
	}
}

func TestAShortcutSavesWhatItSays(t *testing.T) {
	for s := range searches {
		var m Shortcut
		require.True(t, m.Find(s.Tour, s.Path(nil), s.Cost/3, s.Cost/10, s.Price))
		cost, _ := change(s, m.Apply)
		require.InDelta(t, -m.Saving, cost, rounding)
	}
}

// On a line many orders cost the same, but for rounding.
func TestEqualMovesDoNotAlternateInARingGrownFromNothing(t *testing.T) {
	for seed := range uint64(50) {
		p := testcase.Plane(3*seed, 12)
		p.Budget, p.Start.Y = 1e9, 0
		for i := range p.Sites {
			p.Sites[i].Position.X, p.Sites[i].Position.Y = 977.7*p.Sites[i].Position.X, 0
		}
		ring := tour.New(instance.New(&p, testcase.All(&p)))
		ring.Load(ring.Instance.Path(nil), nil)
		for u := range ring.Size {
			ring.Insert(u, ring.Start)
		}
		readings := 0
		ShortenAll(ring, Breadth{5, 3}, func() bool { readings++; return readings > 100 })
		require.Less(t, readings, 100)
	}
}
