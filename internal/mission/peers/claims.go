package peers

import (
	"slices"

	"github.com/orienteer/orienteer/internal/mission/sites"
)

// gracePeriods is for how long a new deal overrules the claims of a peer that has yet to take it up.
const gracePeriods = 12

// deal is a sharing out of the sites. Every vehicle passes on the latest that it knows.
type deal struct {
	round, id uint32
	members   []key
	owners    []uint8 // by site: one more than an index of members, or zero; nil if there is no deal
	adopted   float64
	solves    uint64 // how many the mission will have had, once it has planned for its share
}

func (d *deal) before(round, id uint32) bool { return d.round < round || d.round == round && d.id < id }

// knownTo says whether a peer went by the deal when it last spoke.
func (d *deal) knownTo(p *peer) bool { return p.last.Round == d.round && p.last.Deal == d.id }

// owns says whether a site was dealt to a vehicle.
func (d *deal) owns(k key, site int) bool {
	return d.isDealt(site) && d.members[d.owners[site]-1] == k
}

func (d *deal) isDealt(site int) bool { return d.owners != nil && d.owners[site] > 0 }

// arbiter is the fixed rule by which claims settle, at one moment. Each vehicle applies it to what it has heard.
type arbiter struct {
	*Fleet
	self     *Self
	mine     []bool // by site
	station  int    // the site that this vehicle is at, or -1
	inGrace  bool
	reserves []bool // by member: the sites dealt to it are kept for it, claimed or not
}

func (f *Fleet) newArbiter(self *Self) *arbiter {
	a := &arbiter{Fleet: f, self: self, mine: make([]bool, len(f.survey.entries)), station: -1, inGrace: f.now < f.graceEnds()}
	for rank, id := range self.Route {
		if site, listed := f.survey.numbers[id]; listed && self.Available {
			if a.mine[site] = true; rank == 0 && self.OnStation {
				a.station = site
			}
		}
	}
	for _, k := range f.deal.members {
		p := f.roll.withKey(k)
		answered := p != nil && (f.deal.knownTo(p) && p.last.is(Settled) || f.ignoresDeal(p))
		a.reserves = append(a.reserves, k != f.key && f.isAtWork(k) && !answered)
	}
	return a
}

func (f *Fleet) graceEnds() float64 { return f.deal.adopted + gracePeriods*f.config.Period.Seconds() }

// ignoresDeal says whether a peer is heard, but does not hear.
func (f *Fleet) ignoresDeal(p *peer) bool { return !f.deal.knownTo(p) && p.heard > f.graceEnds() }

// isAtWork says whether another vehicle is alive, as far as anyone knows, and has not withdrawn.
func (f *Fleet) isAtWork(k key) bool {
	p := f.roll.withKey(k)
	last, known := f.roll.beats[k]
	return known && last.at >= f.now-f.config.Timeout.Seconds() && (p == nil || p.last.is(Available))
}

func (a *arbiter) isReserved(site int) bool {
	return a.deal.isDealt(site) && a.reserves[a.deal.owners[site]-1]
}

// prevails says whether a peer's claim keeps this vehicle from a site.
func (a *arbiter) prevails(p *peer, site int) bool {
	there := p.last.is(OnStation) && len(p.route) > 0 && p.route[0] == a.survey.entries[site].ID
	switch known := a.deal.knownTo(p); {
	case there != (site == a.station):
		return there
	case there:
	case !known && a.inGrace && a.deal.isDealt(site):
		return !a.deal.owns(a.key, site)
	case !known && !a.inGrace, !a.mine[site], a.deal.owns(p.key, site):
		return true
	case a.deal.owns(a.key, site):
		return false
	}
	return p.name < a.name
}

func (a *arbiter) isHeld(site int) bool {
	return a.isReserved(site) && site != a.station ||
		slices.ContainsFunc(a.roll.peers, func(p *peer) bool { return p.live && p.sites[site] == claimed && a.prevails(p, site) })
}

// Change is what the others' news means for a vehicle's own plan.
type Change struct {
	Lost  bool // its route has sites that it is not to visit
	Freed bool // there are sites that it may now visit
}

// settle marks each site that is left to another vehicle.
func (a *arbiter) settle() (c Change) {
	planned := make(map[*sites.Entry]bool, len(a.self.Route))
	for _, id := range a.self.Route {
		planned[a.list.Find(id)] = true
	}
	for site, e := range a.survey.entries {
		if held := a.isHeld(site); a.list.Shared().Hold(e, held) {
			c.Lost, c.Freed = c.Lost || held && planned[e], c.Freed || !held
		}
	}
	return c
}
