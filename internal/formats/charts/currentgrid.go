package charts

import (
	"errors"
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
	width, height, steps := len(field.X), len(field.Y), max(1, len(field.Times))
	if scattered := min(width, height) > 1 && len(samples) <= steps*max(width, height); scattered || width*height > sparsest*len(samples)/steps {
		return fmt.Errorf("its %d points, in %d columns and %d rows, do not lie on a rectangular grid", len(samples)/steps, width, height)
	}
	field.Flow = make([]travel.Current, width*height*steps)
	lines := make([]int, len(field.Flow))
	for _, s := range samples {
		i, _ := slices.BinarySearch(field.X, s.at[0])
		j, _ := slices.BinarySearch(field.Y, s.at[1])
		cell := (s.step*height+j)*width + i
		if lines[cell] > 0 {
			return fmt.Errorf("lines %d and %d are for the same point and time; keep one depth, and head any column of times with the word time", lines[cell], s.row.Line)
		}
		lines[cell], field.Flow[cell] = s.row.Line, s.flow
	}
	if len(samples) == 0 {
		return errors.New("none of its 0 rows gives a current")
	}
	return fillGaps(field, func(cell int) bool {
		return lines[cell] > 0 && !math.IsNaN(field.Flow[cell].East+field.Flow[cell].North)
	})
}

// fillGaps gives a value to each cell that has none, at each time.
func fillGaps(field *travel.CurrentField, hasValue func(cell int) bool) error {
	size, steps := len(field.X)*len(field.Y), max(1, len(field.Times))
	for step := range steps {
		var known []int
		for cell := range size {
			if hasValue(step*size + cell) {
				known = append(known, cell)
			}
		}
		switch {
		case len(known) > 0:
			spread(field.Flow[step*size:][:size], len(field.X), known)
		case steps > 1:
			return fmt.Errorf("none of its points gives a current at time %d of %d", step+1, steps)
		default:
			return fmt.Errorf("none of its %d points gives a current", size)
		}
	}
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
	field := &travel.CurrentField{LonLat: true, Times: grid.Times, X: lines(len(grid.X), bound.Left(), bound.Right()), Y: lines(len(grid.Y), bound.Bottom(), bound.Top())}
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
	for step := range slices.Chunk(grid.Flow, len(grid.X)*len(grid.Y)) {
		for _, p := range nodes {
			field.Flow = append(field.Flow, step[nearest(grid.Y, p.Y()*unit)*len(grid.X)+nearest(grid.X, p.X()*unit)])
		}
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
