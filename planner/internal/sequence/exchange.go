package sequence

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// perturb changes the routes somewhere, and lists the sites that may then be inserted.
func (c *crew) perturb() {
	if len(c.meetings) > 0 {
		j := c.random.Below(len(c.meetings))
		if c.random.Chance(tuning.MeetChance) {
			c.meet(j)
			return
		}
		if c.meetings[j].held && c.random.Chance(tuning.SlideChance) {
			if c.slide(j); !c.settle() {
				return
			}
		}
	}
	k := c.random.Below(len(c.members))
	switch roll := c.random.Between(0, 1); {
	case roll < tuning.TimedTailChance && c.exchangeTails(k):
		return
	case roll > 1-tuning.StealChance && c.steal(k):
		return
	}
	m := c.change(k)
	if m.ruin(); len(m.candidates) > 0 && c.random.Chance(tuning.OtherRouteChance) {
		if other, rank := c.stopNear(m.candidates[0].node, k); other >= 0 {
			c.change(other).takeOffAround(rank, c.random.Scale(1, tuning.OtherRemoved))
		}
	}
}

// stopNear is a visit near a site on the route of a vehicle other than k, or else -1.
func (c *crew) stopNear(u int32, k int) (other, rank int) {
	around := c.in.Around(u)
	for i := c.random.Below(4); i < len(around); i++ {
		if v := around[i]; c.members[k].taken[v] && int(c.owners[v]) != k {
			m := &c.members[c.owners[v]]
			if rank := m.trial.rankOf(v); rank > 0 && m.mayTake(v) {
				return int(c.owners[v]), rank
			}
		}
	}
	return -1, 0
}

// rankOf is that of a site, or 0.
func (r *route) rankOf(u int32) int {
	for rank := 1; rank < r.last(); rank++ {
		if r.stops[rank].node == u {
			return rank
		}
	}
	return 0
}

// takeOffAround removes up to so many stops, among them that of a rank.
func (c *chain) takeOffAround(rank, length int) {
	length = min(length, c.trial.last()-1)
	from := min(max(1, rank-c.random.Below(length)), c.trial.last()-length)
	c.takeOff(from, from+length)
}

// steal forces a visit of one vehicle on another.
func (c *crew) steal(k int) bool {
	victim, thief := &c.members[k], c.random.Below(len(c.members))
	if victim.trial.last() == 1 || thief == k {
		return false
	}
	rank := 1 + c.random.Below(victim.trial.last()-1)
	u := victim.trial.stops[rank].node
	if !victim.mayTake(u) || !c.members[thief].mayTake(u) {
		return false
	}
	c.change(k).takeOffAround(rank, c.random.Scale(1, tuning.OtherRemoved))
	c.change(thief).force(u)
	return true
}

// exchangeTails has two vehicles swap what they do after about the same time. Neither may have a meeting then.
func (c *crew) exchangeTails(k int) bool {
	other := c.random.Below(len(c.members))
	a, b := &c.members[k], &c.members[other]
	if other == k || a.trial.last() == 1 {
		return false
	}
	cutA, cutB := c.random.Below(a.trial.last()-1), 0
	for at := a.trial.stops[cutA].leave + a.Depart - b.Depart; cutB+1 < b.trial.last() && b.trial.stops[cutB+1].leave <= at; {
		cutB++
	}
	cutB = min(cutB+c.random.Below(2), b.trial.last()-1)
	a.spare, b.spare = a.trial.sites(a.spare[:0]), b.trial.sites(b.spare[:0])
	tailA, tailB := a.spare[cutA:], b.spare[cutB:]
	if barred := func(u int32) bool { return !a.mayTake(u) || !b.mayTake(u) }; slices.ContainsFunc(tailA, barred) || slices.ContainsFunc(tailB, barred) {
		return false
	}
	for _, u := range tailA {
		a.taken[u] = false
	}
	for _, u := range tailB {
		a.taken[u] = false
	}
	c.change(k).graft(cutA, tailB)
	c.change(other).graft(cutB, tailA)
	return true
}

// graft gives the trial route a new tail after a rank, and lists the sites that do not fit and those near the joint.
// The member's spare must hold the route's sites.
func (m *member) graft(rank int, tail []int32) {
	r := &m.trial
	joint := r.stops[rank]
	m.joined = append(append(m.joined[:0], m.spare[:rank]...), tail...)
	r.load(m.joined)
	r.fits = r.fits && r.last() > rank && r.stops[rank].node == joint.node
	for _, u := range m.spare[:rank] {
		m.taken[u] = false
	}
	m.mark(r, true)
	for _, u := range tail {
		if !m.taken[u] {
			m.list(u)
		}
	}
	m.listNear(joint.node, joint.leave, tuning.ListedNeighbours)
}
