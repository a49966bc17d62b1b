package order

import "time"

const (
	// maxPublishers bounds the memory of publishers that have come and gone.
	maxPublishers = 1024
	// remembered is more messages than any subscription's queue holds.
	remembered = 4096
)

// Route is the subscription through which a message came. One is never compared
// with itself, so a sender's clock may step back, or stand still.
type Route struct{ Reliable, Latched bool }

// Filter merges the subscriptions of one topic. The zero value passes only what is newer than all that
// it has passed from that publisher, which is right if each message takes the place of the last.
type Filter struct {
	// All passes each message once, however late. That is for messages which add to one another:
	// a publisher's stored ones come through a latched subscription, often after its newest.
	All bool

	publishers  map[Publisher]publisher
	seen, older map[message]Route
}

type publisher struct {
	firstHeard time.Time
	lastSent   time.Duration
	lastVia    Route
}

type message struct {
	from Publisher
	sent time.Duration
}

// Pass says whether to deliver a message.
func (f *Filter) Pass(from Publisher, sent time.Duration, via Route, now time.Time) (_ Receipt, ok bool) {
	p, known := f.publishers[from]
	if f.All && f.repeats(message{from, sent}, via) || !f.All && known && p.lastVia != via && sent <= p.lastSent {
		return Receipt{}, false
	}
	if !known {
		if f.publishers == nil || len(f.publishers) == maxPublishers {
			f.publishers = map[Publisher]publisher{}
		}
		p.firstHeard = now
	}
	f.publishers[from] = publisher{p.firstHeard, sent, via}
	return Receipt{From: from, Sent: sent, Heard: now, Stored: via.Latched && now.Sub(p.firstHeard) < window}, true
}

// repeats remembers a message, unless it has already come by another route.
func (f *Filter) repeats(m message, via Route) bool {
	for _, seen := range []map[message]Route{f.seen, f.older} {
		if first, ok := seen[m]; ok {
			return first != via
		}
	}
	if f.seen == nil || len(f.seen) == remembered {
		f.seen, f.older = map[message]Route{}, f.seen
	}
	f.seen[m] = via
	return false
}
