// Package peers answers which sites are left to the other vehicles of a fleet. It owns what they have said,
// and the deal. There is no master: each vehicle sends its whole state, and settles claims by the same rule.
//
// All that a peer can do is to keep sites from this vehicle's route, so none can cost it its way home.
package peers

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is a vehicle's place in a fleet.
type Config struct {
	Fleet           string // a vehicle with no fleet is alone
	Period, Timeout time.Duration
	Gather          time.Duration // the longest wait at the start
	Separation      float64
	Solver          planner.Options
}

// Self is how this vehicle stands.
type Self struct {
	Available  bool // it takes sites
	OnStation  bool // at the first of its route
	Position   op.Point
	End        op.End
	Model      *travel.Model // for a departure now
	Geographic bool          // the sites are
	Budget     float64       // that a route may use
	ReturnIn   float64
	Elapsed    float64 // since its departure
	Route      []string
	// WholeRoute says that the route has all that the vehicle means to visit, which with a horizon it does not.
	WholeRoute bool
	Solves     uint64
	Solving    bool
	Window     func(op.Site) op.Site
	// Declined has the [Digest] of each rendezvous that it has given up.
	Declined []uint32
	// Worth is nil if rewards add up. Otherwise it gives the source of a deal's objective.
	Worth func() func() *mapping.Objective
}

// Fleet is one vehicle's view of the others.
type Fleet struct {
	log    *notice.Log
	list   *sites.List
	config Config
	name   string
	key    key

	now, deaf float64 // the latter is until when nothing is heard
	lead      float64 // of the fleet's clock over this vehicle's
	survey    *survey // nil until the first review
	roll      roll
	deal      deal
	dealer    dealer
	voice     voice

	reviewed float64
	dirty    bool // there is news since
	adopted  bool // a deal has been, since
}

// New has heard nobody.
func New(log *notice.Log, list *sites.List, name string) *Fleet {
	return &Fleet{log: log, list: list, name: name, key: keyOf(name), roll: roll{log: log, beats: map[key]beat{}}, dirty: true, voice: voice{sent: math.Inf(-1)}}
}

// Configure takes effect at the next review.
func (f *Fleet) Configure(c Config) { f.config, f.dirty = c, true }

// SetBoot gives a number that tells this run of the vehicle's computer from others.
func (f *Fleet) SetBoot(boot uint32) { f.voice.boot = boot }

// Elapse lets time pass.
func (f *Fleet) Elapse(step time.Duration) { f.now += step.Seconds() }

// Reset forgets the others. Nothing is heard for a period, so that vehicles which are reset together do not bring back each other's visits.
func (f *Fleet) Reset() {
	f.roll = roll{log: f.log, beats: map[key]beat{}}
	f.deal, f.dealer, f.lead, f.deaf, f.dirty = deal{}, dealer{}, 0, f.now+f.config.Period.Seconds(), true
}

// Lead is the seconds by which the first of the fleet departed before this vehicle.
func (f *Fleet) Lead() float64 { return f.lead }

// Due says whether it is time for [Fleet.Review].
func (f *Fleet) Due() bool {
	return f.dirty || f.now >= f.reviewed+min(1, f.config.Period.Seconds()/sendsPerPeriod)
}

// Hear takes a message, in any order and any number of times. It gives the sites that the message newly shows to be visited.
func (f *Fleet) Hear(m *Message, elapsed float64) (sampled []*sites.Entry, err error) {
	own := m.Name == f.name && m.Boot == f.voice.boot
	if own || m.Fleet != Digest(f.config.Fleet) || f.survey == nil || f.now < f.deaf {
		return nil, nil
	}
	if err := m.validate(); err != nil {
		return nil, fmt.Errorf("a message from %.30q: %w", m.Name, err)
	}
	p, err := f.roll.find(m.Name)
	if err != nil || !p.isNews(m) {
		return nil, err
	}
	f.index(f.survey.frame)
	if p.came = f.now; p.key == f.key {
		f.roll.differ(p, "its name cannot be told from this vehicle's: give each its own vehicle_name")
		return nil, nil
	}
	if why := f.survey.difference(m); why != "" {
		f.roll.differ(p, why)
		return nil, nil
	}
	f.roll.welcome(p, m, f.survey, f.now)
	f.follow(m, elapsed)
	for site, e := range f.survey.entries {
		if p.sites[site] == visited && !f.list.Shared().Sampled(e) {
			sampled = append(sampled, e)
		}
	}
	if p.swaps >= mostSwaps || slices.ContainsFunc(f.roll.peers, func(q *peer) bool { return q != p && q.live && q.key == p.key }) {
		p.swaps = 0
		f.log.Warn(notice.PeerDiffers, "two vehicles cannot be told apart by the name %q: give each its own vehicle_name", p.name)
	}
	return sampled, nil
}

// follow takes what a message says of the whole fleet: its clock, the deal, and how far this vehicle had counted before a restart.
func (f *Fleet) follow(m *Message, elapsed float64) {
	const slight = 1 // seconds
	if lead := float64(m.Clock) - elapsed; lead > f.lead+slight {
		f.lead = lead
	}
	var members []key
	for _, member := range m.Members {
		if members = append(members, key(member>>16)); key(member>>16) == f.key {
			f.voice.sequence += uint32(max(0, int16(uint16(member)-uint16(f.voice.sequence))))
		}
	}
	if f.dirty = true; f.deal.before(m.Round, m.Deal) {
		f.adopt(deal{round: m.Round, id: m.Deal, members: members, owners: unpackAll(m.Owners, ownerBits(len(members)), len(f.survey.entries))})
	}
}

func (f *Fleet) adopt(d deal) {
	d.adopted = f.now
	f.deal, f.adopted, f.dirty = d, true, true
	share := 0
	for site, e := range f.survey.entries {
		if d.owns(f.key, site) && !f.list.Shared().Sampled(e) {
			share++
		}
	}
	if len(d.members) > 1 {
		f.log.Tell(notice.Peer, "the sites are shared out among %d vehicles, and this one has %d", len(d.members), share)
	}
}

// index numbers the sites again, if they have changed.
func (f *Fleet) index(in frame) {
	old := f.survey
	if old != nil && old.layout == f.list.Shared().Layout() && old.frame == in {
		return
	}
	f.survey = newSurvey(f.list.Shared(), in)
	f.deal.owners = f.survey.renumber(old, f.deal.owners)
	for _, p := range f.roll.peers {
		p.sites = f.survey.renumber(old, p.sites)
	}
}

// Review gives up the peers that have been silent for too long, and settles the claims.
func (f *Fleet) Review(self *Self) Change {
	f.reviewed, f.dirty = f.now, false
	datum, hasDatum := self.Model.Datum()
	f.index(frame{datum, hasDatum, self.Geographic && hasDatum})
	f.roll.expire(f.now-f.config.Timeout.Seconds(), f.config.Timeout.Seconds())
	c := f.newArbiter(self).settle()
	// A route through a field changes some of its sites at each solve. If that made the others solve, none would ever rest.
	c.Freed = c.Freed && (self.Worth == nil || len(self.Route) == 0)
	if f.adopted {
		if f.adopted, c.Freed, f.deal.solves = false, true, self.Solves+1; self.Solving {
			f.deal.solves++
		}
	}
	f.dealer.review(f, self)
	f.dealer.gather(f, self)
	return c
}

// Deserted says whether there are other guests of a rendezvous, and each has declined one of its ids. No names means every vehicle.
func (f *Fleet) Deserted(guests []string, ids ...string) bool {
	others := 0
	for _, p := range f.roll.peers {
		if p.last.Name == "" || len(guests) > 0 && !slices.Contains(guests, p.name) {
			continue
		}
		if others++; !slices.ContainsFunc(ids, func(id string) bool { return slices.Contains(p.last.Declined, Digest(id)) }) {
			return false
		}
	}
	return others > 0 && others >= len(guests)-1
}

// Status is how the fleet stands.
type Status struct {
	Heard, Lost []string
	Fault       error // why some vehicles are not shared with
}

// Status is the zero value for a vehicle that has heard nobody.
func (f *Fleet) Status() (s Status) {
	for _, p := range f.roll.peers {
		switch {
		case p.differs != "":
			s.Fault = errors.Join(s.Fault, fmt.Errorf("%q: %s", p.name, p.differs))
		case p.live:
			s.Heard = append(s.Heard, p.name)
		case p.last.Name != "":
			s.Lost = append(s.Lost, p.name)
		}
	}
	return s
}
