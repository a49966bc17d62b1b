package sim

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
)

// outing is the voyages of one seed, in lockstep: one, or those of a fleet.
type outing struct {
	voyages []*voyage
	survey  *scenario.Survey
	events  []scenario.Event // that have yet to change the survey
	period  float64
	radio   radio
	central *central  // nil unless that decides in place of the vehicles
	judge   *mapJudge // nil unless they map a field
}

// enrol adds a voyage, and gives it the radio if the vehicles are to decide for themselves.
func (o *outing) enrol(v *voyage, m member) {
	d, s := v.day, &v.options.Settings
	o.voyages, d.survey, v.share = append(o.voyages, v), o.survey, o.share
	d.step = int(math.Ceil(m.Depart.Seconds / o.period))
	d.now, d.patience, d.outcome.Name = float64(d.step)*o.period, d.patience+m.Depart.Seconds, m.Name
	v.options.Rendezvous, s.FleetName, s.VehicleName = m.rendezvous, "", cmp.Or(m.Name, s.VehicleName)
	if m.Name != "" && o.central == nil {
		s.FleetName, v.options.Outputs.Peer = fleetName, func(message *peers.Message) {
			o.radio.send(func(to *driver.Driver) error { return to.Peer(message) }, v, o.voyages)
		}
		v.options.Outputs.Sample = func(sample geo.Measurement) {
			o.radio.send(func(to *driver.Driver) error { return to.Measurement(mapper.Source{Name: m.Name, Peer: true}, sample) }, v, o.voyages)
		}
	}
}

func (o *outing) share(updates []op.Site) {
	for _, v := range o.voyages {
		v.updates = append(v.updates, updates)
	}
}

func (o *outing) sail(ctx context.Context) error {
	for step := range maxSteps {
		now := float64(step) * o.period
		for ; len(o.events) > 0 && o.events[0].Time <= now; o.events = o.events[1:] {
			if changed := o.survey.Apply(o.events[0]); len(changed) > 0 {
				o.share(changed)
				o.central.outdate()
			}
		}
		if err := cmp.Or(o.radio.deliver(now), o.central.direct(ctx, o, now), ctx.Err()); err != nil {
			return err
		}
		for _, v := range o.voyages {
			if v.over || v.day.step > step { // It may leave later.
				continue
			}
			if err := v.advance(ctx); err != nil {
				return named(v.day.outcome.Name, err)
			}
		}
		if !slices.ContainsFunc(o.voyages, func(v *voyage) bool { return !v.over }) {
			return nil
		}
	}
	return fmt.Errorf("the mission is not over after %d steps; give the vehicle a longer step", maxSteps)
}

// named says whose an error is, if the vehicle has a name.
func named(name string, err error) error {
	if name != "" {
		return fmt.Errorf("vehicle %.60q: %w", name, err)
	}
	return err
}

// outcome adds up those of a fleet.
func (o *outing) outcome() Outcome {
	first := o.voyages[0].day.outcome
	if first.Name == "" {
		return first
	}
	sum := Outcome{Seed: first.Seed, Scale: first.Scale, SpeedControl: first.SpeedControl, Meetings: o.meetings()}
	for _, v := range o.voyages {
		one := v.day.outcome
		for _, id := range v.abandoned {
			if o.survey.Has(id) {
				site, sampled := o.survey.Site(id)
				one.Abandoned = append(one.Abandoned, Abandoned{id, site.Reward, sampled})
			}
		}
		sum.Reward, sum.Visits, sum.Repeats, sum.FalseClaims = sum.Reward+one.Reward, sum.Visits+one.Visits, sum.Repeats+one.Repeats, sum.FalseClaims+one.FalseClaims
		sum.Used, sum.Solves, sum.SolveSeconds = sum.Used+one.Used/float64(len(o.voyages)), sum.Solves+one.Solves, sum.SolveSeconds+one.SolveSeconds
		sum.Seconds, sum.Late, sum.Cause = max(sum.Seconds, one.Seconds), max(sum.Late, one.Late), cmp.Or(sum.Cause, one.Cause)
		sum.Stranded, sum.TouchedLand, sum.Vehicles = sum.Stranded || one.Stranded, sum.TouchedLand || one.TouchedLand, append(sum.Vehicles, one)
	}
	return sum
}

// meeting is when and where a vehicle truly was as it ended its stay at a rendezvous.
type meeting struct {
	name string
	time float64
	at   r2.Vec
}

// meetings names the rendezvous at which two vehicles were truly together.
func (o *outing) meetings() (held []string) {
	const together = 30 // seconds, which each adds to its stay
	for k, v := range o.voyages {
		for _, m := range v.day.met {
			joined := func(other *voyage) bool {
				reach := stayRadii * (v.day.settings.VisitRadius + other.day.settings.VisitRadius)
				return slices.ContainsFunc(other.day.met, func(n meeting) bool {
					return n.name == m.name && max(n.time-m.time, m.time-n.time) <= together && distance(n.at, m.at) <= reach
				})
			}
			if !slices.Contains(held, m.name) && slices.ContainsFunc(o.voyages[k+1:], joined) {
				held = append(held, m.name)
			}
		}
	}
	return held
}
