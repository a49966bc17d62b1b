package mapping

import "math"

// Temperatures are shares of what a correlation length of track gains.
const shapeHot, shapeCold = 0.3, 0.01

const reversals = 0.1 // of the moves

func cooled(hot, cold, progress float64) float64 { return hot * math.Pow(cold/hot, progress) }

// shape anneals the routes on the proxy.
func (c *chain) shape(e effort) {
	const batch = 32
	var m move
	for done, progress := 0, e.progress(0); progress < 1; progress = e.progress(done) {
		temperature := cooled(shapeHot, shapeCold, progress)
		for range batch {
			c.step(&m, temperature)
		}
		done += batch / shapeMoves
	}
}

func (c *chain) step(m *move, temperature float64) {
	const mostSites = 3
	k, rank := c.pick()
	t := &c.tracks[k]
	m.from, m.to = rank, min(rank+1+c.random.IntN(mostSites+1), len(t.path)-1)
	var gain float64
	if c.random.Float64() < reversals {
		if !c.reverse(t, m) || !t.price(m) {
			return
		}
		gain = c.tryReversal(t, m)
	} else {
		if !c.vary(t, m, max(t.pitch, cooled(2, 0.3, c.random.Float64()))) || !t.price(m) {
			return
		}
		t.narrow(m)
		gain = c.try(t, m)
	}
	if gain-t.toll(m)+c.heat(t, temperature) > 0 && c.apply(t, m) {
		c.proxy.keep()
	}
}

// narrow takes from a move the legs at its ends that it does not change.
func (t *track) narrow(m *move) {
	for len(m.path) > 2 && m.to-m.from > 1 && m.path[len(m.path)-2] == t.path[m.to-1] {
		m.to, m.path = m.to-1, m.path[:len(m.path)-1]
	}
	for len(m.path) > 2 && m.to-m.from > 1 && m.path[1] == t.path[m.from+1] {
		m.from, m.path = m.from+1, append(m.path[:0], m.path[1:]...)
	}
}
