// Package sites answers what is left to do: it owns the list of sites, the visits, and the skips with their reasons.
package sites

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/orienteer/orienteer/planner/op"
)

// Entry is a listed site. It stays the same entry for as long as its id is listed. Only its [List] may change it.
type Entry struct {
	op.Site
	done bool // visited or skipped
	// Recurs is for the place of a rendezvous that repeats.
	Recurs  bool
	held    bool      // by another vehicle, for now
	reason  op.Reason // why it would be left out; empty until a solve has weighed it
	cluster int
}

// Done says whether the site has been visited or skipped, or is left to another vehicle.
func (e *Entry) Done() bool { return e.done || e.held }

// List is the sites as last given, and what has become of each id.
type List struct {
	given    bool
	all      []*Entry
	byID     map[string]*Entry
	deep     int // how many are not at the surface
	revision uint64
	layout   uint64
	edition  uint64
	places   []*Entry  // of rendezvous, which are visited like sites
	frozen   []op.Site // a copy of all; nil after a change

	// These outlast the list, so that a site that comes again stays done.
	visits  []string // in order; only ever appended to
	visited map[string]bool
	skipped map[string]op.Reason
	unfit   map[string]bool // the vehicle lacks their sensors
	reward  float64
	retired uint64

	nearby []*Entry // every site still to do that a step within reach of centre can visit
	centre op.Point
	reach  float64
}

// NewList has been given no sites.
func NewList() *List {
	return &List{byID: map[string]*Entry{}, visited: map[string]bool{}, skipped: map[string]op.Reason{}, unfit: map[string]bool{}}
}

// Replace takes a whole new list of up to most sites, and says whether it differs from the last.
func (l *List) Replace(sites []op.Site, most int) (changed bool, err error) {
	if err := check(sites, len(sites), most); err != nil {
		return false, err
	}
	if l.given && len(sites) == len(l.all) && !slices.ContainsFunc(sites, l.differs) {
		return false, nil
	}
	old := l.byID
	l.all, l.byID, l.deep = make([]*Entry, 0, len(sites)), make(map[string]*Entry, len(sites)), 0
	l.put(sites, old)
	l.layout++
	return true, nil
}

// Update adds sites, up to most in all, or changes those with the same id. It says whether any differs.
func (l *List) Update(sites []op.Site, most int) (changed bool, err error) {
	total := len(l.all)
	for _, s := range sites {
		if l.byID[s.ID] == nil {
			total++
		}
	}
	if err := check(sites, total, most); err != nil || !slices.ContainsFunc(sites, l.differs) {
		return false, err
	}
	l.put(sites, l.byID)
	return true, nil
}

func check(sites []op.Site, total, most int) error {
	if total > most {
		return fmt.Errorf("%d sites are more than max_sites, %d", total, most)
	}
	for i := range sites {
		if !utf8.ValidString(sites[i].ID) { // it would not come back the same from the state file
			return fmt.Errorf("site %.60q: the id is not UTF-8", sites[i].ID)
		}
	}
	return op.ValidateSites(sites)
}

func (l *List) differs(s op.Site) bool {
	known := l.byID[s.ID]
	return known == nil || known.Site != s
}

// put lists sites. It keeps the entries that their ids had, to which a running solve refers.
func (l *List) put(sites []op.Site, had map[string]*Entry) {
	for _, s := range sites {
		entry := had[s.ID]
		if entry == nil {
			entry = &Entry{done: l.visited[s.ID] || l.skipped[s.ID] != "", cluster: -1}
		}
		if entry.ID == "" || s.Position != entry.Position {
			l.layout++
		}
		if l.byID[s.ID] == nil {
			l.all, l.byID[s.ID] = append(l.all, entry), entry
		} else if entry.Position.Z != 0 {
			l.deep--
		}
		if s.Position.Z != 0 {
			l.deep++
		}
		if l.skipped[s.ID] == Blocked && entry.ID != "" && s.Position != entry.Position {
			l.reopen(entry) // it may be within reach where it now is
		}
		if s.Required && !entry.Required {
			entry.reason = "" // not yet missed
		}
		entry.Site = s
	}
	l.given, l.frozen, l.reach, l.edition = true, nil, -1, l.edition+1
	l.revision++
}

// Given says whether there has been a list, if only an empty one.
func (l *List) Given() bool { return l.given }

// Len is how many sites are listed, done or not.
func (l *List) Len() int { return len(l.all) }

// Deep says whether any site has a height.
func (l *List) Deep() bool { return l.deep > 0 }

// Revision changes when a site is given, changed, done or weighed by a solve.
func (l *List) Revision() uint64 { return l.revision }

// Edition changes when a site is given or changed.
func (l *List) Edition() uint64 { return l.edition }

// All is a copy of the sites, done or not.
func (l *List) All() []op.Site {
	all := make([]op.Site, len(l.all))
	for i, s := range l.all {
		all[i] = s.Site
	}
	return all
}

// Find is nil for an id that is not listed.
func (l *List) Find(id string) *Entry {
	if s := l.byID[id]; s != nil {
		return s
	}
	if i := slices.IndexFunc(l.places, func(s *Entry) bool { return s.ID == id }); i >= 0 {
		return l.places[i]
	}
	return nil
}

// Open lists the sites that are still to do.
func (l *List) Open() []*Entry {
	return slices.DeleteFunc(slices.Concat(l.all, l.places), (*Entry).Done)
}

// Near lists at least the sites still to do within radius of the line from a to b, at any height, in the list's order.
// It looks through all the sites only when the line has left the neighbourhood that it last listed.
func (l *List) Near(a, b op.Point, radius float64) []*Entry {
	const neighbourhood = 50 // metres
	a.Z, b.Z = 0, 0
	if max(l.centre.Distance(a), l.centre.Distance(b))+radius > l.reach {
		l.centre, l.reach, l.nearby = b, a.Distance(b)+2*radius+neighbourhood, l.nearby[:0]
		for _, s := range l.all {
			if !s.done && b.Distance(op.Point{X: s.Position.X, Y: s.Position.Y}) <= l.reach {
				l.nearby = append(l.nearby, s)
			}
		}
		l.nearby = append(l.nearby, l.places...)
	}
	return l.nearby
}
