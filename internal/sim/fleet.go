package sim

import (
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/fleetfile"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/internal/when"
)

// fleetName is that of every simulated fleet.
const fleetName = "simulation"

// member is a vehicle to sail. One that is alone has no name.
type member struct {
	fleetfile.Vehicle
	rendezvous []rendezvous.Spec // that are not among its settings
}

// IsFleet says whether several vehicles may sail.
func (s *Simulator) IsFleet() bool { return s.Settings.Vehicles > 1 || s.Settings.Fleet != "" }

// Names are those of a fleet's vehicles.
func (s *Simulator) Names() (names []string) {
	members, _ := s.members() // They have been checked.
	for _, m := range members {
		names = append(names, m.Name)
	}
	return names
}

// members leaves out the escorts, which are taken to keep their rendezvous.
func (s *Simulator) members() (all []member, err error) {
	fleet := fleetfile.Fleet{Vehicles: []fleetfile.Vehicle{{Settings: s.Settings}}}
	if s.IsFleet() {
		if fleet, err = fleetfile.From(s.Settings, max(1, s.Settings.Vehicles)); err != nil {
			return nil, err
		}
	}
	for _, v := range fleet.Vehicles {
		if s.IsFleet() {
			v.Settings.Rendezvous = nil // The fleet has read them.
		}
		if !v.Escort {
			all = append(all, member{v, fleet.Rendezvous})
		}
	}
	for _, name := range s.Scenario.Named() {
		if !slices.ContainsFunc(all, func(m member) bool { return m.Name == name }) {
			return nil, fmt.Errorf("events: there is no vehicle %.60q; like vehicles are vehicle1, vehicle2 and so on", name)
		}
	}
	if len(all) == 0 {
		return nil, errors.New("every vehicle is an escort")
	}
	return all, nil
}

// check refuses a vehicle that cannot be simulated.
func (m member) check(shared settings.Settings, drawn scenario.Case) error {
	own := &m.Settings
	switch {
	case own.Budget == 0:
		return errors.New("there is no budget: set one in the scenario's settings, in the parameter file, or with --budget")
	case m.Name == "":
		return nil
	case own.MinDepth != shared.MinDepth:
		return errors.New("min_depth: the simulator has one for all vehicles")
	case !m.Depart.IsSet():
	case m.Depart.Kind != when.Offset:
		return errors.New("depart: in a simulation it is a time from the first departure, such as 10min")
	case m.Depart.Seconds > 0 && (len(drawn.Windows) > 0 || own.Schedule(when.Time{}) != when.Schedule{} || own.Depart.From.IsSet()):
		return errors.New("depart: the simulator lets a vehicle leave later only without windows, tides, return_by and a date")
	}
	return peers.CheckName(m.Name)
}

// caseOf is a case as it befalls one of a fleet.
func (s *Simulator) caseOf(drawn scenario.Case, seed uint64, index int, m member) (_ scenario.Case, err error) {
	if m.Name == "" {
		return drawn, nil
	}
	drawn.Vehicle = s.Scenario.DrawVehicle(seed, index)
	drawn.Events = slices.DeleteFunc(slices.Clone(drawn.Events), func(e scenario.Event) bool { return e.Vehicle != "" && e.Vehicle != m.Name })
	if own := m.Settings; !slices.Equal(own.Start, s.Settings.Start) {
		if drawn.Start, err = geo.Typed(own.Start[:2], drawn.Geographic).Local(own.Origin()); err != nil {
			return drawn, fmt.Errorf("start: %w", err)
		}
	}
	return drawn, nil
}
