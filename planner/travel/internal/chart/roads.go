package chart

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/hub"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
	"github.com/orienteer/orienteer/planner/travel/internal/queue"
)

// roads are the lines that are tangent at two corners, sorted by what they are good for.
//
// Most lead only into coves. They are peeled off, round by round, as they run out of taut
// continuations at one end; what is left goes round islands. A shortest way climbs peeled lines
// from their dead ends, may cross the core, and climbs down. So only the core needs hubs. See
// Oh and Leong, "Edge N-level sparse visibility graphs", SoCS 2017.
type roads struct {
	frame   *globe.Frame
	corners *mesh.Corners
	points  []mesh.Point // of each corner
	ground  []globe.Vec
	ramps   [][]hub.Arc // the peeled lines, each from its dead end
	core    *hub.Index
	scratch sync.Pool // of *[]rung, one for each corner, all unreached
}

func newRoads(frame *globe.Frame, corners *mesh.Corners) (*roads, error) {
	n := corners.Len()
	r := &roads{frame: frame, corners: corners, points: make([]mesh.Point, n), ground: make([]globe.Vec, n)}
	for i := range r.points {
		r.points[i] = corners.At(int32(i))
		r.ground[i] = frame.Unproject(r.points[i].X, r.points[i].Y)
	}
	tangents := make([][]int32, n)
	inParallel(n, func(i int) { tangents[i] = corners.FromCorner(nil, int32(i)) })
	p := newPeeling(corners, tangents)
	p.peel()
	core := make([][]hub.Arc, n)
	r.ramps = make([][]hub.Arc, n)
	for _, l := range p.lines {
		for end, from := range l.ends {
			arc := hub.Arc{To: l.ends[1-end], Length: frame.Distance(r.ground[from], r.ground[l.ends[1-end]])}
			if l.round == 0 {
				core[from] = append(core[from], arc)
			} else if l.dead[end] {
				r.ramps[from] = append(r.ramps[from], arc)
			}
		}
	}
	return r, r.index(core)
}

// index labels the core. Where that is an open field, of specks or islands each in sight of many others, ways share no hubs:
// an index would take minutes to build and save little, so each site searches the whole core as if it were ramps.
func (r *roads) index(core [][]hub.Arc) (err error) {
	const crowded, mostCorners, patience = 40, 100_000, 250_000_000
	corners, arcs := 0, 0
	for _, leaving := range core {
		corners, arcs = corners+min(1, len(leaving)), arcs+len(leaving)
	}
	taut := func(before, at, after int32) bool { return r.corners.Taut(r.points[before], at, r.points[after]) }
	if corners > mostCorners {
		r.core, err = hub.New(core, false, taut)
		return err
	}
	if arcs <= crowded*corners {
		if r.core, err = hub.NewWithin(core, false, taut, patience); !errors.Is(err, hub.ErrEffort) {
			return err
		}
	}
	for corner, arcs := range core {
		r.ramps[corner], core[corner] = append(r.ramps[corner], arcs...), nil
	}
	r.core, err = hub.New(core, false, taut)
	return err
}

// approach is all that a point needs for its shortest ways to others that are out of sight.
type approach struct {
	rungs []rung // in the order of their corners
	label hub.Label
}

// rung is a corner that is reached by ramps alone.
type rung struct {
	corner, before int32 // before is -1 if the corner is in sight
	length         float64
}

// approach is Dijkstra's search up the ramps.
func (r *roads) approach(from mesh.Spot, ground globe.Vec) approach {
	pooled, _ := r.scratch.Get().(*[]rung)
	if pooled == nil {
		pooled = new(slices.Repeat([]rung{{length: math.Inf(1)}}, len(r.points)))
	}
	defer r.scratch.Put(pooled)
	best, open := *pooled, make(queue.Min, 0, 512)
	reached := r.corners.FromSpot(make([]int32, 0, 1024), from)
	for _, corner := range reached {
		best[corner] = rung{corner, -1, r.frame.Distance(ground, r.ground[corner])}
		open.Push(corner, best[corner].length)
	}
	goesOn := func(at, after int32) bool {
		if before := best[at].before; before >= 0 {
			return r.corners.Taut(r.points[before], at, r.points[after])
		}
		return r.corners.Taut(from.Point, at, r.points[after])
	}
	for len(open) > 0 {
		at, length := open.Pop()
		if length > best[at].length {
			continue
		}
		for _, arc := range r.ramps[at] {
			if further := length + arc.Length; further < best[arc.To].length && goesOn(at, arc.To) {
				best[arc.To], reached = rung{arc.To, at, further}, append(reached, arc.To)
				open.Push(arc.To, further)
			}
		}
	}
	slices.Sort(reached)
	reached = slices.Compact(reached)
	a, arcs := approach{rungs: make([]rung, len(reached))}, make([]hub.Arc, len(reached))
	for i, corner := range reached {
		a.rungs[i], arcs[i] = best[corner], hub.Arc{To: corner, Length: best[corner].length}
		best[corner].length = math.Inf(1)
	}
	a.label = r.core.Leaving(arcs, goesOn)
	return a
}

// summit is the corner at which the shortest way by ramps alone stops climbing, and that way's length.
func summit(a, b []rung) (corner int32, length float64) {
	length = math.Inf(1)
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch p, q := &a[i], &b[j]; {
		case p.corner < q.corner:
			i++
		case p.corner > q.corner:
			j++
		default:
			if p.length+q.length < length {
				corner, length = p.corner, p.length+q.length
			}
			i, j = i+1, j+1
		}
	}
	return corner, length
}

func (a *approach) distance(b *approach) float64 {
	_, length := summit(a.rungs, b.rungs)
	return min(length, hub.Distance(a.label, b.label))
}

// between appends the corners of the shortest way, of which there must be one.
func (r *roads) between(way []globe.Vec, a, b *approach) []globe.Vec {
	top, length := summit(a.rungs, b.rungs)
	middle := []int32{top}
	if hub.Distance(a.label, b.label) < length {
		middle = r.core.Path(a.label, b.label)
	}
	up := a.below(middle[0])
	slices.Reverse(up)
	for _, corner := range slices.Concat(up, middle, b.below(middle[len(middle)-1])) {
		way = append(way, r.ground[corner])
	}
	return way
}

// below lists the corners on the way down from one of the rungs.
func (a *approach) below(corner int32) (corners []int32) {
	for {
		i, _ := slices.BinarySearchFunc(a.rungs, corner, func(r rung, corner int32) int { return cmp.Compare(r.corner, corner) })
		if corner = a.rungs[i].before; corner < 0 {
			return corners
		}
		corners = append(corners, corner)
	}
}
