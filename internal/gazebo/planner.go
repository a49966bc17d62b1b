package gazebo

import (
	"bytes"
	"slices"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	hullDrag     = 40.0 // N for each m/s through the water, as in the template
	volts        = 24.0
	defaultWatts = 120
)

// Defaults are settings that suit the catamaran. They have no budget.
func Defaults() (settings.Settings, error) {
	s := settings.Default()
	err := s.Apply(map[string]any{
		"speed": 2, "visit_radius": 2, "position_noise": 0.05, "clearance": 6,
		"reserve": 0.05, "cost_margin": 0.05, "pause_failsafe": true, "deadline": 0.25,
	})
	return s, err
}

// notCarried are settings that describe the user's files or vehicle, in place of which the world has its own.
var notCarried = []string{
	"land", "water", "bathymetry", "min_depth", "bathymetry_positive", "map", "unknown_is_free", "crs", "datum", "end_coordinates",
	"sites_file", "watch_sites_file", "state_file", "record_file", "frame_id", "battery_location", "autostart", "wait_for_sampler", "speed_control",
	"vehicle_name", "sensors", "rendezvous",
}

// plannerSettings fit the user's to the boat. Gazebo's battery has a constant load, which to the planner is hotel power.
func (w World) plannerSettings() (settings.Settings, error) {
	s := w.Settings
	watts := s.PropulsionPower + s.HotelPower
	if watts == 0 {
		watts = defaultWatts
	}
	capacity, unit := s.Capacity()
	if capacity == 0 {
		capacity, unit = s.Budget, s.BudgetUnit
	}
	if unit != settings.WattHours {
		const ample = 3 // times what the budget needs in still water
		seconds := capacity
		if unit == settings.Metres {
			seconds /= s.Speed
			for _, site := range w.Sites {
				seconds += site.ServiceTime
			}
		}
		capacity = ample * watts * seconds / 3600
	}
	values := map[string]any{
		"propulsion_power": 0, "hotel_power": watts, "battery_capacity": decimal(capacity) + "Wh", "battery_scale": 100, "reset_with_clock": true,
	}
	if values["fleet_name"] = ""; s.Vehicles > 1 {
		values["fleet_name"] = "gazebo"
	}
	// The boat drifts until the planner first hears it, so home is named.
	if w.End.Kind != op.EndAnywhere {
		values["end"] = decimal(w.End.Position.X) + "," + decimal(w.End.Position.Y)
	}
	err := s.Apply(values)
	s.BatteryUnit = settings.WattHours // Named, so that it holds under a file that has another budget_unit.
	return s, err
}

// plannerSection is the lines under ros__parameters.
func plannerSection(s settings.Settings) string {
	changed := s.Changed(settings.Default())
	var names []string
	for _, row := range settings.For(settings.Node) {
		if slices.Contains(changed, row.Name) && row.Group != settings.SiteFileGroup && !slices.Contains(notCarried, row.Name) {
			names = append(names, row.Name)
		}
	}
	_, section, _ := bytes.Cut(s.Marshal(names...), []byte("ros__parameters:\n"))
	return string(bytes.TrimRight(section, "\n"))
}
