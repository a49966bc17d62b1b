// Package driver is all that a running mission needs and that is not a front end's own.
package driver

import (
	"cmp"
	"time"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/timetable"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// MissionConfig is what a mission needs of the settings.
func MissionConfig(s settings.Settings) mission.Config {
	var end [3]float64
	copy(end[:], s.End.At)
	capacity, capacityUnit := s.Capacity()
	return mission.Config{
		Conditions: load.Conditions(s),
		HasBudget:  s.HasBudget(),
		End:        mission.End{Kind: s.End.Kind, At: op.Point{X: end[0], Y: end[1], Z: end[2]}, Coordinates: mission.Coordinates(s.EndCoordinates)},
		AwaitStart: !s.Autostart, PauseFailsafe: s.PauseFailsafe,
		Budget: budget.Config{
			Budget: s.Budget, Reserve: s.Reserved(), Learn: s.LearnCosts,
			CostMargin: s.CostMargin, MaxCurrent: s.MaxCurrent, SteadyCurrent: s.SteadyCurrent, TideMargin: s.TideMargin,
			BatteryCapacity: capacity, BatteryUnit: travel.Unit(capacityUnit), BatteryScale: s.BatteryScale, BatteryPack: s.BatteryLocation,
		},
		Track: track.Config{Speed: s.Speed, MaxSpeed: s.MaxSpeed, Noise: s.PositionNoise, Timeout: s.PoseTimeout},
		Guidance: guidance.Config{
			VisitRadius: s.VisitRadius, Clearance: s.Clearance, StrayDistance: s.StrayDistance,
			Speed: s.Speed, StallTimeout: s.StallTimeout, WaitForSampler: s.WaitForSampler,
		},
		Times: timetable.Config{Schedule: s.Schedule(when.Time{}), Depart: s.Clock(), Zone: s.Zone()},
		Peers: peers.Config{
			Fleet: s.FleetName, Period: s.PeerPeriod, Timeout: s.PeerTimeout, Gather: longestGather(s),
			Separation: s.Separation, Solver: s.Options(),
		},
		Mapping: s.Mapping(),
		Solver:  s.Options(), ReplanPeriod: s.ReplanPeriod, SwitchMargin: s.SwitchMargin, Horizon: s.Horizon,
		MaxSites: s.MaxSites, PathSpacing: s.PathSpacing,
	}
}

// longestGather is for how long a vehicle may wait at the start for its share. That must not look like a stall.
func longestGather(s settings.Settings) time.Duration {
	const longest = 30 * time.Second
	if s.FleetName == "" {
		return 0
	}
	return min(longest, cmp.Or(s.StallTimeout/2, longest))
}
