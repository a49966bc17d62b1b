package sequence

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// team is one worker's simulated annealing of a crew. It implements [fleet.Chain].
type team struct {
	crew
	best       fleet.Solution
	candidates []candidate
	sites      []int32
	deadline   float64 // by which all must be home, on the team's clock, to beat a solution that has every site
}

// NewTeams makes a chain for each worker.
func NewTeams(in *fleet.Instance, workers int, seed uint64) (chains []fleet.Chain) {
	problems, kinds := make([]*problem, len(in.Vehicles)), uint(0)
	for k, v := range in.Vehicles {
		if problems[k] = problems[v.Twin]; v.Twin == k {
			problems[k], kinds = newProblem(in.Sibling(v.Problem)), kinds+1
			problems[k].serves, problems[k].pressed = v.Serves, true
		}
	}
	for worker := range workers {
		t := &team{crew: crew{in: in, random: random.New(seed, worker), owners: make([]int32, in.Size)}}
		t.meetings, t.kept = make([]meeting, len(in.Places)), make([]meeting, len(in.Places))
		taken := make([]bool, in.Size+2)
		for k, v := range in.Vehicles {
			c := &chain{random: random.Source(t.random.Uint64()), taken: taken}
			if k > 0 {
				c.listed = t.members[0].listed
			} else {
				c.listed = make([]uint32, in.Size+2)
			}
			if v.Twin == k {
				own := *problems[k]
				if len(in.Places) > 0 { // Their windows move.
					own.windows = slices.Clone(own.windows)
				}
				c.prices = newPrices(&own, tuning.PriceBits+1-bits.Len(kinds))
			} else {
				c.prices = t.members[v.Twin].prices
			}
			t.members = append(t.members, member{chain: c, Vehicle: v})
		}
		chains = append(chains, t)
	}
	return chains
}

func (t *team) iterations() (sum int) {
	for k := range t.members {
		if m := &t.members[k]; m.Twin == k {
			sum += m.work
		}
	}
	return sum / tuning.TimedWorkPerIteration
}

// Anneal implements [fleet.Chain].
func (t *team) Anneal(from fleet.Solution, limit stop.Limit, hot, cold float64) fleet.Solution {
	begun := t.iterations()
	t.best, t.deadline = fleet.Nothing, math.Inf(1)
	t.load(from)
	t.tune()
	t.convene(limit, begun)
	t.record()
	for progress := limit.Progress(t.iterations() - begun); progress < 1; progress = limit.Progress(t.iterations() - begun) {
		temperature := random.Geometric(hot, cold, progress) * t.tune()
		for range tuning.TimedStepsPerReading {
			t.step(t.perturb, temperature)
		}
	}
	return t.best
}

// convene tries to hold the meetings that are not held, mostly in the order of their windows.
func (t *team) convene(limit stop.Limit, begun int) {
	order := make([]int32, len(t.meetings))
	for j := range order {
		order[j] = int32(j)
	}
	if t.random.Shuffle(order); t.random.Chance(tuning.InOrderChance) {
		slices.SortStableFunc(order, func(a, b int32) int {
			return cmp.Compare(t.window(t.in.Places[a][0]).open, t.window(t.in.Places[b][0]).open)
		})
	}
	for _, j := range order {
		for try := 0; try < tuning.MeetTries && !t.meetings[j].held && (try < 2 || limit.Progress(t.iterations()-begun) < 1); try++ {
			t.step(func() { t.meet(int(j)) }, 0)
		}
	}
}

// tune gives each vehicle its weights and its price from the longest route, and gives the reward of a visit.
func (t *team) tune() (perVisit float64) {
	lead, seconds := &t.members[0], 0.0
	for k := range t.members {
		m := &t.members[k]
		if seconds += m.present.busy; m.present.busy > lead.present.busy {
			lead = m
		}
	}
	totals := t.totals()
	perVisit = max(totals.Reward/float64(max(1, totals.Count)), t.in.Scale/float64(t.in.Size)/100)
	w, price := weightsOf(&lead.present), 0.0
	if seconds > 0 {
		price = tuning.TimedPrice * perVisit * float64(totals.Count) * lead.present.busy / seconds
	}
	for k := range t.members {
		m := &t.members[k]
		m.weights, m.price = weights{w.perSecond, w.perCost * m.Pace / lead.Pace}, price
	}
	return perVisit
}

// step changes the routes and recreates them, and keeps the result if the temperature allows.
func (t *team) step(change func(), temperature float64) {
	for k := range t.members {
		m := &t.members[k]
		m.steps, m.candidates = m.steps+1, m.candidates[:0]
	}
	t.members[0].work += tuning.StepWork
	if change(); t.settle() {
		t.slideSome()
		if t.settle() {
			t.recreate()
		}
	}
	gain, fits := 0.0, true
	for k := range t.members {
		if m := &t.members[k]; m.changed {
			gain, fits = gain+m.merit(&m.trial)-m.merit(&m.present), fits && m.trial.fits
		}
	}
	if more := heldOf(t.meetings) - heldOf(t.kept); !fits || more < 0 || more == 0 && gain < -temperature*t.random.Exponential() {
		t.undo()
		return
	}
	t.commit()
	t.record()
}

// recreate is [chain.recreate] for the routes that have changed and a few others, which compete for the candidates.
func (t *team) recreate() {
	t.candidates = t.candidates[:0]
	var lead *member
	for k := range t.members {
		m := &t.members[k]
		if t.candidates, m.candidates = append(t.candidates, m.candidates...), m.candidates[:0]; m.changed {
			lead = m
		}
	}
	if lead == nil {
		return
	}
	manner := lead.drawManner()
	lead.appraise(t.candidates)
	for k := range t.members {
		if m := &t.members[k]; m.changed || t.random.Below(len(t.members)) < tuning.RoutesTried {
			m.placeAll(t.candidates, manner)
		}
	}
	for {
		var chosen *member
		index, top := 0, -1.0
		for k := range t.members {
			if i, appeal := t.members[k].mostAppealing(manner); appeal > top {
				chosen, index, top = &t.members[k], i, appeal
			}
		}
		if chosen == nil {
			return
		}
		chosen.changed = chosen.attempt(index, manner) || chosen.changed
	}
}

// record copies the routes if they are the best so far. If they have every site, all must from then on be home sooner.
func (t *team) record() {
	totals := t.totals()
	if !t.in.Beats(totals, t.best.Totals) {
		return
	}
	found := t.solution(totals)
	if slices.ContainsFunc(t.members, func(m member) bool { return !m.present.fits }) || t.isDoubtful() && !t.passes(found) {
		return
	}
	if t.best = found; t.in.Complete(totals) && totals.Meetings == len(t.meetings) && totals.Finish > 0 {
		t.deadline = totals.Finish * (1 - 1e-9)
		t.load(found)
	}
}

// isDoubtful says whether the prices are interpolated, or the vehicles may wait otherwise than the check has it.
func (t *team) isDoubtful() bool {
	return len(t.meetings) > 0 || slices.ContainsFunc(t.members, func(m member) bool { return m.timescale > 0 })
}

func (t *team) passes(s fleet.Solution) bool {
	t.members[0].work += 8 * s.Count
	_, err := t.in.Team.Check(t.in.RoutesOf(s))
	return err == nil
}

// load makes the routes those of a solution, less what does not fit. If a meeting does not, none is held.
func (t *team) load(from fleet.Solution) {
	t.adoptMeetings(from)
	if !t.loadRoutes(from.Routes) {
		clear(t.meetings)
		t.loadRoutes(from.Routes)
	}
	t.commit()
}

func (t *team) loadRoutes(routes [][]int32) (held bool) {
	held = true
	taken := t.members[0].taken
	clear(taken)
	for k := range t.members {
		m := &t.members[k]
		if t.sites = t.sites[:0]; routes != nil {
			t.sites = slices.DeleteFunc(append(t.sites, routes[k]...), func(u int32) bool { return !t.isMeeting(u) && (taken[u] || !m.mayTake(u)) })
		}
		m.trial.copy(whole(m.prices))
		end := &m.trial.stops[1]
		end.latest = min(end.latest, max(t.deadline-m.Depart, m.trial.arrival(1)))
		held = m.loadWithMeetings(t.sites) && held
		m.changed = true
		m.mark(&m.trial, true)
	}
	return held
}
