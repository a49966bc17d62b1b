package tour

// maxStretch is about the most nodes that one move may walk over.
const maxStretch = 1000

// turn reverses a stretch's links and labels in place, and leaves its two outer links to the caller.
func (t *Tour) turn(s stretch) stretch {
	sum := t.Nodes[s.first].label + t.Nodes[s.last].label
	count := 0
	for u := s.first; ; count++ {
		t.bound(count)
		t.save(u)
		n := &t.Nodes[u]
		n.Link[Next], n.Link[Prev] = n.Link[Prev], n.Link[Next]
		n.Leg[Next], n.Leg[Prev] = n.Leg[Prev], n.Leg[Next]
		n.label = sum - n.label
		if u == s.last {
			break
		}
		u = n.Link[Prev]
	}
	t.Work += count / 6
	return stretch{s.last, s.first}
}

// reverse makes the 2-opt move that reverses a stretch or, with symmetric costs, the rest of the
// ring if that is shorter. It reports false, and does nothing, if the move is too long.
func (t *Tour) reverse(s stretch) bool {
	rest := stretch{t.Nodes[s.last].Link[Next], t.Nodes[s.first].Link[Prev]}
	if t.Symmetric && t.span(rest) < t.span(s) {
		s, rest = rest, s
	}
	if !t.within(t.span(s), maxStretch) {
		return false
	}
	t.Cost -= t.Nodes[s.first].Leg[Prev] + t.Nodes[s.last].Leg[Next]
	s = t.turn(s)
	if !t.Symmetric {
		for u, steps := s.first, 0; u != s.last; u, steps = t.Nodes[u].Link[Next], steps+1 {
			t.bound(steps)
			v := t.Nodes[u].Link[Next]
			leg := t.Leg(u, v)
			t.Cost += leg - t.Nodes[u].Leg[Next]
			t.join(u, v, leg)
		}
	}
	t.relink(rest.last, s.first)
	t.relink(s.last, rest.first)
	t.check.moved(t, "reverse")
	return true
}

// exchange makes a 3-opt move. The ring is x, y, z along the given side; it becomes y, x, z,
// with x reversed if turned is set, which needs symmetric costs. It reports false, and does
// nothing, if the move is too long.
func (t *Tour) exchange(x, y, z stretch, side int, turned bool) bool {
	if side == Prev {
		y, z = z, y
	}
	spanX, spanY, spanZ := t.span(x), t.span(y), t.span(z)
	longest := min(spanX, spanY, spanZ)
	if turned {
		longest = min(spanX, spanY+spanZ)
	}
	if !t.within(longest, maxStretch) {
		return false
	}
	t.Cost -= t.Nodes[x.last].Leg[Next] + t.Nodes[y.last].Leg[Next] + t.Nodes[z.last].Leg[Next]
	switch {
	case turned && spanX > spanY+spanZ:
		// Reversing y and z where they stand gives the same ring, the other way round.
		y, z = t.turn(y), t.turn(z)
		t.chain(x, y, z)
		t.check.moved(t, "exchange")
		return true
	case turned:
		x = t.turn(x)
	}
	t.chain(y, x, z)
	switch min(spanX, spanY, spanZ) {
	case spanX:
		t.respread(x)
	case spanY:
		t.respread(y)
	default:
		t.respread(z)
	}
	t.check.moved(t, "exchange")
	return true
}

func (t *Tour) chain(a, b, c stretch) {
	t.relink(a.last, b.first)
	t.relink(b.last, c.first)
	t.relink(c.last, a.first)
}

// respread labels a stretch that has moved.
func (t *Tour) respread(s stretch) {
	count := uint64(1)
	for u := s.first; u != s.last; u = t.Nodes[u].Link[Next] {
		t.bound(int(count))
		count++
	}
	t.Work += int(count / 6)
	t.spread(t.Nodes[s.first].Link[Prev], t.Nodes[s.last].Link[Next], count)
}

// Swap cuts the ring on the Next side of three different nodes and joins it in the other order,
// whatever that costs. It reports false if a link is fixed or the move is too long.
func (t *Tour) Swap(a, b, c int32) bool {
	t.AssertOn(a, b, c)
	if !t.Between(a, b, c, Next) {
		b, c = c, b
	}
	na, nb, nc := &t.Nodes[a], &t.Nodes[b], &t.Nodes[c]
	return na.Leg[Next]+nb.Leg[Next]+nc.Leg[Next] >= 0 &&
		t.exchange(stretch{na.Link[Next], b}, stretch{nb.Link[Next], c}, stretch{nc.Link[Next], a}, Next, false)
}
