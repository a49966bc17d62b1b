package sim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/baseline"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Strategy is a way of choosing the sites.
type Strategy struct {
	Name, Title string
	router      func() baseline.Router // nil leaves the choice to the planner
	mapper      func() baseline.FieldRouter
	// frozen says that the planner is told the current at launch, in place of a tide or a forecast.
	frozen  bool
	central bool
}

// Replan is what the node does.
var Replan = Strategy{Name: "replan", Title: "Replanning"}

// Strategies are replanning and the baselines.
var Strategies = []Strategy{
	Replan,
	{Name: "once", Title: "Planning once", router: baseline.PlanOnce, mapper: baseline.MapOnce},
	{Name: "greedy", Title: "Greedy", router: baseline.Greedy, mapper: baseline.GreedyVariance},
	{Name: "lawnmower", Title: "Lawnmower", router: baseline.Lawnmower, mapper: baseline.Lanes},
}

// Launch replans as the node does, but on the current at launch. It shows what a forecast adds.
var Launch = Strategy{Name: "launch", Title: "Current at launch", frozen: true}

// Central is the baseline for a fleet.
var Central = Strategy{Name: "central", Title: "Central planner", central: true}

// Suits refuses a baseline that is not for as many vehicles as there are.
func (s *Simulator) Suits(strategy Strategy) error {
	switch {
	case s.IsFleet() && strategy.router != nil:
		return fmt.Errorf("%s is a strategy for one vehicle; a fleet is compared with %s", strategy.Name, Central.Name)
	case s.Settings.Mapping().IsOn() && strategy.central:
		return fmt.Errorf("%s adds rewards up, so it is no strategy for mapping a field", strategy.Name)
	case !s.IsFleet() && strategy.central:
		return fmt.Errorf("%s is a strategy for a fleet; give --vehicles or --fleet", strategy.Name)
	}
	return nil
}

// StrategyNamed finds one of [Strategies], [Launch] or [Central].
func StrategyNamed(name string) (Strategy, error) {
	var names []string
	for _, strategy := range append(slices.Clip(Strategies), Launch, Central) {
		if strategy.Name == name {
			return strategy, nil
		}
		names = append(names, strategy.Name)
	}
	return Strategy{}, fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
}

// frozen is settings with the true current at launch in place of those that change, and a max_current that knows how strong they get.
func frozen(s settings.Settings, truth *travel.Model, start op.Point) settings.Settings {
	conditions := truth.Conditions()
	conditions.Surplus = -1
	steady, _ := truth.With(conditions) // They are valid.
	now, base := truth.CurrentAt(start), steady.CurrentAt(start)
	s.Current = []float64{conditions.Current.East + now.East - base.East, conditions.Current.North + now.North - base.North}
	s.TideSpeed, s.MaxCurrent = 0, max(s.MaxCurrent, truth.Strongest())
	return s
}
