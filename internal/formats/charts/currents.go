package charts

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/planner/travel"
)

var (
	eastNames  = []string{"east", "u", "uo", "wateru", "eastward", "currenteast", "ve", "vx"}
	northNames = []string{"north", "v", "vo", "waterv", "northward", "currentnorth", "vn", "vy"}
	speedUnits = map[string]float64{"cm": 0.01, "mm": 0.001, "kn": 1852.0 / 3600, "kt": 1852.0 / 3600, "kts": 1852.0 / 3600, "knots": 1852.0 / 3600}
)

// ReadCurrents reads a table of x,y or lat,lon and east,north, with a row for each point of a
// grid. Points that are absent or have no value, as on land, take the nearest value.
func ReadCurrents(path string) (*travel.CurrentField, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseCurrents(path, content)
}

type sample struct {
	line int
	at   orb.Point
	flow travel.Current // NaN if missing
}

func parseCurrents(name string, content []byte) (*travel.CurrentField, error) {
	t, err := table.Parse(name, content, func(cells []string) bool {
		return table.Find(cells, eastNames...) >= 0 && table.Find(cells, northNames...) >= 0
	})
	if err != nil {
		return nil, err
	}
	header := t.Header.Cells
	x, y := table.Find(header, "lon", "long", "lng", "longitude"), table.Find(header, "lat", "latitude")
	field := &travel.CurrentField{LonLat: x >= 0 && y >= 0}
	if !field.LonLat {
		x, y = table.Find(header, "x"), table.Find(header, "y")
	}
	if x < 0 || y < 0 {
		return nil, fmt.Errorf("%s: no header names the columns; begin with the line x,y,east,north or lat,lon,east,north", name)
	}
	samples, err := readSamples(t, x, y)
	if err != nil {
		return nil, err
	}
	if err := arrange(field, samples); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return field, nil
}

func readSamples(t *table.Table, x, y int) ([]sample, error) {
	east, north := table.Find(t.Header.Cells, eastNames...), table.Find(t.Header.Cells, northNames...)
	eastUnit, northUnit := unitIn(t.Header.Cell(east), speedUnits), unitIn(t.Header.Cell(north), speedUnits)
	cells := numbers{t, t.Mark(x, y, east, north)}
	var samples []sample
	for _, row := range t.Rows {
		if table.IsComment(row) {
			continue
		}
		at, atErr := cells.point(row, x, y)
		u, uErr := cells.optional(row, east)
		v, vErr := cells.optional(row, north)
		if err := cmp.Or(atErr, uErr, vErr); err != nil {
			return nil, err
		}
		flow := travel.Current{East: u * eastUnit, North: v * northUnit}
		// Model output often marks land with a number such as -999.
		const fastest = 20
		if speed := math.Hypot(flow.East, flow.North); speed > fastest {
			return nil, t.Errorf(row, east, "%g m/s is no current; leave a missing value empty, and name any other unit, as in u (cm/s)", speed)
		}
		samples = append(samples, sample{row.Line, at, flow})
	}
	return samples, nil
}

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
