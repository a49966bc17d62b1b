package tour

// maxDirected is the longest stretch that is priced in reverse when costs are asymmetric.
const maxDirected = 100

// shortenDirected tries the moves that are sound with asymmetric costs: exchanges that reverse
// nothing, and reversals priced leg by leg.
func (t *Tour) shortenDirected(u int32, breadth Breadth) bool {
	if breadth.Second > 0 && t.shortenAlong(u, Prev, breadth) {
		return true
	}
	n, tries := &t.Nodes[u], breadth.First
	for _, near := range t.Near(u) {
		v := near.Item
		if t.Nodes[v].State != On {
			continue
		}
		first, last := u, v
		if !t.Between(t.first, u, v, Next) {
			first, last = v, u
		}
		if v != n.Link[Next] && v != n.Link[Prev] {
			if t.tryReversing(stretch{t.Nodes[first].Link[Next], last}) || t.tryReversing(stretch{first, t.Nodes[last].Link[Prev]}) {
				return true
			}
		} else if t.tryReversing(stretch{first, last}) {
			return true
		}
		if tries--; tries == 0 {
			break
		}
	}
	return false
}

func (t *Tour) tryReversing(s stretch) bool {
	t.Work++
	first, last := &t.Nodes[s.first], &t.Nodes[s.last]
	after, before := first.Link[Prev], last.Link[Next]
	if first.Fixed() || last.Fixed() || !t.within(t.span(s), maxDirected) {
		return false
	}
	gain := first.Leg[Prev] + last.Leg[Next] - t.Leg(after, s.last) - t.Leg(s.first, before)
	// Under a uniform current, reversing a stretch changes its cost as much as reversing the straight
	// leg between its ends does. That estimate spares most of the walks.
	if gain+t.Leg(s.first, s.last)-t.Leg(s.last, s.first) <= t.Slop {
		return false
	}
	for u, steps := s.first, 0; u != s.last; u, steps = t.Nodes[u].Link[Next], steps+1 {
		t.bound(steps)
		gain += t.Nodes[u].Leg[Next] - t.Leg(t.Nodes[u].Link[Next], u)
		t.Work++
	}
	return gain > t.Slop && t.reverse(s)
}
