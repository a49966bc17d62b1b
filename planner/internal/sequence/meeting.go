package sequence

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/fleet"
)

// meeting is a rendezvous on the routes. Its place has a window of a single moment, so each route can be changed by itself.
type meeting struct {
	held  bool
	place int32
	start float64 // on the team's clock
}

func heldOf(meetings []meeting) (count int) {
	for _, m := range meetings {
		if m.held {
			count++
		}
	}
	return count
}

func (c *crew) guests(j int) []int { return c.in.Team.Rendezvous[j].Vehicles }

func (c *crew) isMeeting(u int32) bool {
	return slices.ContainsFunc(c.meetings, func(m meeting) bool { return m.held && m.place == u })
}

// window is that of a place as the team has it.
func (c *crew) window(place int32) window {
	s := &c.in.Team.Sites[c.in.Node(place)]
	return window{max(0, s.Open), voyage.Latest(s.Close), s.ServiceTime}
}

// pin sets a meeting, and the window of its place for each guest. It leaves the routes as they were.
func (c *crew) pin(j int, m meeting) {
	if c.meetings[j] = m; !m.held {
		return
	}
	for _, k := range c.guests(j) {
		guest := &c.members[k]
		w := &guest.windows[m.place]
		w.open = m.start - guest.Depart
		w.close = w.open + float64(1e-14*m.start) // The two clocks round differently.
	}
}

// adoptMeetings pins those on whose place all the guests of a solution agree.
func (c *crew) adoptMeetings(from fleet.Solution) {
	clear(c.meetings)
	for j := range from.Starts {
		for _, place := range c.in.Places[j] {
			if !slices.ContainsFunc(c.guests(j), func(k int) bool { return !slices.Contains(from.Routes[k], place) }) {
				w := c.window(place)
				c.pin(j, meeting{true, place, min(max(from.Starts[j], w.open), w.close)})
			}
		}
	}
}

// loadWithMeetings is [route.load] for the trial route, but sites give way to meetings. It says whether those fit.
func (m *member) loadWithMeetings(sites []int32) bool {
	r := &m.trial
	r.load(sites)
	m.joined = slices.DeleteFunc(append(m.joined[:0], sites...), m.mayTake)
	if !slices.ContainsFunc(m.joined, func(place int32) bool { return r.rankOf(place) == 0 }) && r.fits {
		return true
	}
	if r.load(m.joined); r.Count < len(m.joined) || !r.fits {
		return false
	}
	rank := 1
	for _, u := range sites {
		switch {
		case !m.mayTake(u):
			rank++
		case r.effortAt(u, rank, weights{1, 1}, 0) < math.Inf(1):
			if r.insert(u, rank); r.fits {
				rank++
			} else {
				r.remove(rank, rank+1)
			}
			r.backward()
		}
	}
	return r.fits
}

// slideSome slides one of the meetings of the routes that have changed, or none.
func (c *crew) slideSome() {
	if len(c.meetings) == 0 {
		return
	}
	if j := c.random.Below(len(c.meetings)); c.meetings[j].held && slices.ContainsFunc(c.guests(j), func(k int) bool { return c.members[k].changed }) {
		c.slide(j)
	}
}

// slide moves a meeting to the earliest time that its guests can make, to the latest, or to one between.
func (c *crew) slide(j int) {
	m := c.meetings[j]
	w := c.window(m.place)
	earliest, latest, longest := w.open, w.close, 0.0
	for _, k := range c.guests(j) {
		guest := &c.members[k]
		r := &guest.trial
		rank := r.rankOf(m.place)
		here, next := &r.stops[rank], &r.stops[rank+1]
		earliest, latest = max(earliest, guest.Depart+r.arrival(rank)), min(latest, guest.Depart+next.latest-next.leg.Seconds-w.service)
		// Waiting costs no more than it did if it takes the place of a later wait.
		if spare := next.most - next.due(here.leave+next.leg.Seconds, here.cost+next.leg.Cost); here.rate > 0 {
			latest = min(latest, m.start+max(0, next.earliest-here.leave-next.leg.Seconds)+spare/here.rate*(1-1e-9))
		}
		longest = max(longest, r.busy)
	}
	if latest = min(latest, m.start+2*longest+c.stride(j)); !(earliest < latest) {
		latest = earliest
	}
	m.start = earliest + float64((latest-earliest)*min(1, max(0, c.random.Between(-0.7, 1.5))))
	if m.start == c.meetings[j].start || m.start > w.close {
		return
	}
	c.pin(j, m)
	for _, k := range c.guests(j) {
		r := &c.change(k).trial
		rank := r.rankOf(m.place)
		r.price(rank)
		r.forward(rank)
	}
}

// stride is the time of a trip from a guest's start to some site, which a meeting may have to be put off by.
func (c *crew) stride(j int) float64 {
	guest, u := &c.members[c.guests(j)[0]], int32(c.random.Below(int(c.in.Size)))
	if _, seconds := guest.sail(guest.Start, u, 0); seconds < math.Inf(1) {
		return float64(2*seconds) + guest.windows[u].service + max(0, guest.windows[u].open)
	}
	return 0
}

// meet holds a meeting anew, at a place and about a time that are drawn at random. Visits make way for it.
func (c *crew) meet(j int) {
	was, places := c.meetings[j], c.in.Places[j]
	m := meeting{held: true, place: places[c.random.Below(len(places))]}
	w, last := c.window(m.place), 0.0
	for _, k := range c.guests(j) {
		guest := c.change(k)
		r := &guest.trial
		if was.held {
			rank := r.rankOf(was.place)
			guest.listNear(was.place, r.stops[rank].leave, 2)
			r.remove(rank, rank+1)
		}
		last = max(last, guest.Depart+r.arrival(r.last()))
	}
	about := min(max(c.random.Between(-0.2, 1.2)*last, w.open), w.close)
	if m.start = w.open; was.held && c.random.Chance(0.5) {
		about = was.start
	}
	for _, k := range c.guests(j) {
		guest := &c.members[k]
		r, rank := &guest.trial, 0
		for rank+1 < r.last() && guest.Depart+r.stops[rank+1].leave <= about {
			rank++
		}
		_, seconds := r.sail(r.stops[rank].node, m.place, r.stops[rank].leave)
		m.start = max(m.start, guest.Depart+(r.stops[rank].leave+seconds))
	}
	if c.random.Chance(0.3) {
		m.start = about
	}
	if m.start = min(max(m.start, w.open), w.close); math.IsInf(m.start, 1) {
		m.start = about
	}
	c.pin(j, m)
	for _, k := range c.guests(j) {
		c.members[k].force(m.place)
	}
}
