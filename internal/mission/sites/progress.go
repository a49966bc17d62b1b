package sites

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// The reasons for which a mission, rather than a solve, leaves a site out.
const (
	SkippedByOperator op.Reason = "skipped_by_operator"
	Blocked           op.Reason = "blocked"     // there was no progress towards it, or it could not be held
	NotSampled        op.Reason = "not_sampled" // the budget could not wait for the sampler
	VisitedByPeer     op.Reason = "visited_by_peer"
	Claimed           op.Reason = "claimed"  // it is left to another vehicle, for now
	GivenUp           op.Reason = "given_up" // of a rendezvous
)

// Markable finds a site that may be marked as visited or skipped, or says why there is none.
func (l *List) Markable(id string) (*Entry, error) {
	switch s := l.Find(id); {
	case id == "":
		return nil, errors.New("no id was given")
	case s == nil:
		return nil, fmt.Errorf("there is no site %.60q", id)
	case l.visited[id]:
		return nil, fmt.Errorf("site %.60q has been visited already", id)
	default:
		return s, nil
	}
}

// Visit collects a site's reward. Its id stays visited, whatever lists come later.
func (l *List) Visit(s *Entry) {
	l.visits, l.visited[s.ID] = append(l.visits, s.ID), true
	l.reward += s.Reward
	delete(l.skipped, s.ID)
	l.retire(s)
}

// Skip leaves a site out, even a required one.
func (l *List) Skip(s *Entry, reason op.Reason) {
	l.skipped[s.ID] = reason
	l.retire(s)
}

func (l *List) retire(s *Entry) {
	s.done = true
	l.revision++
	l.retired++
}

// Retry puts those of the blocked sites that are chosen back among those to do.
func (l *List) Retry(chosen func(id string) bool) {
	for _, s := range l.all {
		if l.skipped[s.ID] == Blocked && chosen(s.ID) {
			l.reopen(s)
		}
	}
}

func (l *List) reopen(s *Entry) {
	delete(l.skipped, s.ID)
	s.done, s.reason, l.reach = false, "", -1
	l.revision++
}

// Retired counts the visits and skips, across resets.
func (l *List) Retired() uint64 { return l.retired }

// Visits are the ids visited, in order, and the reward collected. The slice will not change.
func (l *List) Visits() (ids []string, reward float64) { return slices.Clip(l.visits), l.reward }

// Reset leaves every site still to do, if the vehicle has its sensors.
func (l *List) Reset() {
	l.visits, l.reward, l.reach = nil, 0, -1
	clear(l.visited)
	clear(l.skipped)
	for id := range l.unfit {
		l.skipped[id] = op.NoSensor
	}
	l.places = nil
	for _, s := range l.all {
		s.done, s.held, s.reason = l.skipped[s.ID] != "", false, ""
	}
	l.revision++
}

// Progress is a list as it is stored. Its JSON names are a stored format.
type Progress struct {
	Visited []string `json:"visited"`
	Skipped []string `json:"skipped"`
	// Reasons has those of the skips that were not the operator's.
	Reasons   map[string]op.Reason `json:"skip_reasons,omitempty"`
	Unfit     []string             `json:"no_sensor,omitempty"`
	Collected float64              `json:"collected"`
	// Sites is nil until a list has been given. It is the same slice for as long as the list is unchanged.
	Sites []op.Site `json:"-"`
}

// Progress shares nothing that the list will change. It copies the sites only if they have changed.
func (l *List) Progress() Progress {
	if l.Unsaved() {
		l.frozen = l.All()
	}
	p := Progress{Visited: slices.Clip(l.visits), Skipped: slices.Sorted(maps.Keys(l.skipped)), Collected: l.reward, Sites: l.frozen}
	p.Unfit = slices.Sorted(maps.Keys(l.unfit))
	reasons := maps.Clone(l.skipped)
	if maps.DeleteFunc(reasons, func(_ string, r op.Reason) bool { return r == SkippedByOperator }); len(reasons) > 0 {
		p.Reasons = reasons
	}
	return p
}

// Unsaved says whether the sites have changed since [List.Progress].
func (l *List) Unsaved() bool { return l.given && l.frozen == nil }

// Restore fills a new list.
func (l *List) Restore(p Progress) {
	l.visits, l.reward = slices.Clone(p.Visited), p.Collected
	for _, id := range p.Visited {
		l.visited[id] = true
	}
	for _, id := range p.Skipped {
		l.skipped[id] = cmp.Or(p.Reasons[id], SkippedByOperator)
	}
	for _, id := range p.Unfit {
		l.unfit[id] = true
	}
	if p.Sites != nil {
		l.put(p.Sites, nil)
	}
}
