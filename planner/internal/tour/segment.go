package tour

// Segment is the nodes from First to Last, along Next.
type Segment struct{ First, Last int32 }

// Along is the segment from one node to another, along the given side.
func Along(from, to int32, side int) Segment {
	if side == Prev {
		return Segment{to, from}
	}
	return Segment{from, to}
}

// Within says whether the segment has about so many nodes, or fewer.
func (s Segment) Within(t *Tour, nodes int) bool { return within(t, s.span(t), nodes) }

// span is the share of the ring that the segment takes, out of 2⁶⁴.
func (s Segment) span(t *Tour) uint64 { return t.Nodes[s.Last].label - t.Nodes[s.First].label }

func within(t *Tour, span uint64, nodes int) bool {
	return span>>32*uint64(t.Count)>>32 <= uint64(nodes)
}

// rest is the other nodes of the ring.
func (s Segment) rest(t *Tour) Segment {
	return Segment{t.Nodes[s.Last].Link[Next], t.Nodes[s.First].Link[Prev]}
}

// turn reverses the segment's links and labels in place, and leaves its two outer links to the caller.
func (s Segment) turn(t *Tour) Segment {
	sum := t.Nodes[s.First].label + t.Nodes[s.Last].label
	count := 0
	for u := s.First; ; count++ {
		t.Bound(count)
		t.save(u)
		n := &t.Nodes[u]
		n.Link[Next], n.Link[Prev] = n.Link[Prev], n.Link[Next]
		n.Leg[Next], n.Leg[Prev] = n.Leg[Prev], n.Leg[Next]
		n.label = sum - n.label
		if u == s.Last {
			break
		}
		u = n.Link[Prev]
	}
	t.Work += count / 6
	return Segment{s.Last, s.First}
}

// relabel is for a segment that has moved.
func (s Segment) relabel(t *Tour) {
	count := uint64(1)
	for u := s.First; u != s.Last; u = t.Nodes[u].Link[Next] {
		t.Bound(int(count))
		count++
	}
	t.Work += int(count / 6)
	t.spread(t.Nodes[s.First].Link[Prev], t.Nodes[s.Last].Link[Next], count)
}
