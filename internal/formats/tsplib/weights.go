package tsplib

import (
	"errors"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// The weight functions are those of Reinelt's "TSPLIB 95", section 2.

// costs gives the file's weights, and a position for each of its nodes to draw it at.
func (d *document) costs(depot int) (op.Costs, []op.Point, error) {
	kind, ok := d.values["EDGE_WEIGHT_TYPE"]
	if !ok {
		return nil, nil, errors.New("there is no EDGE_WEIGHT_TYPE line")
	}
	if kind.text == "EXPLICIT" {
		return d.explicitCosts(depot)
	}
	points, err := d.points("NODE_COORD_SECTION")
	if err != nil {
		return nil, nil, err
	}
	if points == nil {
		return nil, nil, errors.New("there is no NODE_COORD_SECTION")
	}
	nodes := placed(depotLast(points, depot))
	switch kind.text {
	case "EUC_2D":
		return &rounded{nodes}, points, nil
	case "CEIL_2D":
		return &ceiled{nodes, 1}, points, nil
	case "ATT":
		return &ceiled{nodes, 10}, points, nil
	case "GEO":
		for i, p := range points {
			points[i] = op.Point{X: p.Y, Y: p.X} // the file has latitude first
		}
		return newGeographic(nodes), points, nil
	}
	return nil, nil, kind.errorf("EDGE_WEIGHT_TYPE %.40q is not one of EUC_2D, CEIL_2D, ATT, GEO and EXPLICIT", kind.text)
}

func (d *document) points(section string) ([]op.Point, error) {
	rows, err := d.byNode(section, "x", "y")
	if rows == nil {
		return nil, err
	}
	points := make([]op.Point, len(rows))
	for i, row := range rows {
		points[i] = op.Point{X: row[0], Y: row[1]}
		if err := points[i].Validate(); err != nil {
			return nil, fmt.Errorf("%s, node %d: %w", section, i+1, err)
		}
	}
	return points, nil
}

// placed is what all weights computed from coordinates share.
type placed []op.Point

func (placed) Visit(int) float64       { return 0 }
func (placed) Symmetric() bool         { return true }
func (p placed) Embedding() []op.Point { return p[:len(p)-2] }

func (p placed) squared(from, to int) float64 {
	dx, dy := p[from].X-p[to].X, p[from].Y-p[to].Y
	return float64(dx*dx) + float64(dy*dy)
}

type rounded struct{ placed }

func (c *rounded) Leg(from, to int) float64 {
	return math.Floor(math.Sqrt(c.squared(from, to)) + 0.5)
}

type ceiled struct {
	placed
	divisor float64
}

func (c *ceiled) Leg(from, to int) float64 {
	return math.Ceil(math.Sqrt(c.squared(from, to) / c.divisor))
}

// geographic is placed on the unit sphere, and priced from latitude and longitude.
type geographic struct {
	placed
	latitude, longitude []float64
}

func newGeographic(nodes []op.Point) *geographic {
	radians := func(degreesDotMinutes float64) float64 {
		degrees, minutes := math.Modf(degreesDotMinutes)
		return 3.141592 * (degrees + minutes*5/3) / 180 // the format's own value of π
	}
	c := &geographic{}
	for _, p := range nodes {
		lat, lon := radians(p.X), radians(p.Y)
		c.latitude, c.longitude = append(c.latitude, lat), append(c.longitude, lon)
		c.placed = append(c.placed, op.Point{X: math.Cos(lat) * math.Cos(lon), Y: math.Cos(lat) * math.Sin(lon), Z: math.Sin(lat)})
	}
	return c
}

func (c *geographic) Leg(from, to int) float64 {
	const earthRadius = 6378.388
	q1 := math.Cos(c.longitude[from] - c.longitude[to])
	q2 := math.Cos(c.latitude[from] - c.latitude[to])
	q3 := math.Cos(c.latitude[from] + c.latitude[to])
	cosine := (float64((1+q1)*q2) - float64((1-q1)*q3)) / 2
	return math.Floor(float64(earthRadius*math.Acos(max(-1, min(1, cosine)))) + 1)
}
