package cli

import (
	"fmt"
	"math"

	"github.com/orienteer/orienteer/internal/audit"
	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/planner"
)

// comparison is someone else's route, and our plan on the same budget.
type comparison struct {
	*plan
	theirs audit.Report
}

// checkReport is the output of `check --json`. Its names are a promise: add to them, but change none.
type checkReport struct {
	auditReport
	Gain float64    `json:"gain"`
	Plan planReport `json:"plan"`
}

// auditReport is what a checked route collects, and the rules that it breaks.
type auditReport struct {
	Status         planner.Status `json:"status"`
	Route          []string       `json:"route"`
	Reward         float64        `json:"reward"`
	Cost           amount         `json:"cost"`
	Budget         float64        `json:"budget"`
	Unit           string         `json:"unit"`
	OverBudget     *legReport     `json:"over_budget"`
	CrossesLand    []legReport    `json:"crosses_land"`
	MissedRequired []string       `json:"missed_required"`
	BrokenWindows  []windowReport `json:"broken_windows"`
	Late           amount         `json:"late"`
}

// windowReport has seconds from departure.
type windowReport struct {
	ID      string  `json:"id"`
	Arrival float64 `json:"arrival"`
	Close   float64 `json:"close"`
}

type legReport struct {
	Leg   int    `json:"leg"` // from 1
	From  string `json:"from"`
	To    string `json:"to"`
	Spent amount `json:"spent"`
}

func (c comparison) report() checkReport {
	return checkReport{c.auditReport(), c.gain(), c.plan.report()}
}

func (c comparison) auditReport() auditReport {
	t := c.theirs
	r := auditReport{
		Status: planner.Infeasible, Route: c.ids(t.Visited), Reward: t.Reward, Cost: amount(t.Cost), Budget: c.settings.Budget, Unit: c.unit(),
		CrossesLand: []legReport{}, MissedRequired: c.ids(t.MissedRequired),
	}
	r.BrokenWindows, r.Late = []windowReport{}, amount(t.LateHome)
	for _, late := range t.Late {
		site := c.problem.Sites[late.Site]
		r.BrokenWindows = append(r.BrokenWindows, windowReport{site.ID, late.Arrival, site.Close})
	}
	if t.OK() {
		r.Status = planner.OK
	}
	for i, leg := range t.Legs {
		entry := legReport{i + 1, leg.From, leg.To, amount(leg.Spent)}
		if i == t.OverBudget {
			r.OverBudget = &entry
		}
		if leg.OnLand {
			r.CrossesLand = append(r.CrossesLand, entry)
		}
	}
	return r
}

// gain is our reward less theirs. The same rewards added in another order give none.
func (c comparison) gain() float64 { return gainOver(c.theirs.Reward, c.Reward) }

func gainOver(theirs, ours float64) float64 {
	if gain := ours - theirs; math.Abs(gain) > 1e-12*ours {
		return gain
	}
	return 0
}

func (c comparison) summary() string {
	var s summary
	t := c.theirs
	s.line("Route", "%s", c.routeWords(t.Visited))
	s.line("Start", "%s", c.describe(c.problem.Start))
	s.line("Reward", "%s", c.rewardWords(t.Reward, len(t.Visited)))
	s.line("Cost", "%s", c.costWords(t.Cost))
	c.listFaults(&s)
	s.line("Our route", "%s", c.routeWords(c.Route))
	s.line("Our reward", "%s", c.rewardWords(c.Reward, len(c.Route)))
	s.line("Our cost", "%s", c.costWords(c.Cost))
	switch gain := c.gain(); {
	case c.Status != planner.OK:
		s.line("Gain", "none: our plan, too, is infeasible on this budget")
	case gain > 0 && t.Reward > 0:
		s.line("Gain", "%s more reward (+%.1f%%)", number(gain), 100*gain/t.Reward)
	case gain > 0:
		s.line("Gain", "%s more reward", number(gain))
	case !t.OK():
		s.line("Gain", "%s less reward, but within the rules", number(math.Abs(gain)))
	case gain < 0:
		s.line("Gain", "none: the route collects %s more than ours", number(-gain))
	case c.Cost < t.Cost*(1-1e-6):
		s.line("Gain", "the same reward for %s less", c.quantity(t.Cost-c.Cost))
	default:
		s.line("Gain", "none: we found no better route")
	}
	return s.String()
}

func (c comparison) listFaults(s *summary) {
	const mostCrossings = 20
	t := c.theirs
	if t.OK() {
		s.line("Verdict", "the route keeps to the rules")
		return
	}
	if t.OverBudget >= 0 && !math.IsInf(t.Cost, 1) {
		s.line("FAULT", "over budget by %s: it runs out on %s", c.quantity(t.Cost-c.problem.Budget), c.legWords(t.OverBudget))
	}
	crossings := 0
	for i, leg := range t.Legs {
		if math.IsInf(leg.Cost, 1) {
			s.line("FAULT", "%s cannot be sailed", c.legWords(i))
		}
		if leg.OnLand {
			if crossings++; crossings <= mostCrossings {
				s.line("FAULT", "%s crosses land", c.legWords(i))
			}
		}
	}
	if crossings > mostCrossings {
		s.line("FAULT", "%d more legs cross land; --json lists them", crossings-mostCrossings)
	}
	c.listLateness(s)
	if len(t.MissedRequired) > 0 {
		s.line("FAULT", "required, but left out: %s", shortList(c.ids(t.MissedRequired), 40))
	}
}

func (c comparison) listLateness(s *summary) {
	const mostWindows = 20
	t := c.theirs
	for _, late := range t.Late[:min(len(t.Late), mostWindows)] {
		site := c.problem.Sites[late.Site]
		s.line("FAULT", "the window of %s is broken: it closes %s, and is reached %s later", shown([]string{site.ID})[0], c.atWords(site.Close), quantity(late.Arrival-site.Close, "s"))
	}
	if len(t.Late) > mostWindows {
		s.line("FAULT", "%d more windows are broken; --json lists them", len(t.Late)-mostWindows)
	}
	if limit := map[bool]string{false: "return_by", true: "the end of the forecast"}[c.cutoff]; t.LateHome > 0 {
		s.line("FAULT", "it ends %s after %s, which is %s", quantity(t.LateHome, "s"), limit, c.atWords(c.problem.ReturnBy))
	}
}

func (c comparison) legWords(i int) string {
	leg := c.theirs.Legs[i]
	names := shown([]string{leg.From, leg.To})
	if n := len(leg.Points); n > 0 && !c.benchmark {
		return fmt.Sprintf("leg %d from %s (%s) to %s (%s)", i+1, names[0], c.describe(leg.Points[0]), names[1], c.describe(leg.Points[n-1]))
	}
	return fmt.Sprintf("leg %d from %s to %s", i+1, names[0], names[1])
}

func (c comparison) picture() draw.Picture {
	picture := c.plan.picture()
	picture.Title = fmt.Sprintf("Checked route: reward %s for %s. Ours: reward %s for %s",
		number(c.theirs.Reward), c.quantity(c.theirs.Cost), number(c.Reward), c.quantity(c.Cost))
	picture.TrackLabel = "checked route"
	for _, leg := range c.theirs.Legs {
		picture.Track = append(picture.Track, leg.Points...)
	}
	return picture
}
