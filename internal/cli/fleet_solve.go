package cli

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// attempt is a team with some meetings, and its solve.
type attempt struct {
	team     op.Team
	meetings []meeting
	counts   []int // of the meetings of each entry of the agenda that repeats
	lasts    []int // by entry: the vehicle that must be home before the next would fall due
	planner.TeamResult
}

// prepare makes the attempt's team.
func (a *attempt) prepare(f *fleet) (err error) {
	if a.meetings, err = f.agenda.meetings(a.counts); err != nil {
		return err
	}
	a.team, err = f.bind(a.meetings)
	for i, k := range a.lasts {
		if v, every := &a.team.Vehicles[k], f.agenda.entries[i].Every; every > 0 {
			v.ReturnBy = min(voyage.Latest(v.ReturnBy), float64(a.counts[i]+1)*every)
		}
	}
	return err
}

func (a *attempt) routes() (routes []op.Route) {
	for _, v := range a.Vehicles {
		routes = append(routes, v.Route)
	}
	return routes
}

// outing is for how long a vehicle stays out. If it has left sites out, a longer search would use all of its budget.
func (a *attempt) outing(k int) float64 {
	v, found := &a.team.Vehicles[k], &a.Vehicles[k]
	if found.Cost == 0 || !slices.ContainsFunc(a.Skipped, func(s planner.Skip) bool { return s.Reason == op.NotChosen && (v.Serves == nil || v.Serves[s.Site]) }) {
		return found.Seconds
	}
	return max(found.Seconds, min(found.Seconds*(1-1e-9)*v.Budget/found.Cost, voyage.Latest(v.ReturnBy)-v.Depart))
}

func (a *attempt) faults() int {
	faults := len(a.MissedRequired) + len(a.MissedRendezvous)
	for _, v := range a.Vehicles {
		if v.Shortfall+v.Late > 0 {
			faults += len(a.team.Sites)
		}
	}
	return faults
}

func (a *attempt) beats(other *attempt) bool {
	if a.faults() != other.faults() {
		return a.faults() < other.faults()
	}
	return op.TeamScore{Reward: a.Reward, Finish: a.Finish}.Better(op.TeamScore{Reward: other.Reward, Finish: other.Finish})
}

// fleetSolver spends one deadline on several attempts.
type fleetSolver struct {
	*fleet
	cmd     *cobra.Command
	options planner.Options
	bar     *progress
	spent   time.Duration
}

// run gives an attempt a share of the effort, or with a share of zero what is left of it.
func (s *fleetSolver) run(a *attempt, share float64, warm []op.Route) (err error) {
	if err := a.prepare(s.fleet); err != nil {
		return err
	}
	options := planner.TeamOptions{Options: s.options, WarmRoutes: warm, OnImproveTeam: func(best planner.TeamImprovement) {
		s.bar.Describe(fmt.Sprintf("planning: reward %s", number(best.Score.Reward)))
	}}
	if options.Deadline = max(1, options.Deadline-s.spent); share > 0 {
		options.Deadline = max(1, min(options.Deadline, time.Duration(share*float64(s.options.Deadline))))
		options.Iterations = int(share*float64(options.Iterations) + float64(min(1, options.Iterations)))
	}
	var objective *mapping.Objective
	if known := s.shared.field; known != nil {
		objective = known.objective
	}
	a.TeamResult, err = mapping.SolveTeam(s.cmd.Context(), a.team, objective, options)
	s.spent += a.Elapsed
	return err
}

// solve plans the fleet. Warm routes, which may be nil, are used if no meeting repeats.
func (f *fleet) solve(cmd *cobra.Command, warm []op.Route) (*fleetPlan, error) {
	s := &fleetSolver{fleet: f, cmd: cmd, options: f.shared.settings.Options()}
	s.bar = newSolveProgress(cmd, s.options)
	defer s.bar.Close()
	best := &attempt{}
	if f.agenda.repeats() {
		var err error
		if best, err = s.countMeetings(); err != nil {
			return nil, err
		}
		warm = best.routes()
	}
	if err := s.run(best, 0, warm); err != nil {
		return nil, err
	}
	s.bar.Close()
	best.Elapsed = s.spent
	warnOfSolve(cmd, best.Warnings, best.Stop)
	return f.planOf(cmd, best)
}

// countMeetings finds how often each rendezvous repeats: until one of its vehicles is home. A plan without them tells roughly
// when that is. Waiting for each other may make the vehicles stay out longer, and the last meeting may be out of reach.
func (s *fleetSolver) countMeetings() (best *attempt, err error) {
	const share, mostTries = 0.12, 4
	free := &attempt{}
	if err := s.run(free, share, nil); err != nil {
		return nil, err
	}
	var counts, lasts []int
	for _, entry := range s.agenda.entries {
		guest, home := entry.firstHome(&free.team, func(k int) float64 {
			if s.vehicles[k].Escort { // It stays out for as long as the others need it.
				return free.Finish + 1
			}
			return free.outing(k)
		})
		counts, lasts = append(counts, entry.DueBefore(home)), append(lasts, guest)
	}
	for try, way := 0, 1; try < mostTries; try++ {
		a := &attempt{counts: slices.Clone(counts), lasts: lasts}
		if err := s.run(a, share, nil); err != nil {
			return nil, err
		}
		if try == 0 && len(a.MissedRendezvous) > 0 {
			way = -1
		}
		if best != nil && !a.beats(best) {
			break
		}
		if best = a; way < 0 && (len(a.MissedRendezvous) == 0 || slices.Max(counts) == 0) {
			break
		}
		for i := range counts {
			counts[i] = max(0, min(counts[i]+way, rendezvous.MostRepeats))
		}
	}
	return best, nil
}
