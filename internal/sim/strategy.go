package sim

import (
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/sim/baseline"
)

// Strategy is a way of choosing the sites.
type Strategy struct {
	Name, Title string
	router      func() baseline.Router // nil leaves the choice to the planner
}

// Replan is what the node does.
var Replan = Strategy{Name: "replan", Title: "Replanning"}

// Strategies are replanning and the baselines.
var Strategies = []Strategy{
	Replan,
	{"once", "Planning once", baseline.PlanOnce},
	{"greedy", "Greedy", baseline.Greedy},
	{"lawnmower", "Lawnmower", baseline.Lawnmower},
}

// StrategyNamed finds one of [Strategies].
func StrategyNamed(name string) (Strategy, error) {
	var names []string
	for _, strategy := range Strategies {
		if strategy.Name == name {
			return strategy, nil
		}
		names = append(names, strategy.Name)
	}
	return Strategy{}, fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
}
