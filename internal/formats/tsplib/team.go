package tsplib

import (
	"math"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// The format for teams is Chao's. Three lines, of the nodes, the vehicles and each one's budget, are followed by
// a row for each node: "x y score". Dang's instances have semicolons between the fields.
var teamKeys = [...]string{"n", "m", "tmax"}

func withBlanks(l line) line { return line{l.number, strings.ReplaceAll(l.text, ";", " ")} }

// sniffTeam looks for those three lines.
func sniffTeam(lines []line) bool {
	for i, key := range teamKeys {
		if i >= len(lines) {
			return false
		}
		if fields := strings.Fields(withBlanks(lines[i]).text); len(fields) != 2 || !strings.EqualFold(fields[0], key) {
			return false
		}
	}
	return true
}

// parseTeam reads lines that passed sniffTeam. The first point is the start, and the last the end.
func parseTeam(lines []line) (Instance, error) {
	lines = slices.Clone(lines)
	for i := range lines {
		lines[i] = withBlanks(lines[i])
	}
	var head [len(teamKeys)]float64
	for i, key := range teamKeys {
		v, err := line{lines[i].number, strings.Fields(lines[i].text)[1]}.row(key)
		if err != nil {
			return Instance{}, err
		}
		head[i] = v[0]
	}
	rows := lines[len(teamKeys):]
	if float64(len(rows)) != head[0] || len(rows) < 2 {
		return Instance{}, lines[0].errorf("it promises %g nodes, of which two are the start and the end, but %d rows follow", head[0], len(rows))
	}
	vehicles, err := lines[1].vehicles(head[1])
	if err != nil {
		return Instance{}, err
	}
	points, err := scoredPoints(rows, 0)
	if err != nil {
		return Instance{}, err
	}
	last := len(points) - 1
	return between(points[0], points[last], points[1:last], head[2], vehicles), nil
}

func (l line) vehicles(count float64) (int, error) {
	if count < 1 || count > text.MaxVehicles || count != math.Trunc(count) {
		return 0, l.errorf("the number of vehicles, %g, is not a whole number from 1 to %d", count, text.MaxVehicles)
	}
	return int(count), nil
}
