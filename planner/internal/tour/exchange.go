package tour

import "github.com/orienteer/orienteer/planner/internal/tuning"

// Exchange is the 3-opt move. The ring is X, Y, Z along Side, and becomes Y, X, Z.
type Exchange struct {
	X, Y, Z Segment
	Side    int
	Turned  bool // X is also reversed, which needs symmetric costs
}

// Short says whether the move walks over so few nodes that it may be made.
func (m *Exchange) Short(t *Tour) bool {
	x, y, z := m.X.span(t), m.Y.span(t), m.Z.span(t)
	if m.Turned {
		return within(t, min(x, y+z), tuning.LongestSegment)
	}
	return within(t, min(x, y, z), tuning.LongestSegment)
}

// Apply makes the move, whatever it costs.
func (m *Exchange) Apply(t *Tour) {
	x, y, z := m.X, m.Y, m.Z
	if m.Side == Prev {
		y, z = z, y
	}
	spanX, spanY, spanZ := x.span(t), y.span(t), z.span(t)
	t.Cost -= t.Nodes[x.Last].Leg[Next] + t.Nodes[y.Last].Leg[Next] + t.Nodes[z.Last].Leg[Next]
	if m.Turned && spanX > spanY+spanZ {
		// Reversing y and z where they stand gives the same ring, the other way round.
		closeRing(t, x, y.turn(t), z.turn(t))
		t.check.moved(t, "exchange")
		return
	}
	if m.Turned {
		x = x.turn(t)
	}
	closeRing(t, y, x, z)
	switch min(spanX, spanY, spanZ) {
	case spanX:
		x.relabel(t)
	case spanY:
		y.relabel(t)
	default:
		z.relabel(t)
	}
	t.check.moved(t, "exchange")
}

func closeRing(t *Tour, a, b, c Segment) {
	t.relink(a.Last, b.First)
	t.relink(b.Last, c.First)
	t.relink(c.Last, a.First)
}

// Swap is the exchange that cuts the ring on the Next side of three different nodes.
// There is none if one of those links is fixed, or if the move is too long.
func Swap(t *Tour, a, b, c int32) (m Exchange, ok bool) {
	t.AssertOn(a, b, c)
	if !t.Between(a, b, c, Next) {
		b, c = c, b
	}
	na, nb, nc := &t.Nodes[a], &t.Nodes[b], &t.Nodes[c]
	m = Exchange{X: Segment{na.Link[Next], b}, Y: Segment{nb.Link[Next], c}, Z: Segment{nc.Link[Next], a}}
	return m, na.Leg[Next]+nb.Leg[Next]+nc.Leg[Next] >= 0 && m.Short(t)
}
