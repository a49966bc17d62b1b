package tsplib

import (
	"math"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
)

// The format with time windows is Cordeau's. Two lines of sizes, "kind vehicles sites days" and "duration load", are
// followed by a row for each node: "i x y service score", some fields for other problems, and the window.
const leastWindowFields = 7

// sniffWindows looks for those two lines, and the depot's row.
func sniffWindows(lines []line) bool {
	if len(lines) < 4 {
		return false
	}
	_, sizesErr := lines[0].row("kind", "vehicles", "sites", "days")
	limits, limitsErr := lines[1].numbers(nil)
	depot, depotErr := lines[2].numbers(nil)
	return sizesErr == nil && limitsErr == nil && depotErr == nil && len(limits) <= 2 && len(depot) >= leastWindowFields && depot[0] == 0
}

// parseWindows reads lines that passed sniffWindows. The depot's closing is the budget, and costs are times.
// The file's count of vehicles is that of the routing problem from which it was made, and is not used.
func parseWindows(lines []line) (Instance, error) {
	sizes, _ := lines[0].numbers(nil) // It has been sniffed.
	rows := lines[2:]
	if float64(len(rows)) != sizes[2]+1 {
		return Instance{}, lines[0].errorf("it promises %g sites, but %d rows follow the depot's", sizes[2], len(rows)-1)
	}
	nodes, costs := make([]op.Site, len(rows)), &travelTimes{scale: 10}
	for i, l := range rows {
		v, err := l.numbers(nil)
		switch {
		case err != nil:
			return Instance{}, err
		case len(v) < leastWindowFields || v[0] != float64(i):
			return Instance{}, l.errorf("it is not %d, then x, y, service time and score, and at last the window", i)
		case v[1] != math.Trunc(v[1]) || v[2] != math.Trunc(v[2]):
			costs.scale = 100
		}
		nodes[i] = op.Site{
			ID: strconv.Itoa(i), Position: op.Point{X: v[1], Y: v[2]}, ServiceTime: v[3], Reward: v[4], Open: v[len(v)-2], Close: voyage.Closing(v[len(v)-1]),
		}
	}
	costs.nodes = slices.Concat(nodes[1:], nodes[:1], nodes[:1])
	problem := op.Problem{Sites: nodes[1:], Start: nodes[0].Position, Budget: nodes[0].Close, Costs: costs}
	return Instance{problem, 1, []string{nodes[0].ID}}, nil
}

// travelTimes are distances rounded down, as the literature has them: to one decimal for Solomon's
// instances, whose coordinates are whole, and to two for Cordeau's.
type travelTimes struct {
	nodes []op.Site
	scale float64
}

func (c *travelTimes) Leg(from, to int) float64 {
	// A route may meet a window exactly. Tenths have no exact sum in binary, so each leg gives up a hair.
	const hair = 1e-10
	return max(0, math.Floor(c.scale*c.nodes[from].Position.Distance(c.nodes[to].Position)+hair)/c.scale-hair)
}

func (c *travelTimes) Sail(from, to int, _ float64) (cost, seconds float64) {
	seconds = c.Leg(from, to)
	return seconds, seconds
}

func (c *travelTimes) Visit(site int) float64               { return c.nodes[site].ServiceTime }
func (*travelTimes) Stay(_ int, _, seconds float64) float64 { return seconds }
func (*travelTimes) Timescale() float64                     { return 0 }
func (*travelTimes) Symmetric() bool                        { return true }

func (c *travelTimes) Embedding() []op.Point {
	points := make([]op.Point, len(c.nodes)-2)
	for i := range points {
		points[i] = c.nodes[i].Position
	}
	return points
}
