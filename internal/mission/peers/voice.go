package peers

import (
	"bytes"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// sendsPerPeriod is how many messages a period may have, when there is news.
const sendsPerPeriod = 5

// relayLoss is the seconds that another's clock loses by being passed on, so that two clocks cannot drive each other forwards.
const relayLoss = 5

// voice is what this vehicle has sent.
type voice struct {
	boot, sequence uint32
	sent           float64
	last           Message
}

// Speak gives the message that is due, or nil. It follows a review, and self must show what that has changed.
func (f *Fleet) Speak(self *Self) *Message {
	v, period := &f.voice, f.config.Period.Seconds()
	if f.now < v.sent+period/sendsPerPeriod {
		return nil
	}
	m := f.compose(self)
	same := m.Flags == v.last.Flags && m.Deal == v.last.Deal && bytes.Equal(m.Sites, v.last.Sites) && slices.Equal(m.Declined, v.last.Declined)
	if same && f.now < v.sent+period {
		return nil
	}
	v.sequence, v.sent, v.last = m.Sequence, f.now, m
	return &m
}

// compose makes the next message.
func (f *Fleet) compose(self *Self) Message {
	s, c := f.survey, self.Model.Conditions()
	m := Message{
		Name: f.name, Fleet: Digest(f.config.Fleet), Boot: f.voice.boot, Sequence: f.voice.sequence + 1,
		Latitude: s.datum.Lat, Longitude: s.datum.Lon, SiteCount: uint32(len(s.entries)), IDDigest: s.ids, PlaceDigest: s.places,
		X: float32(self.Position.X), Y: float32(self.Position.Y), Z: float32(self.Position.Z),
		EndX: float32(self.End.Position.X), EndY: float32(self.End.Position.Y),
		Budget: float32(self.Budget), Unit: uint8(max(0, slices.Index(units, c.Unit))),
		Speed: float32(c.Speed), PropulsionPower: float32(c.PropulsionPower), HotelPower: float32(c.HotelLoad),
		ReturnIn: float32(self.ReturnIn), Clock: float32(self.Elapsed + max(0, f.lead-relayLoss)), Declined: self.Declined,
		Round: f.deal.round, Deal: f.deal.id, Owners: pack(f.deal.owners, ownerBits(len(f.deal.members))),
	}
	for flag, set := range map[uint8]bool{
		Available: self.Available, Settled: f.isSettled(self), OnStation: self.OnStation && self.Available,
		OpenEnd: self.End.Kind == op.EndAnywhere, OverGround: c.OverGround, HasDatum: s.hasDatum, Geographic: s.geographic,
	} {
		if set {
			m.Flags |= flag
		}
	}
	for _, k := range f.deal.members {
		number := f.roll.beats[k].number
		if k == f.key {
			number = uint16(m.Sequence)
		}
		m.Members = append(m.Members, uint32(k)<<16|uint32(number))
	}
	states, route := f.states(self)
	m.Sites = pack(states, stateBits)
	m.Route = route[:min(len(route), max(fewestStops, (fullSize-m.Size())/4))]
	return m
}

// isSettled says whether this vehicle has planned for its share, and claims all that it wants of it.
func (f *Fleet) isSettled(self *Self) bool { return self.WholeRoute && self.Solves >= f.deal.solves }

// states are what this vehicle says of each site, and the numbers of those that it claims, in order.
func (f *Fleet) states(self *Self) (states []uint8, route []uint32) {
	states = make([]uint8, len(f.survey.entries))
	for site, e := range f.survey.entries {
		if list := f.list.Shared(); list.Sampled(e) {
			states[site] = visited
		} else if !list.Able(e) {
			states[site] = unable
		}
	}
	for _, id := range self.Route {
		if site, listed := f.survey.numbers[id]; listed && self.Available && states[site] != visited {
			states[site], route = claimed, append(route, uint32(site))
		}
	}
	return states, route
}
