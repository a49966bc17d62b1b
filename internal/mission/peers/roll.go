package peers

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/mission/notice"
)

const (
	// mostPeers and mostBoots bound what is remembered.
	mostPeers, mostBoots = 256, 16
	// mostSwaps is how often a name may go back to an earlier boot before it counts as that of two vehicles. A late message does so once.
	mostSwaps = 4
)

// peer is what another vehicle has said.
type peer struct {
	name  string
	key   key
	last  Message  // the newest whose sites were this vehicle's
	heard float64  // when that came, or -Inf
	sites []uint8  // its state of each
	route []string // the ids of its first stops
	live  bool     // it was heard within the timeout

	boot      uint32
	sequences map[uint32]uint32 // the newest of each boot
	swaps     int

	differs     string  // why its messages cannot be used
	differences int     // messages in a row
	came        float64 // when any last did
	toldDatum   bool
	toldPass    float64 // until when no close pass is told again
}

// isNews orders a vehicle's messages, and is false for one that came twice or was overtaken.
func (p *peer) isNews(m *Message) bool {
	newest, known := p.sequences[m.Boot]
	if known && int32(m.Sequence-newest) <= 0 {
		return false
	}
	if known && m.Boot != p.boot {
		p.swaps++
	}
	if !known && len(p.sequences) == mostBoots {
		clear(p.sequences)
	}
	p.boot, p.sequences[m.Boot] = m.Boot, m.Sequence
	return true
}

// beat is the newest sequence number of a member that has been heard of, and when.
type beat struct {
	number uint16
	at     float64
}

// roll is who else is there. A member that is out of range counts as alive for as long as others pass on
// rising sequence numbers of it (van Renesse, Minsky and Hayden, Middleware 1998).
type roll struct {
	log   *notice.Log
	peers []*peer // by name
	beats map[key]beat
}

// find gives the peer with a name, which it adds if that is new.
func (r *roll) find(name string) (*peer, error) {
	i, known := slices.BinarySearchFunc(r.peers, name, func(p *peer, name string) int { return strings.Compare(p.name, name) })
	switch {
	case known:
	case len(r.peers) == mostPeers:
		return nil, fmt.Errorf("%.30q is one more than the limit of %d vehicles", name, mostPeers)
	default:
		r.peers = slices.Insert(r.peers, i, &peer{name: name, key: keyOf(name), heard: math.Inf(-1), sequences: map[uint32]uint32{}})
	}
	return r.peers[i], nil
}

// withKey is nil unless such a peer is live.
func (r *roll) withKey(k key) *peer {
	if i := slices.IndexFunc(r.peers, func(p *peer) bool { return p.key == k && p.live }); i >= 0 {
		return r.peers[i]
	}
	return nil
}

func (r *roll) pulse(k key, number uint16, now float64) {
	if last, known := r.beats[k]; !known || int16(number-last.number) > 0 {
		r.beats[k] = beat{number, now}
	}
}

// differ notes why a peer's message cannot be used. One such message may only mean that a change of the list has yet to reach both.
func (r *roll) differ(p *peer, why string) {
	if p.differences++; p.differences > 1 && why != p.differs {
		p.differs = why
		r.log.Warn(notice.PeerDiffers, "nothing is shared with %q, because %s", p.name, why)
	}
}

// welcome takes a message whose sites are those of a survey.
func (r *roll) welcome(p *peer, m *Message, s *survey, now float64) {
	if !p.live {
		r.log.Tell(notice.Peer, "sharing the survey with %q", p.name)
	}
	if apart := s.apart(frameOf(m)); apart > nearDatums && !p.toldDatum {
		p.toldDatum = true
		r.log.Warn(notice.PeerDiffers, "the datum of %q differs by %.0f m. The sites are in latitude and longitude, so they are shared all the same", p.name, apart)
	}
	p.last, p.heard, p.live, p.differs, p.differences = *m, now, true, "", 0
	p.sites, p.route = unpackAll(m.Sites, stateBits, len(s.entries)), nil
	for _, site := range m.Route {
		p.route = append(p.route, s.entries[site].ID)
	}
	for _, member := range m.Members {
		r.pulse(key(member>>16), uint16(member), now)
	}
	r.beats[p.key] = beat{uint16(m.Sequence), now}
}

// expire gives up those that have been silent since a time.
func (r *roll) expire(since, timeout float64) {
	for _, p := range r.peers {
		if p.came < since {
			p.differs, p.differences = "", 0
		}
		if p.live && p.heard < since {
			p.live, p.sites = false, nil
			if p.last.is(Available) && r.beats[p.key].at < since && len(p.route) > 0 {
				r.log.Warn(notice.PeerLost, "%q has not been heard for %g s, so its sites are free", p.name, timeout)
			}
		}
	}
}
