package mission

import (
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/orienteer/orienteer/planner/op"
)

// SkippedByOperator is the reason for a site given to [Mission.MarkSkipped].
const SkippedByOperator op.Reason = "skipped_by_operator"

type site struct {
	op.Site
	done    bool      // visited or skipped by the operator
	reason  op.Reason // why it would be left out; empty until a solve has weighed it
	cluster int
}

// siteList is the sites as last given, and what has become of each id.
type siteList struct {
	given, geographic bool
	all               []*site
	byID              map[string]*site
	deep              int // how many are not at the surface
	revision          uint64
	frozen            []op.Site // a copy of all for snapshots; nil after a change

	// These outlast the list, so that a site that comes again stays done.
	visits  []string // in order; only ever appended to
	visited map[string]bool
	skipped map[string]bool
	reward  float64

	dwell  map[string]time.Duration // time spent so far at the sites that the vehicle is at
	nearby []*site                  // every site still to do that a step within reach of centre can visit
	centre op.Point
	reach  float64
}

func newSiteList() siteList {
	return siteList{byID: map[string]*site{}, visited: map[string]bool{}, skipped: map[string]bool{}, dwell: map[string]time.Duration{}}
}

// SetSites replaces the whole list. Sites are known by id: one that was visited stays visited,
// and the same list again changes nothing.
func (m *Mission) SetSites(sites []op.Site) error {
	if err := m.checkSites(sites, len(sites)); err != nil {
		return err
	}
	l := &m.sites
	if l.given && len(sites) == len(l.all) && !slices.ContainsFunc(sites, l.differs) {
		return nil
	}
	old := l.byID
	l.all, l.byID, l.deep = make([]*site, 0, len(sites)), make(map[string]*site, len(sites)), 0
	for _, s := range sites {
		l.put(s, old[s.ID])
	}
	m.saved.urgent = true
	m.sitesChanged(true)
	return nil
}

// UpdateSites adds sites, or changes those with the same id.
func (m *Mission) UpdateSites(sites []op.Site) error {
	l := &m.sites
	total := len(l.all)
	for _, s := range sites {
		if l.byID[s.ID] == nil {
			total++
		}
	}
	if err := m.checkSites(sites, total); err != nil {
		return err
	}
	if !slices.ContainsFunc(sites, l.differs) {
		return nil
	}
	onRoute := false
	for _, s := range sites {
		if rank := m.route.rank(s.ID); rank >= 0 {
			// A new reward cannot make the route infeasible, so a flood of them need not each reprice it.
			rewarded := m.route.stops[rank].Site
			rewarded.Reward = s.Reward
			m.rescore, onRoute = true, onRoute || rewarded != s || s.Reward == 0
		}
		l.put(s, l.byID[s.ID])
	}
	m.sitesChanged(onRoute)
	return nil
}

// SetGeographic says whether the sites were given as latitude and longitude, which decides
// how the end setting is read. Call it before [Mission.SetSites].
func (m *Mission) SetGeographic(geographic bool) {
	if geographic != m.sites.geographic {
		m.sites.geographic = geographic
		m.problemChanged()
	}
}

func (m *Mission) checkSites(sites []op.Site, total int) error {
	if total > m.settings.MaxSites {
		return fmt.Errorf("%d sites are more than max_sites, %d", total, m.settings.MaxSites)
	}
	for i := range sites {
		if !utf8.ValidString(sites[i].ID) { // it would not come back the same from the state file
			return fmt.Errorf("site %.60q: the id is not UTF-8", sites[i].ID)
		}
	}
	return op.ValidateSites(sites)
}

func (m *Mission) sitesChanged(onRoute bool) {
	l := &m.sites
	l.given, l.frozen = true, nil
	l.revision++
	l.forgetNearby()
	m.relink = m.relink || onRoute
	m.level()
	m.solver.ask(urgently)
	if m.vehicle.seen {
		m.visitAlong(m.vehicle.at, m.vehicle.at)
	}
	had := len(m.route.stops)
	m.review()
	m.solver.undecided = m.solver.undecided || had > 0 && len(m.route.stops) == 0
}

func (l *siteList) differs(s op.Site) bool {
	known := l.byID[s.ID]
	return known == nil || known.Site != s
}

// put lists a site. It keeps the entry that the id had, if any, to which a running solve refers.
func (l *siteList) put(s op.Site, entry *site) {
	if entry == nil {
		entry = &site{done: l.visited[s.ID] || l.skipped[s.ID], cluster: -1}
	}
	if l.byID[s.ID] == nil {
		l.all, l.byID[s.ID] = append(l.all, entry), entry
	} else if entry.Position.Z != 0 {
		l.deep--
	}
	if s.Position.Z != 0 {
		l.deep++
	}
	if s.Required && !entry.Required {
		entry.reason = "" // not yet missed
	}
	entry.Site = s
}

// refresh gives the stops whose sites are still worth a visit, as those sites now are.
func (l *siteList) refresh(stops []stop) []stop {
	fresh := make([]stop, 0, len(stops))
	for _, at := range stops {
		s := l.byID[at.ID]
		if s != nil && !s.done && (s.Required || s.Reward > 0 || at.Reward == 0 && !at.Required) {
			at.Site = s.Site
			fresh = append(fresh, at)
		}
	}
	return fresh
}

// toServe is a site with only the service time that it still needs.
func (l *siteList) toServe(s op.Site) op.Site {
	if s.ServiceTime > 0 {
		s.ServiceTime = max(0, s.ServiceTime-l.dwell[s.ID].Seconds())
	}
	return s
}

func (l *siteList) forgetNearby() { l.reach = -1 }

// near lists at least the sites within radius of the line from a to b. It looks through all the
// sites only when the vehicle has left the neighbourhood that it last listed.
func (l *siteList) near(a, b op.Point, radius float64) []*site {
	const neighbourhood = 50 // metres
	if max(l.centre.Distance(a), l.centre.Distance(b))+radius > l.reach {
		l.centre, l.reach, l.nearby = b, a.Distance(b)+2*radius+neighbourhood, l.nearby[:0]
		for _, s := range l.all {
			if !s.done && s.Position.Distance(b) <= l.reach {
				l.nearby = append(l.nearby, s)
			}
		}
	}
	return l.nearby
}
