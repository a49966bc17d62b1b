package cli

import (
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// agenda is a fleet's rendezvous.
type agenda struct {
	clock   when.Clock
	entries []appointment
}

// appointment is a rendezvous whose vehicles and candidate places have been found.
type appointment struct {
	rendezvous.Spec
	vehicles []int
	points   []op.Point
}

// meeting is one occasion of an appointment.
type meeting struct {
	rendezvous.Occasion
	vehicles []int
	points   []op.Point
	seconds  float64
	entry    int // in the agenda
}

// places are its candidates as sites. Of several, each has its number after the meeting's name.
func (m meeting) places() []op.Site {
	places := make([]op.Site, len(m.points))
	for i, at := range m.points {
		places[i] = op.Site{ID: m.Name, Position: at, ServiceTime: m.seconds, Open: m.Open, Close: voyage.Closing(m.Close)}
		if len(m.points) > 1 {
			places[i].ID = fmt.Sprintf("%s @%d", m.Name, i+1)
		}
	}
	return places
}

func (a *agenda) place(f *fleet, specs []rendezvous.Spec) error {
	if len(specs) > 0 && f.shared.benchmark && f.shared.problem.Costs != nil {
		return usageErrorf("this benchmark's costs are tied to its nodes, so it takes no rendezvous")
	}
	a.clock = f.shared.clock
	for _, spec := range specs {
		entry := appointment{Spec: spec}
		for k, v := range f.vehicles {
			if spec.Invites(v.Name) {
				entry.vehicles = append(entry.vehicles, k)
			}
		}
		host := f.vehicles[entry.vehicles[0]].survey
		for _, place := range spec.At {
			at, err := host.locate(place)
			if err != nil {
				return usageErrorf("rendezvous %.60q: at: %v", spec.Name, err)
			}
			entry.points = append(entry.points, at)
		}
		if len(spec.At) == 0 {
			entry.points = spread(host.problem.Start, f.shared.problem.Sites)
		}
		a.entries = append(a.entries, entry)
	}
	return nil
}

func (v *survey) locate(place rendezvous.Place) (op.Point, error) {
	if place.Point != nil {
		typed, err := offGrid(v.grid, place.Point)
		if err != nil {
			return op.Point{}, err
		}
		if err := geo.Typed(typed, v.geographic).Validate(); err != nil {
			return op.Point{}, err
		}
		return v.local(geo.Typed(typed, v.geographic))
	}
	if site := slices.IndexFunc(v.problem.Sites, func(s op.Site) bool { return s.ID == place.Name }); site >= 0 {
		return v.problem.Sites[site].Position, nil
	}
	if place.Name == "start" {
		return v.problem.Start, nil
	}
	return op.Point{}, fmt.Errorf("%.60q is not among the sites; a point is written as [0, 50]", place.Name)
}

// spread is the start, and the surface over some sites that lie far from it and from each other.
func spread(start op.Point, sites []op.Site) []op.Point {
	const count = 24
	points, gaps := []op.Point{start}, slices.Repeat([]float64{math.Inf(1)}, len(sites))
	for len(points) < count && len(sites) > 0 {
		// The farthest would all lie on the rim. The sum of gaps favours the middle of the emptiest part.
		sum := 0.0
		for i := range sites {
			at := sites[i].Position
			at.Z = 0
			gaps[i] = min(gaps[i], at.Distance(points[len(points)-1]))
			sum += gaps[i] * gaps[i]
		}
		if sum == 0 {
			break
		}
		_, share := math.Modf(float64(len(points)) * math.Phi)
		i := 0
		for left := share*sum - gaps[0]*gaps[0]; left > 0 && i+1 < len(sites); left -= gaps[i] * gaps[i] {
			i++
		}
		points = append(points, op.Point{X: sites[i].Position.X, Y: sites[i].Position.Y})
	}
	return points
}

func (a *agenda) points() (all []op.Point) {
	for _, entry := range a.entries {
		all = append(all, entry.points...)
	}
	return all
}

func (a *agenda) repeats() bool {
	return slices.ContainsFunc(a.entries, func(entry appointment) bool { return entry.Every > 0 })
}

// meetings lists the occasions of every entry, given how many each that repeats has. Nil means none.
func (a *agenda) meetings(counts []int) (meetings []meeting, err error) {
	for i, entry := range a.entries {
		count := 0
		if counts != nil {
			count = counts[i]
		}
		if count > rendezvous.MostRepeats {
			return nil, usageErrorf("rendezvous %.60q: it would repeat more than %d times", entry.Name, rendezvous.MostRepeats)
		}
		occasions, err := entry.Occasions(a.clock, count)
		if err != nil {
			return nil, usageError{err}
		}
		for _, occasion := range occasions {
			meetings = append(meetings, meeting{occasion, entry.vehicles, entry.points, entry.Seconds, i})
		}
	}
	return meetings, nil
}

// firstHome is the guest whose route ends first, and when.
func (e appointment) firstHome(team *op.Team, seconds func(k int) float64) (guest int, at float64) {
	at = math.Inf(1)
	for _, k := range e.vehicles {
		if home := team.Vehicles[k].Depart + seconds(k); home < at {
			guest, at = k, home
		}
	}
	return guest, at
}
