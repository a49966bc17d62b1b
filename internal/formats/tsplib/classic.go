package tsplib

import (
	"strconv"

	"github.com/orienteer/orienteer/planner/op"
)

// sniffClassic looks for "budget paths" followed by "x y score".
func sniffClassic(lines []line) bool {
	if len(lines) < 3 {
		return false
	}
	_, headErr := lines[0].row("budget", "paths")
	_, rowErr := lines[1].row("x", "y", "score")
	return headErr == nil && rowErr == nil
}

// parseClassic reads lines that passed sniffClassic. The first point is the start, the second the end.
func parseClassic(lines []line) (Instance, error) {
	head, _ := lines[0].row("budget", "paths") // It has been sniffed.
	vehicles, err := lines[0].vehicles(head[1])
	if err != nil {
		return Instance{}, err
	}
	first := 1
	if vehicles > 1 {
		first = 0
	}
	points, err := scoredPoints(lines[1:], first)
	if err != nil {
		return Instance{}, err
	}
	return between(points[0], points[1], points[2:], head[0], vehicles), nil
}

// scoredPoints reads rows of "x y score", and numbers them from first.
func scoredPoints(rows []line, first int) ([]op.Site, error) {
	points := make([]op.Site, len(rows))
	for i, l := range rows {
		v, err := l.row("x", "y", "score")
		if err != nil {
			return nil, err
		}
		points[i] = op.Site{ID: strconv.Itoa(first + i), Position: op.Point{X: v[0], Y: v[1]}, Reward: v[2]}
	}
	return points, nil
}

func between(start, end op.Site, sites []op.Site, budget float64, vehicles int) Instance {
	return Instance{
		Problem: op.Problem{
			Sites: sites, Start: start.Position, End: op.End{Kind: op.EndAtPoint, Position: end.Position},
			Budget: budget, BaseReward: start.Reward + end.Reward,
		},
		Vehicles: vehicles, Depots: []string{start.ID, end.ID},
	}
}
