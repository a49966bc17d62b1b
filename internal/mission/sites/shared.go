package sites

import (
	"maps"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/planner/op"
)

// Shared is a list as a vehicle of a fleet uses it.
type Shared struct{ l *List }

// Shared gives that view.
func (l *List) Shared() Shared { return Shared{l} }

// Layout changes when a site is added, removed or moved.
func (s Shared) Layout() uint64 { return s.l.layout }

// Sorted lists the sites in the order of their ids' bytes, which is the same on every vehicle.
func (s Shared) Sorted() []*Entry {
	return slices.SortedFunc(slices.Values(s.l.all), func(a, b *Entry) int { return strings.Compare(a.ID, b.ID) })
}

// Sampled says whether any vehicle has visited a site.
func (s Shared) Sampled(e *Entry) bool {
	return e.done && (s.l.visited[e.ID] || s.l.skipped[e.ID] == VisitedByPeer)
}

// Able says whether this vehicle could visit a site, given the budget.
func (s Shared) Able(e *Entry) bool {
	return !e.done && e.reason != op.Unreachable && e.reason != op.OnLand
}

// Hold leaves a site to another vehicle, or takes that back. It says whether that changes what is to do.
func (s Shared) Hold(e *Entry, held bool) (changed bool) {
	if e.held == held {
		return false
	}
	if e.held = held; e.reason == op.NotChosen {
		e.reason = "" // It is not missed until a solve has weighed it again.
	}
	s.l.revision++
	return !e.done
}

// Held lists the places of the sites that are left to other vehicles, and still to do.
func (s Shared) Held() (places []op.Point) {
	for _, e := range s.l.all {
		if e.held && !e.done {
			places = append(places, e.Position)
		}
	}
	return places
}

// SetUnfit names all the sites, listed now or later, whose sensors the vehicle lacks. It says whether that changes what is to do.
func (s Shared) SetUnfit(ids map[string]bool) (changed bool) {
	l := s.l
	if maps.Equal(ids, l.unfit) {
		return false
	}
	for id := range l.unfit {
		if l.skipped[id] == op.NoSensor && !ids[id] {
			if delete(l.skipped, id); l.byID[id] != nil {
				l.reopen(l.byID[id])
			}
			changed = true
		}
	}
	for id := range ids {
		if l.skipped[id] == "" && !l.visited[id] {
			if l.skipped[id], changed = op.NoSensor, true; l.byID[id] != nil {
				l.retire(l.byID[id])
			}
		}
	}
	clear(l.unfit)
	maps.Copy(l.unfit, ids)
	return changed
}

// Ended says whether an id, listed or not, has been visited or skipped.
func (s Shared) Ended(id string) bool { return s.l.visited[id] || s.l.skipped[id] != "" }

// Visited says whether this vehicle has visited an id, listed or not.
func (s Shared) Visited(id string) bool { return s.l.visited[id] }

// Visits counts this vehicle's, with the rendezvous that it has kept.
func (s Shared) Visits() int { return len(s.l.visits) }

// AddPlace lists the place of a rendezvous, in place of any with its id. No list of sites replaces it.
func (s Shared) AddPlace(place op.Site, recurs bool) *Entry {
	e := &Entry{Site: place, Recurs: recurs, cluster: -1}
	s.l.places = append(slices.DeleteFunc(s.l.places, func(old *Entry) bool { return old.done || old.ID == place.ID }), e)
	s.l.reach = -1
	return e
}
