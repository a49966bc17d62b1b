package local

import (
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Shortening is a 2-opt or 3-opt move that lowers the cost.
//
// Its search follows Lin and Kernighan (1973), to a depth of three links: break t1–t2, join
// t2–t3, break t3–t4, join t4–t5, break t5–t6 and close with t6–t1, going on only while
// what was broken outweighs what was joined.
type Shortening struct {
	Saving float64

	twoOpt   bool
	reversal tour.Reversal
	exchange tour.Exchange
}

// Breadth is how many neighbours that are in the ring are tried at each depth. With no Second, it is 2-opt alone.
type Breadth struct{ First, Second int }

// Usual is the breadth of the local search.
var Usual = Breadth{tuning.FirstBreadth, tuning.SecondBreadth}

// Apply makes the move.
func (m *Shortening) Apply(t *tour.Tour) {
	if m.twoOpt {
		m.reversal.Apply(t)
	} else {
		m.exchange.Apply(t)
	}
}

// Find looks for a move that breaks a link of t2, which must be in the ring.
func (m *Shortening) Find(t *tour.Tour, t2 int32, breadth Breadth) bool {
	t.AssertOn(t2)
	t.Work++
	if !t.Symmetric {
		return m.findDirected(t, t2, breadth)
	}
	return m.findAlong(t, t2, tour.Next, breadth) || m.findAlong(t, t2, tour.Prev, breadth)
}

func (m *Shortening) takeReversal(t *tour.Tour, saving float64, s tour.Segment) bool {
	m.Saving, m.twoOpt, m.reversal = saving, true, tour.Reversal{Segment: s}
	return m.reversal.Short(t)
}

func (m *Shortening) takeExchange(t *tour.Tour, saving float64, x, y, z tour.Segment, side int, turned bool) bool {
	m.Saving, m.twoOpt, m.exchange = saving, false, tour.Exchange{X: x, Y: y, Z: z, Side: side, Turned: turned}
	return m.exchange.Short(t)
}

// opening is a move as far as its second broken link. t2 lies on the given side of t1.
type opening struct {
	t1, t2, t3, t4 int32
	side           int
	gain           float64
}

func (m *Shortening) findAlong(t *tour.Tour, t2 int32, side int, breadth Breadth) bool {
	side &= 1
	back := side ^ 1
	n2 := &t.Nodes[t2]
	t1, tries := n2.Link[back], breadth.First
	for _, near := range t.Near(t2) {
		gain, t3 := n2.Leg[back]-near.Key, near.Item
		if gain <= t.Epsilon {
			break
		}
		n3 := &t.Nodes[t3]
		if n3.State != tour.On || t3 == n2.Link[side] || t3 == t1 {
			continue
		}
		t.Work++
		if t.Symmetric {
			o := opening{t1, t2, t3, n3.Link[back], side, gain + n3.Leg[back]}
			if saving := o.gain - t.Leg(o.t4, t1); saving > t.Epsilon && m.takeReversal(t, saving, tour.Along(t2, o.t4, side)) ||
				m.closeReversed(t, &o, breadth.Second) {
				return true
			}
		}
		if o := (opening{t1, t2, t3, n3.Link[side], side, gain + n3.Leg[side]}); m.closeSplit(t, &o, breadth.Second) {
			return true
		}
		if tries--; tries == 0 {
			break
		}
	}
	return false
}

// closeReversed goes on from an opening in which t4 comes before t3, as in a 2-opt move.
func (m *Shortening) closeReversed(t *tour.Tour, o *opening, tries int) bool {
	side := o.side & 1
	along := func(from, to int32) tour.Segment { return tour.Along(from, to, side) }
	for _, near := range t.Near(o.t4) {
		gain, t5 := o.gain-near.Key, near.Item
		if gain <= t.Epsilon || tries == 0 {
			break
		}
		n5 := &t.Nodes[t5]
		if n5.State != tour.On || t5 == o.t3 || t5 == o.t1 {
			continue
		}
		tries--
		inside, toT6 := t.Between(o.t2, t5, o.t4, side), side^1
		if inside {
			toT6 = side
		}
		t6 := n5.Link[toT6]
		if t6 == o.t4 {
			continue
		}
		switch saving := gain + n5.Leg[toT6] - t.Leg(t6, o.t1); {
		case saving <= t.Epsilon:
		case inside && m.takeExchange(t, saving, along(o.t2, t5), along(t6, o.t4), along(o.t3, o.t1), side, true),
			!inside && m.takeExchange(t, saving, along(o.t3, t6), along(t5, o.t1), along(o.t2, o.t4), side, true):
			return true
		}
	}
	return false
}

// closeSplit goes on from an opening in which t4 comes after t3. That leaves t2 to t3 a ring of
// its own, which the third link must break.
func (m *Shortening) closeSplit(t *tour.Tour, o *opening, tries int) bool {
	side := o.side & 1
	along := func(from, to int32) tour.Segment { return tour.Along(from, to, side) }
	for _, near := range t.Near(o.t4) {
		gain, t5 := o.gain-near.Key, near.Item
		if gain <= t.Epsilon || tries == 0 {
			break
		}
		n5 := &t.Nodes[t5]
		if n5.State != tour.On || t5 == o.t3 || !t.Between(o.t2, t5, o.t3, side) {
			continue
		}
		tries--
		rest, t6 := along(o.t4, o.t1), n5.Link[side]
		if saving := gain + n5.Leg[side] - t.Leg(t6, o.t1); saving > t.Epsilon &&
			m.takeExchange(t, saving, along(o.t2, t5), along(t6, o.t3), rest, side, false) {
			return true
		}
		if t6 = n5.Link[side^1]; !t.Symmetric || t5 == o.t2 {
			continue
		}
		if saving := gain + n5.Leg[side^1] - t.Leg(t6, o.t1); saving > t.Epsilon &&
			m.takeExchange(t, saving, rest, along(o.t2, t6), along(t5, o.t3), side, true) {
			return true
		}
	}
	return false
}
