package op

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
)

// TeamScore is what the routes of a team collect and spend.
type TeamScore struct {
	Reward   float64
	Required int // how many required sites are visited
	// Finish is when the last vehicle is home. One that never leaves does not count.
	Finish   float64
	Routes   []RouteScore // by vehicle
	Meetings []Meeting    // in the order of [Team.Rendezvous], without those that are not held
}

// RouteScore is that of one vehicle's route.
type RouteScore struct {
	Score
	// Seconds pass from its departure to its end. Where the costs give no time at all, it is the cost.
	Seconds float64
}

// Meeting is a rendezvous that is held.
type Meeting struct {
	Rendezvous int // its index in [Team.Rendezvous]
	Place      int // a site
	Start      float64
}

// Better says whether s has more meetings than t, or else more required sites, or else more reward, or else
// an earlier finish, or else less time at sea in all. Differences as small as rounding do not count.
func (s TeamScore) Better(t TeamScore) bool {
	const rounding = 1e-12
	switch {
	case len(s.Meetings) != len(t.Meetings):
		return len(s.Meetings) > len(t.Meetings)
	case s.Required != t.Required:
		return s.Required > t.Required
	case math.Abs(s.Reward-t.Reward) > rounding*math.Abs(t.Reward):
		return s.Reward > t.Reward
	case math.Abs(s.Finish-t.Finish) > rounding*t.Finish:
		return s.Finish < t.Finish
	}
	return s.seconds() < t.seconds()*(1-rounding)
}

func (s TeamScore) seconds() (sum float64) {
	for _, route := range s.Routes {
		sum += route.Seconds
	}
	return sum
}

// Check scores a route for each vehicle from scratch, and reports the first rule that they break. A rendezvous is held
// if its place is in the routes of all its vehicles, and it breaks no rule by being in none. As with [Problem.Check],
// there is no tolerance, and the score is also valid when the error wraps [ErrOverBudget].
func (t *Team) Check(routes []Route) (TeamScore, error) {
	meetings, err := t.checkVisits(routes)
	if err != nil {
		return TeamScore{}, err
	}
	if err := t.timeMeetings(routes, meetings); err != nil {
		return TeamScore{}, err
	}
	score := TeamScore{Reward: t.BaseReward, Routes: make([]RouteScore, len(routes))}
	for _, m := range meetings {
		score.Meetings = append(score.Meetings, *m)
	}
	slices.SortFunc(score.Meetings, func(a, b Meeting) int { return a.Rendezvous - b.Rendezvous })
	var broken error
	for k, route := range routes {
		own, err := t.checkRoute(k, route, meetings)
		if err != nil && broken == nil {
			broken = fmt.Errorf("vehicle %q: %w", t.Vehicles[k].Name, err)
		}
		score.Routes[k], score.Reward, score.Required = own, score.Reward+own.Reward, score.Required+own.Required
		if own.Seconds > 0 {
			score.Finish = max(score.Finish, t.Vehicles[k].Depart+own.Seconds)
		}
	}
	return score, broken
}

// checkVisits gives the meetings by their place, as yet without their times.
func (t *Team) checkVisits(routes []Route) (map[int]*Meeting, error) {
	if len(routes) != len(t.Vehicles) {
		return nil, fmt.Errorf("there are %d routes for %d vehicles", len(routes), len(t.Vehicles))
	}
	guests := map[int][]int{} // by place
	for _, r := range t.Rendezvous {
		for _, place := range r.Places {
			guests[place] = []int{}
		}
	}
	visitor := make([]int32, len(t.Sites)) // from 1
	for k, route := range routes {
		v := &t.Vehicles[k]
		for _, site := range route {
			switch come, isPlace := guests[site]; {
			case site < 0 || site >= len(t.Sites):
				return nil, fmt.Errorf("the route of %q names site number %d, but there are %d sites", v.Name, site, len(t.Sites))
			case int(visitor[site]) == k+1:
				return nil, fmt.Errorf("the route of %q visits site %q twice", v.Name, t.Sites[site].ID)
			case isPlace:
				guests[site] = append(come, k)
			case visitor[site] != 0:
				return nil, fmt.Errorf("both %q and %q visit site %q", t.Vehicles[visitor[site]-1].Name, v.Name, t.Sites[site].ID)
			case v.Serves != nil && !v.Serves[site]:
				return nil, fmt.Errorf("%q may not serve site %q", v.Name, t.Sites[site].ID)
			}
			visitor[site] = int32(k + 1)
		}
	}
	return t.checkGuests(guests)
}

func (t *Team) checkGuests(guests map[int][]int) (map[int]*Meeting, error) {
	meetings := map[int]*Meeting{}
	for i, r := range t.Rendezvous {
		held := false
		for _, place := range r.Places {
			switch {
			case len(guests[place]) == 0:
				continue
			case held || !slices.Equal(guests[place], slices.Sorted(slices.Values(r.Vehicles))):
				return nil, fmt.Errorf("rendezvous %q: all of its vehicles, and no others, must go to the same one of its places", r.Name)
			}
			held, meetings[place] = true, &Meeting{Rendezvous: i, Place: place}
		}
	}
	return meetings, nil
}

// sailing is how far along its route a vehicle has come.
type sailing struct {
	problem Problem
	depart  float64
	at      int     // a node
	clock   float64 // its own, on leaving that
	ahead   Route
}

// toMeeting sails on until the next site is the place of a meeting.
func (s *sailing) toMeeting(meetings map[int]*Meeting) {
	for len(s.ahead) > 0 && meetings[s.ahead[0]] == nil {
		s.call(meetings)
	}
}

func (s *sailing) call(meetings map[int]*Meeting) {
	site := s.ahead[0]
	step := voyage.Call(&s.problem, s.at, site, s.clock, serviceAt(&s.problem.Sites[site], meetings[site], s.depart))
	s.at, s.clock, s.ahead = site, voyage.Progress{Clock: s.clock}.After(step).Clock, s.ahead[1:]
}

// serviceAt is that of a site, or of the meeting there if that is not nil, for a vehicle that departs at a time.
func serviceAt(s *Site, meeting *Meeting, depart float64) voyage.Service {
	service := s.service()
	if meeting != nil {
		service.Open = meeting.Start
	}
	return shifted(service, depart)
}

// timeMeetings begins each meeting as soon as its last vehicle has come and its window has opened.
func (t *Team) timeMeetings(routes []Route, meetings map[int]*Meeting) error {
	if len(meetings) == 0 {
		return nil
	}
	fleet := make([]sailing, len(routes))
	for k, route := range routes {
		fleet[k] = sailing{problem: t.unshifted(k), depart: t.Vehicles[k].Depart, at: len(t.Sites), ahead: route}
		fleet[k].toMeeting(meetings)
	}
	for range meetings {
		m, blocked := t.nextMeeting(fleet, meetings)
		if blocked {
			return fmt.Errorf("rendezvous %q: its vehicles wait for each other, since they keep their meetings in different orders", t.Rendezvous[m.Rendezvous].Name)
		}
		m.Start = max(0, t.Sites[m.Place].Open)
		for _, k := range t.Rendezvous[m.Rendezvous].Vehicles {
			s := &fleet[k]
			_, seconds := s.problem.Sail(s.at, m.Place, s.clock)
			m.Start = max(m.Start, s.depart+(s.clock+seconds))
		}
		for _, k := range t.Rendezvous[m.Rendezvous].Vehicles {
			fleet[k].call(meetings)
			fleet[k].toMeeting(meetings)
		}
	}
	return nil
}

// nextMeeting is one to which all its vehicles are on their way. If there is none, it is one that is blocked.
func (t *Team) nextMeeting(fleet []sailing, meetings map[int]*Meeting) (m *Meeting, blocked bool) {
	for i := range fleet {
		if len(fleet[i].ahead) == 0 {
			continue
		}
		m = meetings[fleet[i].ahead[0]]
		if !slices.ContainsFunc(t.Rendezvous[m.Rendezvous].Vehicles, func(k int) bool { return fleet[k].ahead[0] != m.Place }) {
			return m, false
		}
	}
	return m, true
}

func (t *Team) checkRoute(k int, route Route, meetings map[int]*Meeting) (RouteScore, error) {
	p, services := t.unshifted(k), make([]voyage.Service, len(route))
	timed := p.timesEveryRoute()
	for i, site := range route {
		services[i] = serviceAt(&t.Sites[site], meetings[site], t.Vehicles[k].Depart)
		timed = timed || services[i].Open > 0 || services[i].Close != 0
	}
	progress, toLastSite, late := p.sailTimed(route, services)
	seconds := cmp.Or(progress.Clock, progress.Cost)
	if !timed { // as the vehicle's own check has it, to the last bit
		progress, toLastSite = p.sail(route)
	}
	score, err := p.judge(progress, toLastSite, late)
	return RouteScore{score, seconds}, err
}
