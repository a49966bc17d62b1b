package mission

import (
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/timetable"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is the settings that a mission needs, as plain values. docs/settings.md gives their meanings.
type Config struct {
	Conditions travel.Conditions
	HasBudget  bool // zero is a budget too, if it was given
	End        End

	AwaitStart    bool // only preview the route until [Start]
	PauseFailsafe bool // a pause ends when the budget demands it

	Budget   budget.Config
	Track    track.Config
	Guidance guidance.Config
	Times    timetable.Config
	Peers    peers.Config
	// Only the goal of Mapping may change after [New].
	Mapping mapping.Config

	// Only [New] reads the vehicle's name and its rendezvous.
	Name       string
	Rendezvous []rendezvous.Spec

	Solver       planner.Options
	ReplanPeriod time.Duration
	SwitchMargin float64
	Horizon      float64

	MaxSites    int
	PathSpacing float64
}

// End is where routes finish.
type End struct {
	Kind op.EndKind
	// At is for op.EndAtPoint: x, y and z, or latitude, longitude and z.
	At          op.Point
	Coordinates Coordinates
}

// Coordinates says how to read a point.
type Coordinates string

// The ways to read a point.
const (
	LikeSites  Coordinates = "sites"
	Local      Coordinates = "local"
	Geographic Coordinates = "geographic"
)

// place gives the point of an op.EndAtPoint in the mission's frame.
func (e End) place(datum *travel.Datum, sitesAreGeographic bool) (op.Point, error) {
	if e.Kind != op.EndAtPoint || e.Coordinates == Local || e.Coordinates == LikeSites && !sitesAreGeographic {
		return e.At, nil
	}
	at, err := geo.Typed([]float64{e.At.X, e.At.Y, e.At.Z}, true).Local(datum)
	switch {
	case errors.Is(err, geo.ErrNoDatum):
		return op.Point{}, fmt.Errorf("end: %w", err)
	case err != nil:
		return op.Point{}, fmt.Errorf("end: %w (for metres, set end_coordinates to local)", err)
	}
	return at, nil
}

func (c Config) replanning() replan.Config {
	return replan.Config{Options: c.Solver, Period: c.ReplanPeriod, Budget: c.Budget.Budget, Horizon: c.Horizon, SwitchMargin: c.SwitchMargin}
}
