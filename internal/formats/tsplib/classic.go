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
func parseClassic(lines []line) (op.Problem, error) {
	head, err := lines[0].row("budget", "paths")
	if err != nil {
		return op.Problem{}, err
	}
	if head[1] != 1 {
		return op.Problem{}, lines[0].errorf("the file asks for %g paths, but only one vehicle is planned for", head[1])
	}
	points := make([]op.Site, len(lines)-1)
	for i, l := range lines[1:] {
		v, err := l.row("x", "y", "score")
		if err != nil {
			return op.Problem{}, err
		}
		points[i] = op.Site{ID: strconv.Itoa(i + 1), Position: op.Point{X: v[0], Y: v[1]}, Reward: v[2]}
	}
	return op.Problem{
		Sites:      points[2:],
		Start:      points[0].Position,
		End:        op.End{Kind: op.EndAtPoint, Position: points[1].Position},
		Budget:     head[0],
		BaseReward: points[0].Reward + points[1].Reward,
	}, nil
}
