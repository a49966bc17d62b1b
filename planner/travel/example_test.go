package travel_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// A boat has twenty minutes to sample behind an island, in a current.
func Example() {
	island := orb.Polygon{{{100, -50}, {300, -50}, {300, 100}, {100, 100}}}
	model, err := travel.New(
		travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{island}, Clearance: 10}},
		travel.Conditions{Unit: travel.Seconds, Speed: 1.5, Current: travel.Current{East: 0.5}},
	)
	if err != nil {
		log.Fatal(err)
	}
	problem := op.Problem{Budget: 1200, Sites: []op.Site{
		{ID: "lee", Position: op.Point{X: 400}, Reward: 5, ServiceTime: 120},
		{ID: "hill", Position: op.Point{X: 200}, Reward: 9},
	}}
	costs := model.Bind(&problem)
	problem.Costs = costs
	result, err := planner.Solve(context.Background(), problem, planner.Options{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	for _, way := range costs.Ways(result.Route) {
		fmt.Printf("%.0f m in %.0f s\n", way.Distance, way.Time)
	}
	fmt.Println("hill:", costs.Unreachable(1))
	// Output:
	// 434 m in 223 s
	// 434 m in 423 s
	// hill: on_land
}
