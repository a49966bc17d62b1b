// Package meetings answers which rendezvous the vehicle is to keep. It lists the place of each as a required site with a window,
// so the rules that keep the way home come first, and it gives up one that no longer fits.
package meetings

import (
	"errors"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/timetable"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// Prefix begins the id of a rendezvous, as a stop of the route.
const Prefix = "rendezvous/"

// latitude is the seconds by which a vehicle may come before the time that is set. All stay for that much longer, so that they overlap.
const latitude = 30

// Check refuses a rendezvous that vehicles cannot keep without agreeing on more.
func Check(spec rendezvous.Spec) (err error) {
	switch {
	case len(spec.At) != 1:
		err = errors.New("on board it needs one place in at; orienteer plan picks one among several")
	case spec.Every == 0 && !spec.Window.IsSet():
		err = errors.New("on board it needs a time: close, open or every")
	default:
		return nil
	}
	return fmt.Errorf("rendezvous %.60q: %w", spec.Name, err)
}

// Situation is how the mission stands.
type Situation struct {
	Elapsed, Lead float64 // since this vehicle's departure, and from the fleet's to that
	Planned       map[string]bool
	RouteSeconds  float64
	Solves        uint64
	HomeOnly      bool // it is to visit nothing more
	SurveyOver    bool // it has found nothing more to visit
	Locate        func(rendezvous.Place) (op.Point, error)
	// Deserted says whether each of the other guests has declined one of some ids.
	Deserted func(guests []string, ids ...string) bool
}

// Agenda is one vehicle's rendezvous.
type Agenda struct {
	log   *notice.Log
	list  *sites.List
	times *timetable.Timetable
	items []item
}

// item is a rendezvous, and its next occasion.
type item struct {
	rendezvous.Spec
	id      string
	entry   *sites.Entry // nil unless it is listed
	due     float64      // on the fleet's clock, if it repeats
	closes  float64      // on the vehicle's
	verdict uint64       // the count of solves by which it must be on the route; zero while it is
	visits  int          // that the vehicle had made when it last kept an occasion; zero until it has
	idle    bool         // it visited no site between the last two that it kept
	over    bool         // it repeats, and the vehicle is no longer at work
	fault   string       // that was last told
}

// NewAgenda has those of some rendezvous that a vehicle is invited to.
func NewAgenda(log *notice.Log, list *sites.List, times *timetable.Timetable, specs []rendezvous.Spec, vehicle string) *Agenda {
	a := &Agenda{log: log, list: list, times: times}
	for _, spec := range specs {
		if spec.Invites(vehicle) {
			a.items = append(a.items, item{Spec: spec, id: Prefix + spec.Name})
		}
	}
	return a
}

// IsEmpty says whether the vehicle has no rendezvous.
func (a *Agenda) IsEmpty() bool { return len(a.items) == 0 }

// Reset follows that of the list.
func (a *Agenda) Reset() {
	for i, it := range a.items {
		a.items[i] = item{Spec: it.Spec, id: Prefix + it.Name}
	}
}

// Declined lists the ids of the next occasions that the vehicle will not come to. An id without a number stands for all that are left.
func (a *Agenda) Declined() (ids []string) {
	for _, it := range a.items {
		if list := a.list.Shared(); it.over {
			ids = append(ids, Prefix+it.Name)
		} else if list.Ended(it.id) && !list.Visited(it.id) {
			ids = append(ids, it.id)
		}
	}
	return ids
}

// Places are those that are listed.
func (a *Agenda) Places() (places []op.Point) {
	for _, it := range a.items {
		if it.entry != nil {
			places = append(places, it.entry.Position)
		}
	}
	return places
}

// Review lists, times and gives up occasions. It says whether the route must be planned again.
func (a *Agenda) Review(now *Situation) (changed bool) {
	for i := range a.items {
		it := &a.items[i]
		if it.entry != nil && it.entry.Done() {
			if it.entry = nil; a.list.Shared().Visited(it.id) {
				it.idle = it.visits > 0 && a.list.Shared().Visits() == it.visits+1
				it.visits = a.list.Shared().Visits()
			}
		}
		if it.entry == nil && it.Every > 0 {
			count := math.Floor((now.Elapsed+now.Lead)/it.Every) + 1
			it.id, it.due = fmt.Sprintf("%s%s %.0f", Prefix, it.Name, count), count*it.Every
		}
		it.over = it.Every > 0 && it.entry == nil && (now.SurveyOver || now.HomeOnly)
		if it.over || a.list.Shared().Ended(it.id) {
			continue
		}
		moved, err := a.place(it, now)
		if err != nil && err.Error() != it.fault {
			it.fault = err.Error()
			a.log.Warn(notice.Rendezvous, "rendezvous %.60q is left out for now: %v", it.Name, err)
		}
		changed = moved || it.entry != nil && a.judge(it, now) || changed
	}
	return changed
}

// window ends at the time that is set, in seconds from the vehicle's departure.
func (a *Agenda) window(it *item, lead float64) (opens, closes float64, err error) {
	if it.Every > 0 {
		return it.due - lead - min(latitude, it.Within), it.due - lead, nil
	}
	if opens, closes, err = a.times.Place(it.Window); it.Window.Open.Kind == when.Offset {
		opens -= lead
	}
	if it.Window.Close.Kind == when.Offset {
		closes -= lead
	}
	if math.IsInf(closes, 1) {
		closes = opens + latitude
	}
	return min(closes, max(opens, closes-latitude)), closes, err
}

// place lists an occasion, or moves it. One that repeats is left out while the route would end before it.
func (a *Agenda) place(it *item, now *Situation) (changed bool, err error) {
	const slight = 1 // metres or seconds
	opens, closes, err := a.window(it, now.Lead)
	if err != nil {
		return false, err
	}
	at, err := now.Locate(it.At[0])
	if err != nil {
		return false, err
	}
	if it.entry == nil && it.Every > 0 && now.Elapsed+now.RouteSeconds < opens {
		return false, nil
	}
	if it.entry != nil && at.Distance(it.entry.Position) < slight && math.Abs(closes-it.closes) < slight {
		return false, nil
	}
	a.times.SetMeeting(it.id, opens, closes)
	it.entry = a.list.Shared().AddPlace(op.Site{ID: it.id, Position: at, ServiceTime: it.Seconds + closes - opens, Required: true}, it.Every > 0)
	it.closes, it.verdict = closes, 0
	return true, nil
}

// judge gives up an occasion that the vehicle cannot keep, or that nobody else comes to. It says whether a solve is wanted.
func (a *Agenda) judge(it *item, now *Situation) bool {
	var why string
	switch {
	case now.HomeOnly:
		why = "the vehicle is to go home"
	case now.Deserted(it.Vehicles, it.id, Prefix+it.Name):
		why = "the others have given it up"
	case it.idle && a.list.Shared().Visits() == it.visits:
		why = "it repeats too often for any site to be visited in between"
	case now.Planned[it.id]:
		it.verdict = 0
		return false
	case it.verdict == 0:
		it.verdict = now.Solves + 1
		return true
	case now.Solves < it.verdict:
		return false
	case now.Solves == it.verdict: // That solve may have begun too soon.
		return true
	default:
		why = "it cannot be kept in time, and with the way home"
	}
	a.log.WarnAbout(it.entry.Site, notice.Rendezvous, "giving up %q, because %s", it.id, why)
	a.list.Skip(it.entry, sites.GivenUp)
	return true
}
