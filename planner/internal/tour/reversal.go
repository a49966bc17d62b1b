package tour

import "github.com/orienteer/orienteer/planner/internal/tuning"

// Reversal is the 2-opt move, which reverses a segment.
type Reversal struct{ Segment }

// shorter is the segment or, with symmetric costs, the rest of the ring if there is less of that to walk over.
func (m Reversal) shorter(t *Tour) Segment {
	if rest := m.rest(t); t.Symmetric && rest.span(t) < m.span(t) {
		return rest
	}
	return m.Segment
}

// Short says whether the move walks over so few nodes that it may be made.
func (m Reversal) Short(t *Tour) bool { return m.shorter(t).Within(t, tuning.LongestSegment) }

// Apply makes the move, whatever it costs.
func (m Reversal) Apply(t *Tour) {
	s := m.shorter(t)
	rest := s.rest(t)
	t.Cost -= t.Nodes[s.First].Leg[Prev] + t.Nodes[s.Last].Leg[Next]
	s = s.turn(t)
	if !t.Symmetric {
		for u, steps := s.First, 0; u != s.Last; u, steps = t.Nodes[u].Link[Next], steps+1 {
			t.Bound(steps)
			v := t.Nodes[u].Link[Next]
			leg := t.Leg(u, v)
			t.Cost += leg - t.Nodes[u].Leg[Next]
			t.join(u, v, leg)
		}
	}
	t.relink(rest.Last, s.First)
	t.relink(s.Last, rest.First)
	t.check.moved(t, "reverse")
}
