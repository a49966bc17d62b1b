package scenario

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/raster"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Field is the truth that a vehicle is to map, and the errors of its sensor.
type Field struct {
	// At is NaN where the field has no value.
	At     func(op.Point) float64
	Noise  float64 // the standard deviation of a reading
	Spikes float64 // the share of the readings that are wild
}

// Read is what the sensor gives at a point. A spike is NaN, or a value that is far off.
func (f *Field) Read(at op.Point, random *rand.Rand) float64 {
	const wildness = 100
	value := f.At(at) + f.Noise*random.NormFloat64()
	switch chance := random.Float64(); {
	case chance < f.Spikes/2:
		return math.NaN()
	case chance < f.Spikes:
		return value + wildness*(1+math.Abs(value))*random.NormFloat64()
	}
	return value
}

type fieldEntry struct {
	file, text    string
	names         []string // of the formula's values: x, y, pi, and those that are drawn
	draws         []span
	noise, spikes span

	formula formula
	raster  func(op.Point) float64
}

func (f *fieldEntry) decode(n *yaml.Node) (err error) {
	f.names = []string{"x", "y", "pi"}
	err = keys{
		"file": words(&f.file), "formula": words(&f.text), "with": f.decodeDraws,
		"noise": drawn(&f.noise, "", 0, maxReward), "spikes": drawn(&f.spikes, "fraction", 0, 1),
	}.decode(n)
	switch {
	case err != nil:
		return err
	case has(n, "file") && has(n, "formula"):
		return errors.New("give file or formula, not both")
	case has(n, "with") && !has(n, "formula"):
		return errors.New("with goes with formula")
	case has(n, "formula"):
		if f.formula, err = parseFormula(f.text, f.names); err != nil {
			return fmt.Errorf("formula: %w", err)
		}
	}
	return nil
}

func (f *fieldEntry) decodeDraws(n *yaml.Node) error {
	const most = 100
	if n.Kind != yaml.MappingNode || len(n.Content) > 2*most {
		return fmt.Errorf("expected up to %d names, each with a number or [low, high]", most)
	}
	for pair := range slices.Chunk(n.Content, 2) {
		var s span
		if slices.Contains(f.names, pair[0].Value) {
			return fmt.Errorf("%.60q already has a meaning", pair[0].Value)
		} else if err := drawn(&s, "", -maxReward, maxReward)(pair[1]); err != nil {
			return fmt.Errorf("%.60q: %w", pair[0].Value, err)
		}
		f.names, f.draws = append(f.names, pair[0].Value), append(f.draws, s)
	}
	return nil
}

func (d *document) loadField(folder string) error {
	f := d.field
	switch {
	case f == nil:
		return nil
	case (f.file != "" || f.formula != nil) == (d.plume != nil):
		return errors.New("it is given by one of file, formula and the scenario's plume")
	case f.file == "":
		return nil
	}
	path, datum := beside(folder, f.file), d.Settings.Origin()
	var o raster.Options
	if o.CRS, _ = crs.Parse(d.Settings.CRS); datum != nil {
		const reach = 200e3 // metres from the datum, of a grid that is too large to read whole
		o.Area = new(geo.Around(travel.LatLon(*datum)).Grown(reach))
	}
	grid, err := raster.ReadFile(path, o)
	if err != nil {
		return err
	}
	if _, isUTM := grid.System.Zone(); !isUTM && grid.System.Kind != crs.Local && grid.System.Name != crs.WGS84.Name {
		return fmt.Errorf("%s: it must be in WGS 84 degrees, UTM or local metres; gdalwarp -t_srs EPSG:4326 makes it so", path)
	}
	if _, err := grid.Smooth([]op.Point{{}}, datum); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	f.raster = func(p op.Point) float64 {
		if values, err := grid.Smooth([]op.Point{p}, datum); err == nil {
			return values[0]
		}
		return math.NaN()
	}
	path, _ = gdal.SplitLayer(path)
	d.Files, d.Warnings = append(d.Files, path), append(d.Warnings, grid.Warnings...)
	return nil
}

// drawField is nil if the scenario has neither a field nor a plume. The case must have been enlarged.
func (s *Scenario) drawField(c *Case, random *rand.Rand) *Field {
	var entry fieldEntry
	if s.field != nil {
		entry = *s.field
	}
	f, unscaled := &Field{Noise: entry.noise.draw(random), Spikes: entry.spikes.draw(random)}, Case{Start: c.Start, Scale: 1 / c.Scale}
	fixed := []float64{math.Pi}
	for _, d := range entry.draws {
		fixed = append(fixed, d.draw(random))
	}
	switch {
	case c.Plume != nil:
		f.At = c.Plume.Value
	case entry.raster != nil:
		f.At = func(p op.Point) float64 { return entry.raster(unscaled.spread(p)) }
	case entry.formula != nil:
		f.At = func(p op.Point) float64 {
			p = unscaled.spread(p)
			return entry.formula(append([]float64{p.X, p.Y}, fixed...))
		}
	default:
		return nil
	}
	return f
}
