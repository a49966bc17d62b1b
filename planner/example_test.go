package planner_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

func Example() {
	problem := op.Problem{
		Sites: []op.Site{
			{ID: "reef", Position: op.Point{X: 100}, Reward: 5},
			{ID: "buoy", Position: op.Point{X: 100, Y: 100}, Reward: 3},
			{ID: "wreck", Position: op.Point{X: -400}, Reward: 7},
		},
		End:    op.End{Kind: op.EndAtPoint, Position: op.Point{Y: 100}},
		Budget: 350,
	}
	result, err := planner.Solve(context.Background(), problem, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, site := range result.Route {
		fmt.Println("visit", problem.Sites[site].ID)
	}
	for _, skip := range result.Skipped {
		fmt.Println("skip", problem.Sites[skip.Site].ID, skip.Reason)
	}
	fmt.Println("reward", result.Reward, "cost", result.Cost)
	// Output:
	// visit reef
	// visit buoy
	// skip wreck too_far
	// reward 8 cost 300
}

// firstFit visits a cluster's sites in their listed order, leaving out those that do not fit.
type firstFit struct{}

func (firstFit) Solve(ctx context.Context, problem *op.Problem, _ op.Effort) (op.Route, error) {
	var route op.Route
	for site := 0; site < len(problem.Sites) && ctx.Err() == nil; site++ {
		longer := append(slices.Clone(route), site)
		if _, err := problem.Check(longer); err == nil {
			route = longer
		}
	}
	return route, nil
}

func Example_ownSolver() {
	problem := op.Problem{Budget: 100, End: op.End{Kind: op.EndAnywhere}}
	for i := range 20 {
		problem.Sites = append(problem.Sites, op.Site{ID: fmt.Sprint(i), Position: op.Point{X: float64(10 * (i + 1))}, Reward: 1})
	}
	result, err := planner.Solve(context.Background(), problem, planner.Options{Solver: firstFit{}, MaxClusterSize: 5, Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Clusters), "clusters, reward", result.Reward)
	// Output: 2 clusters, reward 10
}
