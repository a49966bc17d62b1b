package sim

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/travel"
)

// Sail runs one mission to its end, and tells log of it, if that is not nil. Of a fleet, it tells of the first vehicle.
// Every strategy meets the same sites, events and water for the same seed.
func (s *Simulator) Sail(ctx context.Context, strategy Strategy, seed uint64, log *record.Writer) (Outcome, error) {
	return s.sail(ctx, strategy, seed, func(index int, _ member) *record.Writer {
		if index > 0 {
			return nil
		}
		return log
	})
}

func (s *Simulator) sail(ctx context.Context, strategy Strategy, seed uint64, logOf func(int, member) *record.Writer) (Outcome, error) {
	o, err := s.newOuting(strategy, seed, logOf)
	if err == nil {
		err = o.sail(ctx)
	}
	var score *MapScore
	if err == nil && o.judge != nil {
		score, err = o.judge.score(o.voyages)
	}
	if err != nil {
		return Outcome{}, fmt.Errorf("seed %d: %w", seed, err)
	}
	outcome := o.outcome()
	outcome.Map = score
	return outcome, nil
}

func (s *Simulator) newOuting(strategy Strategy, seed uint64, logOf func(int, member) *record.Writer) (*outing, error) {
	members, err := s.members()
	if err = cmp.Or(err, s.Suits(strategy)); err != nil {
		return nil, err
	}
	drawn := s.Scenario.Draw(seed)
	o := &outing{
		survey: drawn.NewSurvey(), events: drawn.Events, period: drawn.Vehicle.Period,
		radio: radio{Radio: drawn.Radio, random: rand.New(rand.NewPCG(seed, radioStream))},
	}
	if strategy.central {
		o.central = &central{}
	}
	if o.judge, err = s.newMapJudge(drawn); err != nil {
		return nil, err
	}
	for index, m := range members {
		own, err := s.caseOf(drawn, seed, index, m)
		if err != nil {
			return nil, named(m.Name, err)
		}
		v, err := s.newVoyage(m.Settings, own, strategy, seed, index, logOf(index, m))
		if err != nil {
			return nil, named(m.Name, err)
		}
		o.enrol(v, m)
		if v.options.Earlier = &s.earlier; o.judge != nil {
			v.probe = &probe{judge: o.judge, random: rand.New(rand.NewPCG(scenario.SeedOf(seed, index), probeStream)), at: flat(own.Start)}
			v.options.Outputs.Map = o.judge.watch
		}
		v.unfit = geo.ParseSensors(m.Settings.Sensors...).Lacks(s.Scenario.Needs)
	}
	return o, nil
}

// newVoyage makes a vehicle's day and its planner.
func (s *Simulator) newVoyage(own settings.Settings, drawn scenario.Case, strategy Strategy, seed uint64, index int, log *record.Writer) (*voyage, error) {
	area, err := s.areaFor(own, drawn)
	if err != nil {
		return nil, err
	}
	told := drawn.Scaled(own)
	told.Workers = s.Threads()
	told.Seed = int(seed) // so that a mission sails alone as it does in a series
	times, err := newTimetable(told, s.files.Forecast(), drawn.Windows)
	if err != nil {
		return nil, err
	}
	d, err := newDay(told, area, s.outline, drawn, times, scenario.SeedOf(seed, index), log)
	if err != nil {
		return nil, err
	}
	d.outcome.Seed = seed
	planner := s
	if strategy.frozen && d.sea.chart.Varies() {
		if planner, err = s.unforecast(); err != nil {
			return nil, err
		}
		told = frozen(told, d.sea.chart, drawn.Start)
		area, err = planner.areaFor(own, drawn)
	}
	return newVoyage(d, area, planner.charts, told, drawn, strategy), err
}

func (s *Simulator) areaFor(own settings.Settings, drawn scenario.Case) (*travel.Model, error) {
	switch {
	case s.area == nil:
		return s.files.Model(own, load.Survey{Sites: drawn.AllSites(), Start: drawn.Start})
	case s.IsFleet() && own.Clearance != s.Settings.Clearance:
		return s.charts.Model(own, load.Survey{})
	}
	return s.area, nil
}
