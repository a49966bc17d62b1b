package charts

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/floats"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/travel"
)

// arrange lays samples on the grid of their distinct coordinates.
func arrange(field *travel.CurrentField, samples []sample) error {
	for _, s := range samples {
		field.X, field.Y = append(field.X, s.at[0]), append(field.Y, s.at[1])
	}
	slices.Sort(field.X)
	slices.Sort(field.Y)
	field.X, field.Y = slices.Compact(field.X), slices.Compact(field.Y)
	const sparsest = 20
	width, height := len(field.X), len(field.Y)
	if scattered := min(width, height) > 1 && len(samples) <= max(width, height); scattered || width*height > sparsest*len(samples) {
		return fmt.Errorf("its %d points, in %d columns and %d rows, do not lie on a rectangular grid", len(samples), width, height)
	}
	field.Flow = make([]travel.Current, width*height)
	lines := make([]int, width*height)
	var known []int
	for _, s := range samples {
		i, _ := slices.BinarySearch(field.X, s.at[0])
		j, _ := slices.BinarySearch(field.Y, s.at[1])
		cell := j*width + i
		if lines[cell] > 0 {
			return fmt.Errorf("lines %d and %d are for the same point; keep one time and one depth", lines[cell], s.line)
		}
		lines[cell] = s.line
		if !math.IsNaN(s.flow.East + s.flow.North) {
			field.Flow[cell], known = s.flow, append(known, cell)
		}
	}
	if len(known) == 0 {
		return fmt.Errorf("none of its %d rows gives a current", len(samples))
	}
	spread(field.Flow, width, known)
	return nil
}

// spread gives each other cell the value of the known one that is fewest steps away.
func spread(flow []travel.Current, width int, known []int) {
	filled := make([]bool, len(flow))
	for _, cell := range known {
		filled[cell] = true
	}
	for i := 0; i < len(known); i++ {
		cell := known[i]
		for _, next := range [...]int{cell - width, cell + width, cell - min(1, cell%width), cell + min(1, (cell+1)%width)} {
			if next >= 0 && next < len(flow) && !filled[next] {
				flow[next], filled[next], known = flow[cell], true, append(known, next)
			}
		}
	}
}

// reproject gives a field on a map grid as one in degrees, twice as fine, by the nearest value.
func reproject(grid *travel.CurrentField, system crs.System, inMetres bool) (*travel.CurrentField, error) {
	west, east, south, north := grid.X[0], grid.X[len(grid.X)-1], grid.Y[0], grid.Y[len(grid.Y)-1]
	corners := []orb.Point{{west, south}, {east, south}, {east, north}, {west, north}}
	if err := gridToWGS84(corners, system, inMetres); err != nil {
		return nil, err
	}
	geo.Unwrap(corners)
	bound := orb.MultiPoint(corners).Bound()
	lines := func(count int, low, high float64) []float64 {
		if count == 1 {
			return []float64{(low + high) / 2}
		}
		return floats.Span(make([]float64, 2*count-1), low, high)
	}
	field := &travel.CurrentField{LonLat: true, X: lines(len(grid.X), bound.Left(), bound.Right()), Y: lines(len(grid.Y), bound.Bottom(), bound.Top())}
	var nodes []orb.Point
	for _, lat := range field.Y {
		for _, lon := range field.X {
			nodes = append(nodes, orb.Point{lon, lat})
		}
	}
	if err := system.FromWGS84(nodes); err != nil {
		return nil, err
	}
	unit := 1.0
	if inMetres {
		unit = system.Unit
	}
	for _, p := range nodes {
		field.Flow = append(field.Flow, grid.Flow[nearest(grid.Y, p.Y()*unit)*len(grid.X)+nearest(grid.X, p.X()*unit)])
	}
	return field, nil
}

func nearest(lines []float64, v float64) int {
	above, _ := slices.BinarySearch(lines, v)
	if above == len(lines) || above > 0 && v-lines[above-1] < lines[above]-v {
		return above - 1
	}
	return above
}
