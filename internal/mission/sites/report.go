package sites

import (
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Explain keeps what a solve said about the entries that it weighed.
func (l *List) Explain(entries []*Entry, result planner.Result) {
	for _, entry := range entries {
		entry.reason, entry.cluster = op.NotChosen, -1
	}
	for _, skip := range result.Skipped {
		entries[skip.Site].reason = skip.Reason
	}
	for cluster, members := range result.Clusters {
		for _, member := range members {
			entries[member].cluster = cluster
		}
	}
	l.revision++
}

// Skip is a site that is neither visited nor on the route.
type Skip struct {
	ID     string
	Reason op.Reason
}

// Skips gives the reason for each site that is left out, but for those that no solve has weighed yet.
func (l *List) Skips(planned map[string]bool) []Skip {
	skips := make([]Skip, 0, max(0, len(l.all)-len(planned)))
	for _, s := range l.all {
		switch {
		case s.done && l.skipped[s.ID] != "":
			skips = append(skips, Skip{s.ID, l.skipped[s.ID]})
		case !s.done && s.held:
			skips = append(skips, Skip{s.ID, Claimed})
		case !s.done && s.reason != "" && !planned[s.ID]:
			skips = append(skips, Skip{s.ID, s.reason})
		}
	}
	return skips
}

// MissedRequired lists the required sites that have been given up, or that a solve has weighed and are not planned.
// Those that another vehicle takes are not missed.
func (l *List) MissedRequired(planned map[string]bool) (missed []string) {
	for _, s := range l.all {
		if !s.Required || s.held || l.skipped[s.ID] == VisitedByPeer {
			continue
		}
		if reason := l.skipped[s.ID]; reason != "" && reason != SkippedByOperator || !s.done && s.reason != "" && !planned[s.ID] {
			missed = append(missed, s.ID)
		}
	}
	return missed
}

// Status is a site and what has become of it.
type Status struct {
	op.Site
	Visited, Skipped bool // the former by any vehicle
	Planned          bool
	Cluster          int // in the last solve, or -1
}

// Statuses lists every site, in the order given.
func (l *List) Statuses(planned map[string]bool) []Status {
	list := make([]Status, len(l.all))
	for i, s := range l.all {
		skipped := s.done && !l.Shared().Sampled(s)
		list[i] = Status{Site: s.Site, Visited: s.done && !skipped, Skipped: skipped, Planned: planned[s.ID], Cluster: s.cluster}
	}
	return list
}
