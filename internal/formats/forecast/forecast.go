// Package forecast reads currents from NetCDF and GRIB files, through GDAL, where they lie on a grid of latitude and longitude.
package forecast

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/travel"
)

// MaxValues is the most points that are read, counting each at every time.
const MaxValues = 4_000_000

// Forecast is the currents of a file. Its times are Unix times, and a point without a value, as on land, has NaN.
type Forecast struct {
	travel.CurrentField
	Notes []string
}

// Read takes the layer nearest to the surface, cut to an area if that is not nil and the grid is large or is to be cut.
func Read(source *gdal.Source, area *geo.Area, cut bool) (*Forecast, error) {
	describe := map[*gdal.Format]func(*gdal.Source) (*grid, error){gdal.NetCDF: describeNetCDF, gdal.GRIB: describeGRIB}[source.Format]
	if describe == nil {
		return nil, fmt.Errorf("currents are not read from %s; give NetCDF, GRIB, or a table of lat,lon,east,north", source.Format.Name)
	}
	g, err := describe(source)
	if err != nil {
		return nil, err
	}
	window, err := g.window(area, cut)
	if err != nil {
		return nil, err
	}
	return g.read(window)
}

// grid is where a file keeps its currents.
type grid struct {
	lons, lats  []float64 // of the columns and the rows, as GDAL gives them
	times       []float64 // rising; none if the file has none
	east, north component
	notes       []string
}

// component is the bands that hold one part of the velocity, one for each time.
type component struct {
	raster *gdal.Raster
	bands  []int
	scale  float64 // to metres a second
}

func (g *grid) window(area *geo.Area, cut bool) (image.Rectangle, error) {
	const small = 250_000
	steps := max(1, len(g.times))
	window := image.Rect(0, 0, len(g.lons), len(g.lats))
	if area != nil && (cut || window.Dx()*window.Dy()*steps > small) {
		middle := (g.lons[0] + g.lons[len(g.lons)-1]) / 2
		turn := 360 * math.Round((middle-area.Center().Lon())/360)
		window.Min.X, window.Max.X = Span(g.lons, area.Left()+turn, area.Right()+turn)
		window.Min.Y, window.Max.Y = Span(g.lats, area.Bottom(), area.Top())
	}
	if float64(window.Dx())*float64(window.Dy())*float64(steps) > MaxValues {
		return window, fmt.Errorf("%d by %d points at %d times are more than the limit of %d; cut it to the survey's area with orienteer convert", window.Dx(), window.Dy(), steps, MaxValues)
	}
	return window, nil
}

// Span is the lines from low to high and one more on each side, of lines that rise or fall.
func Span(lines []float64, low, high float64) (first, end int) {
	if lines[0] > lines[len(lines)-1] {
		rising := slices.Clone(lines)
		slices.Reverse(rising)
		first, end = Span(rising, low, high)
		return len(lines) - end, len(lines) - first
	}
	first, _ = slices.BinarySearch(lines, low)
	end, _ = slices.BinarySearch(lines, high)
	return max(first-1, 0), min(end+1, len(lines))
}

func (g *grid) read(window image.Rectangle) (*Forecast, error) {
	east, err := g.east.raster.ReadBands(window, g.east.bands)
	if err != nil {
		return nil, err
	}
	north, err := g.north.raster.ReadBands(window, g.north.bands)
	if err != nil {
		return nil, err
	}
	f := &Forecast{Notes: g.notes, CurrentField: travel.CurrentField{
		LonLat: true, X: slices.Clone(g.lons[window.Min.X:window.Max.X]), Y: slices.Clone(g.lats[window.Min.Y:window.Max.Y]), Times: g.times,
		Flow: make([]travel.Current, len(east)),
	}}
	for i := range f.Flow {
		const fastest = 20 // m/s
		f.Flow[i] = travel.Current{East: g.east.scale * float64(east[i]), North: g.north.scale * float64(north[i])}
		if speed := math.Hypot(f.Flow[i].East, f.Flow[i].North); speed > fastest {
			return nil, fmt.Errorf("%.4g m/s is no current; its unit is wrong, or it does not declare its fill value", speed)
		}
	}
	f.orient()
	if rises := func(lines []float64) bool {
		return slices.IsSorted(lines) && len(slices.Compact(slices.Clone(lines))) == len(lines)
	}; !rises(f.X) || !rises(f.Y) || !rises(f.Times) {
		return nil, errors.New("its latitudes, longitudes or times do not each run one way")
	}
	return f, nil
}

// orient makes the axes rise, and the longitudes begin west of 180°.
func (f *Forecast) orient() {
	width, height := len(f.X), len(f.Y)
	if f.X[0] > f.X[width-1] {
		slices.Reverse(f.X)
		for row := range slices.Chunk(f.Flow, width) {
			slices.Reverse(row)
		}
	}
	if f.Y[0] > f.Y[height-1] {
		slices.Reverse(f.Y)
		for step := range slices.Chunk(f.Flow, width*height) {
			slices.Reverse(step)
			for row := range slices.Chunk(step, width) {
				slices.Reverse(row)
			}
		}
	}
	turn := 360 * math.Floor((f.X[0]+180)/360)
	for i := range f.X {
		f.X[i] -= turn
	}
}

const regrid = "only a grid of latitude and longitude is read, so regrid it, as with cdo remapbil"
