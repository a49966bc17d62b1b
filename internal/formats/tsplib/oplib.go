package tsplib

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/planner/op"
)

// document is a TSPLIB file divided into its "KEY : value" lines and its sections.
type document struct {
	values   map[string]line
	sections map[string][]line
	size     int
}

func divide(lines []line) (*document, error) {
	d := &document{values: map[string]line{}, sections: map[string][]line{}}
	section := ""
	for _, l := range lines {
		key, value, isValue := strings.Cut(l.text, ":")
		key = strings.TrimSpace(key)
		switch {
		case key == "EOF":
			return d, d.readSize()
		case strings.HasSuffix(key, "_SECTION"):
			if _, twice := d.sections[key]; twice {
				return nil, l.errorf("a second %.40s", key)
			}
			section, d.sections[key] = key, nil
		case isValue:
			section, d.values[key] = "", line{l.number, strings.TrimSpace(value)}
		case section == "":
			return nil, l.errorf("%.40q is neither KEY : value nor in a section", l.text)
		default:
			d.sections[section] = append(d.sections[section], l)
		}
	}
	return d, d.readSize()
}

func (d *document) readSize() error {
	l, ok := d.values["DIMENSION"]
	if !ok {
		return errors.New("there is no DIMENSION line")
	}
	d.size, _ = strconv.Atoi(l.text)
	if d.size < 1 || d.size > maxNodes {
		return l.errorf("DIMENSION %.40q is not a whole number from 1 to %d", l.text, maxNodes)
	}
	return nil
}

// node turns a node number of the file into an index.
func (d *document) node(l line, number float64) (int, error) {
	if number < 1 || number > float64(d.size) || number != float64(int(number)) {
		return 0, l.errorf("%g is not a node number from 1 to %d", number, d.size)
	}
	return int(number) - 1, nil
}

// byNode reads a section that has one row for each node. It is nil if the section is absent.
func (d *document) byNode(section string, columns ...string) ([][]float64, error) {
	lines, ok := d.sections[section]
	if !ok {
		return nil, nil
	}
	if len(lines) != d.size {
		return nil, fmt.Errorf("%s has %d rows, but DIMENSION is %d", section, len(lines), d.size)
	}
	columns = append([]string{"node"}, columns...)
	rows := make([][]float64, d.size)
	for _, l := range lines {
		values, err := l.row(columns...)
		if err != nil {
			return nil, err
		}
		node, err := d.node(l, values[0])
		if err != nil {
			return nil, err
		}
		if rows[node] != nil {
			return nil, l.errorf("node %d appears twice in %s", node+1, section)
		}
		rows[node] = values[1:]
	}
	return rows, nil
}

func (d *document) depot() (int, error) {
	depot := -1
	for _, l := range d.sections["DEPOT_SECTION"] {
		numbers, err := l.numbers(nil)
		if err != nil {
			return 0, err
		}
		for _, number := range numbers {
			if number == -1 {
				continue
			}
			if depot >= 0 {
				return 0, l.errorf("a second depot")
			}
			if depot, err = d.node(l, number); err != nil {
				return 0, err
			}
		}
	}
	return max(depot, 0), nil
}

// limit is COST_LIMIT, which only a file without scores may lack.
func (d *document) limit(scored bool) (float64, error) {
	l, ok := d.values["COST_LIMIT"]
	if !ok {
		if scored {
			return 0, errors.New("there are scores but no COST_LIMIT line")
		}
		return 0, nil
	}
	if !scored {
		return 0, l.errorf("there is a COST_LIMIT but no NODE_SCORE_SECTION")
	}
	values, err := l.row("COST_LIMIT")
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

func parseOPLib(lines []line) (Instance, error) {
	d, err := divide(lines)
	if err != nil {
		return Instance{}, err
	}
	depot, err := d.depot()
	if err != nil {
		return Instance{}, err
	}
	costs, positions, err := d.costs(depot)
	if err != nil {
		return Instance{}, err
	}
	scores, err := d.byNode("NODE_SCORE_SECTION", "score")
	if err != nil {
		return Instance{}, err
	}
	problem := op.Problem{Start: positions[depot], Costs: costs, Sites: make([]op.Site, 0, d.size-1)}
	for node, position := range positions {
		reward := 1.0
		if scores != nil {
			reward = scores[node][0]
		}
		if node == depot {
			problem.BaseReward = reward
			continue
		}
		problem.Sites = append(problem.Sites, op.Site{ID: strconv.Itoa(node + 1), Position: position, Reward: reward})
	}
	problem.Budget, err = d.limit(scores != nil)
	return Instance{problem, 1, []string{strconv.Itoa(depot + 1)}}, err
}

// depotLast puts values that follow the file's nodes into the order of a problem's nodes:
// the sites, then the depot as the start and as the end.
func depotLast[T any](values []T, depot int) []T {
	ordered := make([]T, 0, len(values)+1)
	ordered = append(append(ordered, values[:depot]...), values[depot+1:]...)
	return append(ordered, values[depot], values[depot])
}
