package peers

import (
	"encoding/binary"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/notice"
)

// These are in periods.
const (
	// freshPeriods is how lately a vehicle must have been heard to be dealt new sites. Otherwise it keeps those that it has.
	freshPeriods = 6
	// turnPeriods is how long each vehicle waits for the one before it to make a deal that is needed.
	turnPeriods = 3
	// tryPeriods pass between tries at a better deal.
	tryPeriods = 24
)

// worthADeal is the gain, as a share of the reward that is planned, for which a sound deal is replaced.
const worthADeal = 0.01

// dealer decides when this vehicle shares out the sites. Any may; the first by name goes first.
type dealer struct {
	members []key   // that a deal should have
	takers  []*peer // those of the peers among them that can be dealt new sites
	needed  bool    // the deal has other members
	since   float64
	due     bool

	joined              float64 // when the vehicle first took sites
	gathering, gathered bool

	running *Request
	tried   float64
}

func (d *dealer) review(f *Fleet, self *Self) {
	period, rank := f.config.Period.Seconds(), 0
	d.members, d.takers = nil, nil
	if self.Available {
		d.members = append(d.members, f.key)
	}
	for _, p := range f.roll.peers {
		if p.live && p.last.is(Available) && p.heard >= f.now-freshPeriods*period && !f.ignoresDeal(p) && !slices.Contains(d.members, p.key) {
			if d.members, d.takers = append(d.members, p.key), append(d.takers, p); p.name < f.name {
				rank++
			}
		}
	}
	for _, k := range f.deal.members {
		if k != f.key && f.isAtWork(k) && !slices.Contains(d.members, k) {
			d.members = append(d.members, k)
		}
	}
	slices.Sort(d.members)
	d.members = d.members[:min(len(d.members), mostMembers)]
	d.takers = slices.DeleteFunc(d.takers, func(p *peer) bool { return !slices.Contains(d.members, p.key) })

	takesPart := slices.Contains(d.members, f.key) && len(d.members)+len(f.deal.members) > 1
	needed := takesPart && !slices.Equal(d.members, f.deal.members)
	if needed && !d.needed {
		d.since = f.now
	}
	if d.needed = needed; needed {
		d.due = f.now >= max(d.since+float64(rank*turnPeriods)*period, max(d.tried, f.deal.adopted+float64(rank*turnPeriods)*period)+period/sendsPerPeriod)
	} else {
		// What routes through a field have planned cannot be told from their sites, so neither can a better deal.
		d.due = self.Worth == nil && takesPart && rank == 0 && len(d.takers) > 0 && f.now >= max(d.tried, f.deal.adopted)+tryPeriods*period
	}
}

// gather follows the wait of a vehicle that has just come to take sites: for a period, to hear the others, and then for its share.
func (d *dealer) gather(f *Fleet, self *Self) {
	if d.gathered || !self.Available {
		return
	}
	if !d.gathering {
		d.joined = f.now
	}
	waited := f.now - d.joined
	d.gathering = waited < f.config.Gather.Seconds() && (f.now < max(d.joined, f.deaf)+f.config.Period.Seconds() || d.needed || self.Solves < f.deal.solves)
	d.gathered = !d.gathering
}

// Gathering says whether a vehicle that has yet to depart should wait, rather than set out on a route that is about to be another's.
func (f *Fleet) Gathering() bool { return f.dealer.gathering }

// NextDeal hands out a request if one is due and none is out. Its answer must be given to [Fleet.Accept]. It follows a review.
func (f *Fleet) NextDeal(self *Self) *Request {
	d := &f.dealer
	if !d.due || d.running != nil {
		return nil
	}
	d.due, d.running = false, f.newRequest(self)
	return d.running
}

// Accept takes the answer to the last request, unless another deal has come meanwhile.
func (f *Fleet) Accept(a Answer) {
	r, d := a.request, &f.dealer
	if r == nil || r != d.running {
		return
	}
	d.running, d.tried, d.due = nil, f.now, false
	switch {
	case a.err != nil:
		d.tried += tryPeriods * f.config.Period.Seconds()
		d.needed = false
		f.log.Warn(notice.SolverFailed, "the sites could not be shared out, so each vehicle goes by the others' claims: %v", a.err)
	case f.deal.round != r.round || f.deal.id != r.id:
	case r.needed || a.required > r.required || a.required == r.required && a.reward > r.reward*(1+worthADeal):
		id := Digest(string(binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32([]byte(f.name), f.voice.boot), f.voice.sequence)))
		f.adopt(deal{round: r.round + 1, id: id, members: r.members, owners: f.survey.renumber(r.survey, a.owners)})
	}
}
