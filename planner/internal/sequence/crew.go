package sequence

import (
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/random"
)

// member is the chain of one vehicle of a team. Between steps, its trial route is the same as its present one.
type member struct {
	*chain
	fleet.Vehicle
	changed       bool
	spare, joined []int32 // buffers
}

// crew is the routes of all vehicles, and the meetings between them.
type crew struct {
	in      *fleet.Instance
	members []member
	random  random.Source
	owners  []int32 // by node: the vehicle whose present route it is on, if it is taken

	meetings, kept []meeting // as they are on the trial routes, and on the present ones
}

// change gives a member whose trial route is about to be changed.
func (c *crew) change(k int) *member {
	c.members[k].changed = true
	return &c.members[k]
}

// settle brings the tails of the changed routes up to date, and says whether all fit.
func (c *crew) settle() bool {
	for k := range c.members {
		if m := &c.members[k]; m.changed {
			if !m.trial.fits {
				return false
			}
			m.trial.backward()
		}
	}
	return true
}

// commit makes the trial routes the present ones.
func (c *crew) commit() {
	for k := range c.members {
		if m := &c.members[k]; m.changed {
			m.present.copy(&m.trial)
			for rank := 1; rank < m.present.last(); rank++ {
				c.owners[m.present.stops[rank].node] = int32(k)
			}
			m.changed = false
		}
	}
	copy(c.kept, c.meetings)
}

// undo goes back to the present routes.
func (c *crew) undo() {
	for k := range c.members {
		if m := &c.members[k]; m.changed {
			m.mark(&m.trial, false)
		}
	}
	for k := range c.members {
		if m := &c.members[k]; m.changed {
			m.mark(&m.present, true)
			m.trial.copy(&m.present)
			m.changed = false
		}
	}
	for j, was := range c.kept {
		if c.meetings[j] != was {
			c.pin(j, was)
		}
	}
}

func (c *crew) totals() fleet.Totals {
	t := fleet.Totals{Meetings: heldOf(c.kept)}
	for j, m := range c.kept {
		if m.held {
			t.Count -= len(c.guests(j))
		}
	}
	for k := range c.members {
		r := &c.members[k].present
		t.Required, t.Reward, t.Count = t.Required+r.Required, t.Reward+r.Reward, t.Count+r.Count
		if seconds := r.arrival(r.last()); seconds > 0 {
			t.Seconds, t.Finish = t.Seconds+seconds, max(t.Finish, c.members[k].Depart+seconds)
		}
	}
	return t
}

func (c *crew) solution(totals fleet.Totals) fleet.Solution {
	s := fleet.Solution{Totals: totals}
	for k := range c.members {
		r := &c.members[k].present
		s.Routes = append(s.Routes, r.sites(make([]int32, 0, r.Count)))
	}
	for _, m := range c.kept {
		s.Starts = append(s.Starts, m.start)
	}
	return s
}
