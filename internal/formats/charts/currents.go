package charts

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/units"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/travel"
)

var (
	eastNames      = strings.Fields("east u uo wateru eastward currenteast currentu ucurrent eastwardcurrent eastwardvelocity eastwardseawatervelocity ve vx")
	northNames     = strings.Fields("north v vo waterv northward currentnorth currentv vcurrent northwardcurrent northwardvelocity northwardseawatervelocity vn vy")
	speedNames     = strings.Fields("speed spd rate drift velocity magnitude currentspeed seawaterspeed")
	directionNames = strings.Fields("direction dir set bearing currentdirection currentdir directionto directiontowards todirection " +
		"directionfrom fromdirection directionofseawatervelocity seawatervelocitytodirection seawatervelocityfromdirection")
)

// Currents is the content of a file of currents.
type Currents struct {
	*travel.CurrentField
	Name   string
	System crs.System // WGS 84, local metres, or unstated
	// Origin is the time from which the field's are counted. It is unset if the field has none.
	Origin when.Time

	Notes, Warnings []string
}

// Bound holds the grid.
func (c *Currents) Bound() orb.Bound {
	return orb.Bound{Min: orb.Point{c.X[0], c.Y[0]}, Max: orb.Point{c.X[len(c.X)-1], c.Y[len(c.Y)-1]}}
}

// Covers says whether a point in the field's coordinates lies within half a cell of its grid. A single line holds at any distance.
func (c *Currents) Covers(p orb.Point) bool {
	within := func(lines []float64, v float64) bool {
		n := len(lines)
		return n == 1 || v >= lines[0]-(lines[1]-lines[0])/2 && v <= lines[n-1]+(lines[n-1]-lines[n-2])/2
	}
	if middle := c.Bound().Center().X(); c.LonLat {
		p[0] = middle + math.Remainder(p[0]-middle, 360)
	}
	return within(c.X, p[0]) && within(c.Y, p[1])
}

// ReadCurrents reads a forecast through GDAL, or a table with a row for each point of a grid: x,y or lat,lon, and east,north or
// speed,direction, and perhaps a time. Points that are absent or have no value, as on land, take the nearest value.
func ReadCurrents(path string, o Options) (*Currents, error) {
	source, err := gdal.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if source != nil {
		defer source.Close()
		return readForecast(path, source, o)
	}
	raw, err := text.ReadBytes(path)
	if err != nil {
		return nil, err
	}
	content, err := text.Decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return parseCurrents(path, content, o.CRS)
}

// IsCurrents says whether a file is a table whose header names a flow, or has a format that forecasts come in.
func IsCurrents(path string) (table, forecast bool) {
	if source, _ := gdal.Open(path); source != nil {
		defer source.Close()
		return false, source.Format == gdal.NetCDF || source.Format == gdal.GRIB
	}
	return isCurrentTable(path), false
}

func isCurrentTable(path string) bool {
	content, err := text.ReadFile(path)
	if err != nil {
		return false
	}
	const head = 1 << 16
	content = content[:bytes.LastIndexByte(content[:min(len(content), head)], '\n')+1]
	t, _ := table.Parse(path, content, head, namesFlow)
	if t == nil {
		return false
	}
	x, _, _ := positionColumns(t.Header.Cells)
	return x >= 0 && table.Find(t.Header.Cells, "id", "name", "station", "site", "reward") < 0
}

// flowColumns are east and north or, if polar, speed and direction. They are -1 if there are none.
func flowColumns(header []string) (first, second int, polar bool) {
	if first, second = table.FindMeasure(header, units.Speed, eastNames...), table.FindMeasure(header, units.Speed, northNames...); first >= 0 && second >= 0 {
		return first, second, false
	}
	return table.FindMeasure(header, units.Speed, speedNames...), table.FindMeasure(header, units.Angle, directionNames...), true
}

func namesFlow(cells []string) bool {
	first, second, _ := flowColumns(cells)
	return first >= 0 && second >= 0
}

// positionColumns gives -1 for x if either is absent.
func positionColumns(header []string) (x, y int, lonLat bool) {
	if x, y = table.Find(header, "lon", "long", "lng", "longitude"), table.Find(header, "lat", "latitude"); x >= 0 && y >= 0 {
		return x, y, true
	}
	if x, y = table.FindMeasure(header, units.Length, "x", "easting"), table.FindMeasure(header, units.Length, "y", "northing"); y < 0 {
		x = -1
	}
	return x, y, false
}

type sample struct {
	row  table.Row
	at   orb.Point
	step int            // the rank of its time
	flow travel.Current // NaN if missing
}

func parseCurrents(name string, content []byte, given crs.System) (*Currents, error) {
	t, err := table.Parse(name, content, text.MaxRows, namesFlow)
	if err != nil {
		return nil, err
	}
	r, err := newCurrentReader(t)
	if err != nil {
		return nil, err
	}
	samples, err := r.samples()
	if err != nil {
		return nil, err
	}
	c := &Currents{CurrentField: &travel.CurrentField{LonLat: r.lonLat}, Name: name, System: crs.WGS84}
	if r.polar {
		way := map[bool]string{false: "towards", true: "from"}[r.from]
		c.Notes = []string{fmt.Sprintf("%s: %s is the direction %s which the water flows, clockwise from true north", name, t.ColumnName(r.columns[1]), way)}
	}
	if err := c.readTimes(t, samples); err != nil {
		return nil, err
	}
	if err = arrange(c.CurrentField, samples); err == nil && !r.lonLat {
		if c.System = tableSystem(c.Bound().ToRing(), given); c.System.Kind == crs.Projected {
			c.CurrentField, err = reproject(c.CurrentField, c.System, r.place.x.HasUnit)
			c.System = crs.WGS84
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return c, nil
}

type currentReader struct {
	table               *table.Table
	place               pointColumns
	columns             [2]int // see [flowColumns]
	first, second       table.Measure
	lonLat, polar, from bool
}

func newCurrentReader(t *table.Table) (*currentReader, error) {
	r := &currentReader{table: t}
	var x, y int
	if x, y, r.lonLat = positionColumns(t.Header.Cells); x < 0 {
		return nil, fmt.Errorf("%s: no header names the columns; begin with the line x,y,east,north or lat,lon,east,north or lat,lon,speed,direction", t.Name)
	}
	r.columns[0], r.columns[1], r.polar = flowColumns(t.Header.Cells)
	t.TakeUnits(x, y, r.columns[0], r.columns[1])
	mark, second := t.Mark(x, y, r.columns[0], r.columns[1]), units.Speed
	if r.polar {
		words := table.Words(t.Header.Cell(r.columns[1]))
		if slices.Contains(words, "magnetic") || slices.Contains(words, "mag") {
			return nil, fmt.Errorf("%s: the directions in %s are magnetic; give them from true north", t.Name, t.ColumnName(r.columns[1]))
		}
		second, r.from = units.Angle, slices.Contains(words, "from") && !slices.Contains(words, "north")
	}
	var errs [3]error
	r.place, errs[0] = newPointColumns(t, x, y, r.lonLat, mark)
	r.first, errs[1] = t.Measure(r.columns[0], units.Speed, mark)
	r.second, errs[2] = t.Measure(r.columns[1], second, mark)
	return r, cmp.Or(errs[:]...)
}

func (r *currentReader) samples() ([]sample, error) {
	var samples []sample
	for _, row := range r.table.Rows {
		if table.IsComment(row) {
			continue
		}
		at, atErr := r.place.read(row)
		first, firstErr := r.first.Optional(row)
		second, secondErr := r.second.Optional(row)
		if err := cmp.Or(atErr, firstErr, secondErr); err != nil {
			return nil, err
		}
		flow := travel.Current{East: first, North: second}
		if r.polar {
			if first < 0 || math.Abs(second) > 360 {
				return nil, r.table.Errorf(row, r.columns[0], "%g towards %g° is no current; leave a missing value empty", first, second)
			}
			if r.from {
				first = -first
			}
			sin, cos := math.Sincos(second * math.Pi / 180)
			flow = travel.Current{East: first * sin, North: first * cos}
		}
		// Model output often marks land with a number such as -999.
		const fastest = 20
		if speed := math.Hypot(flow.East, flow.North); speed > fastest {
			return nil, r.table.Errorf(row, r.columns[0], "%g m/s is no current; leave a missing value empty, and name any other unit, as in u (cm/s)", speed)
		}
		samples = append(samples, sample{row: row, at: at, flow: flow})
	}
	return samples, nil
}
