package mission

import (
	"fmt"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
)

// visitAlong visits every site, planned or not, that the track from a to b passes, and starts
// or stops the clock at those that take time.
func (m *Mission) visitAlong(a, b op.Point) {
	if m.suspended != "" {
		return
	}
	radius := max(m.settings.VisitRadius, 1e-6)
	for id := range m.sites.dwell {
		// Jitter across the edge does not start the wait again.
		if s := m.sites.byID[id]; s == nil || m.gap(s, b, b) > radius+m.vehicle.odometer.Tolerance() {
			delete(m.sites.dwell, id)
		}
	}
	// A site ashore is served from as far as one radius away.
	for _, s := range m.sites.near(a, b, 2*radius) {
		_, begun := m.sites.dwell[s.ID]
		switch {
		case s.done || begun:
		case s.ServiceTime == 0 && m.gap(s, a, b) <= radius:
			m.visit(s)
		case s.ServiceTime > 0 && m.gap(s, b, b) <= radius:
			m.sites.dwell[s.ID] = 0
			m.vehicle.turning = true
		}
	}
	m.finishServices()
}

// gap is how near the track from a to b comes to a site. A target ashore is also reached within
// half the radius of the water that serves it, as no helm could hit the sliver within the whole radius.
func (m *Mission) gap(s *site, a, b op.Point) float64 {
	gap := track.Offset(s.Position, a, b)
	if ahead := m.route.approach.ahead; s.ID == m.route.target() && len(ahead) > 0 && m.route.stops[0].Position == s.Position {
		gap = min(gap, 2*track.Offset(ahead[len(ahead)-1], a, b))
	}
	return gap
}

// serve credits the stays under way with the time that has passed. While the pose is stale that is put
// off, since only the next pose can show that the vehicle has stayed.
func (m *Mission) serve() {
	for id := range m.sites.dwell {
		m.sites.dwell[id] += m.vehicle.unserved
	}
	m.vehicle.unserved = 0
}

// finishServices visits the sites at which the vehicle has stayed for long enough.
func (m *Mission) finishServices() {
	if len(m.sites.dwell) == 0 {
		return
	}
	// The list, unlike the map, gives the same order on every run.
	for _, s := range m.sites.near(m.vehicle.at, m.vehicle.at, 2*m.settings.VisitRadius+m.vehicle.odometer.Tolerance()) {
		if stayed, ok := m.sites.dwell[s.ID]; ok && !s.done && stayed.Seconds() >= s.ServiceTime {
			m.visit(s)
		}
	}
}

func (m *Mission) visit(s *site) {
	l := &m.sites
	l.visits, l.visited[s.ID] = append(l.visits, s.ID), true
	l.reward += s.Reward
	delete(l.skipped, s.ID)
	m.vehicle.turning = m.vehicle.turning || s.ID == m.route.target()
	m.notify(Notice{Kind: Visited, Site: s.Site, Text: fmt.Sprintf("visited %q, reward %g", s.ID, s.Reward)})
	m.retire(s)
}

// retire takes a site out of the running.
func (m *Mission) retire(s *site) {
	s.done = true
	delete(m.sites.dwell, s.ID)
	m.sites.revision++
	m.revision++
	m.relink, m.saved.urgent = true, true
	if m.settings.Horizon > 0 {
		m.solver.ask(soon)
	}
}

func (m *Mission) serving() bool {
	_, ok := m.sites.dwell[m.route.target()]
	return ok
}
