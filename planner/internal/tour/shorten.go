package tour

// The search follows Lin and Kernighan (1973), to a depth of three links: break t1–t2, join
// t2–t3, break t3–t4, join t4–t5, break t5–t6 and close with t6–t1, going on only while
// what was broken outweighs what was joined.

// Breadth is how many neighbours that are in the ring Shorten tries at each depth.
type Breadth struct{ First, Second int }

// Shorten makes one move that breaks a link of t2 and lowers the cost, if it finds one.
// With no second breadth it tries 2-opt alone. t2 must be in the ring.
func (t *Tour) Shorten(t2 int32, breadth Breadth) bool {
	t.AssertOn(t2)
	t.Work++
	if !t.Symmetric {
		return t.shortenDirected(t2, breadth)
	}
	return t.shortenAlong(t2, Next, breadth) || t.shortenAlong(t2, Prev, breadth)
}

// opening is a move as far as its second broken link. t2 lies on the given side of t1.
type opening struct {
	t1, t2, t3, t4 int32
	side           int
	gain           float64
}

func (t *Tour) shortenAlong(t2 int32, side int, breadth Breadth) bool {
	side &= 1
	back := side ^ 1
	n2 := &t.Nodes[t2]
	t1, tries := n2.Link[back], breadth.First
	for _, near := range t.Near(t2) {
		gain, t3 := n2.Leg[back]-near.Key, near.Item
		if gain <= t.Slop {
			break
		}
		n3 := &t.Nodes[t3]
		if n3.State != On || t3 == n2.Link[side] || t3 == t1 {
			continue
		}
		t.Work++
		if t.Symmetric {
			o := opening{t1, t2, t3, n3.Link[back], side, gain + n3.Leg[back]}
			if o.gain-t.Leg(o.t4, t1) > t.Slop && t.reverse(along(t2, o.t4, side)) || t.closeReversed(&o, breadth.Second) {
				return true
			}
		}
		if o := (opening{t1, t2, t3, n3.Link[side], side, gain + n3.Leg[side]}); t.closeSplit(&o, breadth.Second) {
			return true
		}
		if tries--; tries == 0 {
			break
		}
	}
	return false
}

// closeReversed goes on from an opening in which t4 comes before t3, as in a 2-opt move.
func (t *Tour) closeReversed(o *opening, tries int) bool {
	side := o.side & 1
	for _, near := range t.Near(o.t4) {
		gain, t5 := o.gain-near.Key, near.Item
		if gain <= t.Slop || tries == 0 {
			break
		}
		n5 := &t.Nodes[t5]
		if n5.State != On || t5 == o.t3 || t5 == o.t1 {
			continue
		}
		tries--
		inside, toT6 := t.Between(o.t2, t5, o.t4, side), side^1
		if inside {
			toT6 = side
		}
		t6 := n5.Link[toT6]
		if t6 == o.t4 || gain+n5.Leg[toT6]-t.Leg(t6, o.t1) <= t.Slop {
			continue
		}
		if inside && t.exchange(along(o.t2, t5, side), along(t6, o.t4, side), along(o.t3, o.t1, side), side, true) ||
			!inside && t.exchange(along(o.t3, t6, side), along(t5, o.t1, side), along(o.t2, o.t4, side), side, true) {
			return true
		}
	}
	return false
}

// closeSplit goes on from an opening in which t4 comes after t3. That leaves t2 to t3 a ring of
// its own, which the third link must break.
func (t *Tour) closeSplit(o *opening, tries int) bool {
	side := o.side & 1
	for _, near := range t.Near(o.t4) {
		gain, t5 := o.gain-near.Key, near.Item
		if gain <= t.Slop || tries == 0 {
			break
		}
		n5 := &t.Nodes[t5]
		if n5.State != On || t5 == o.t3 || !t.Between(o.t2, t5, o.t3, side) {
			continue
		}
		tries--
		rest := along(o.t4, o.t1, side)
		if t6 := n5.Link[side]; gain+n5.Leg[side]-t.Leg(t6, o.t1) > t.Slop &&
			t.exchange(along(o.t2, t5, side), along(t6, o.t3, side), rest, side, false) {
			return true
		}
		if t6 := n5.Link[side^1]; t.Symmetric && t5 != o.t2 && gain+n5.Leg[side^1]-t.Leg(t6, o.t1) > t.Slop &&
			t.exchange(rest, along(o.t2, t6, side), along(t5, o.t3, side), side, true) {
			return true
		}
	}
	return false
}

// ShortenAll makes and commits moves all over the ring, until there are none or over is true.
func (t *Tour) ShortenAll(breadth Breadth, over func() bool) {
	const nodesPerReading = 32
	for _, u := range t.Path(nil) {
		t.Wake(u)
	}
	for i := 0; i%nodesPerReading != 0 || !over(); i++ {
		u, ok := t.Pop()
		if !ok {
			break
		}
		if t.Shorten(u, breadth) {
			t.Commit()
		}
	}
	t.ClearQueue()
}
