// Package sites reads lists of sites, and routes that others have made, in the formats that
// surveyors have. Each format is first turned into a table, so that all share one way of
// choosing columns, reading values and reporting faults.
package sites

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/formats/tsplib"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/travel"
)

// List is the sites of one file. All are in WGS 84 degrees, or all in local metres.
type List struct {
	Sites []geo.Site    // valid, and at least one
	Home  *geo.Position // the start that a mission or a route names, if any
	Grid  *Grid         // set if the file is in one projected system

	// Benchmark is set for a benchmark file, which brings its own budget, start, end and costs.
	Benchmark *tsplib.Instance

	Notes    []string // what was taken for what
	Warnings []string // what was left out, renamed or assumed
}

// Needs are the sensors of the sites that need any, by id.
func (l List) Needs() map[string]geo.Sensors {
	needs := map[string]geo.Sensors{}
	for _, s := range l.Sites {
		if s.Needs != "" {
			needs[s.ID] = s.Needs
		}
	}
	return needs
}

// Geographic says whether the sites are on the globe.
func (l List) Geographic() bool { return len(l.Sites) > 0 && l.Sites[0].Position.IsGeographic() }

// Options settle what a file leaves open. The zero value guesses, and refuses where it cannot.
//
// A column is given by its header or by its number from 1, and "none" switches a guess off.
// Lat and Lon may each list the columns of degrees, minutes, seconds and hemisphere, with commas.
type Options struct {
	Format, Sheet string
	CRS           string // of a file that does not say
	DecimalMark   table.Mark

	ID, X, Y, Z, Depth, Lat, Lon, Reward, Service, Required, Sensor, Open, Close string

	West, South bool // unsigned longitudes are west, and unsigned latitudes south
	AsWritten   bool // never doubt a sign or an order
	Equipped    bool // the sensors of vehicles count, so rows that differ only in theirs are different sites
	SkipBadRows bool // a faulty position counts as none

	// Near is a place known to be near the sites. It shows up coordinates that are swapped or unsigned.
	Near *travel.LatLon
	// Start is as it was typed, if it was, and HasDatum says that metres will be placed on the globe.
	Start    []float64
	HasDatum bool
}

// OptionsFrom takes the options from settings. The start, or else the datum, is near the sites.
func OptionsFrom(s settings.Settings) Options {
	o := Options{
		Format: s.SitesFormat, Sheet: s.Sheet, CRS: s.CRS, Start: s.Start, HasDatum: len(s.Datum) > 0,
		DecimalMark: map[string]table.Mark{"point": table.Point, "comma": table.Comma}[s.DecimalMark],
		ID:          s.IDColumn, X: s.XColumn, Y: s.YColumn, Z: s.ZColumn, Depth: s.DepthColumn, Lat: s.LatColumn, Lon: s.LonColumn,
		Reward: s.RewardColumn, Service: s.ServiceColumn, Required: s.RequiredColumn, Sensor: s.SensorColumn, Open: s.OpenColumn, Close: s.CloseColumn,
		West: s.West, South: s.South, AsWritten: s.AsWritten, SkipBadRows: s.SkipBadRows, Equipped: len(s.Sensors) > 0 || s.Fleet+s.FleetName != "",
	}
	for _, near := range [][]float64{s.Datum, s.Start} {
		if len(near) >= 2 && math.Abs(near[0]) <= 360 && math.Abs(near[1]) <= 360 {
			o.Near = &travel.LatLon{Lat: near[0], Lon: near[1]}
		}
	}
	return o
}

// Read reads a file of sites. Its errors name the file and, where there is one, the line,
// the column and the flag that settles the matter.
func Read(path string, options Options) (List, error) {
	doc, err := readDocument(path, options)
	if err != nil {
		return List{}, err
	}
	return doc.list(options)
}

// ReadFrom is [Read] for a stream.
func ReadFrom(name string, r io.Reader, options Options) (List, error) {
	raw, err := text.ReadAll(name, r)
	if err != nil {
		return List{}, err
	}
	return Parse(name, raw, options)
}

// Parse is [Read] for a file's bytes.
func Parse(name string, raw []byte, options Options) (List, error) {
	doc, err := parseDocument(name, raw, options)
	if err != nil {
		return List{}, err
	}
	return doc.list(options)
}

func (d *document) list(options Options) (List, error) {
	if d.benchmark != nil {
		list := List{Sites: geo.InMetres(d.benchmark.Sites), Benchmark: d.benchmark}
		for i := range list.Sites {
			if s := &list.Sites[i]; s.Close != 0 { // as any other list has them
				s.Window, s.Open, s.Close = when.Window{Open: when.After(s.Open), Close: when.After(s.Close)}, 0, 0
			}
		}
		return list, nil
	}
	list, err := newReader(d, options).sites()
	if err != nil {
		return List{}, err
	}
	if err := geo.ValidateSites(list.Sites); err != nil {
		return List{}, fmt.Errorf("%s: %w", d.Name, err)
	}
	return list, nil
}

// reader turns one document into sites or a route.
type reader struct {
	*document
	options Options

	used  []int      // the columns that have been given a meaning
	taken []string   // such as `latitude = "Lat (dec)"`
	grid  crs.System // of every position, if that is a projected one
}

func newReader(doc *document, options Options) *reader {
	return &reader{document: doc, options: options}
}

func (r *reader) sites() (List, error) {
	if len(r.Rows) == 0 {
		return List{}, r.nothingFound()
	}
	if len(r.Rows) > text.MaxSites {
		return List{}, fmt.Errorf("%s: %d rows are more than the limit of %d sites", r.Name, len(r.Rows), text.MaxSites)
	}
	placed, err := r.positions()
	if err != nil {
		return List{}, err
	}
	placed = r.withoutSteering(placed)
	if len(placed) == 0 {
		return List{}, r.nothingFound()
	}
	if err := r.readAttributes(placed); err != nil {
		return List{}, err
	}
	found, err := r.named(placed)
	if err != nil {
		return List{}, err
	}
	r.warnOfUnused()
	summary := fmt.Sprintf("%s: %s; %s", r.Name, text.Count(len(found), "site"), strings.Join(r.taken, ", "))
	list := List{Home: r.home, Grid: newGrid(r.grid, found), Notes: append([]string{summary}, r.notes...), Warnings: r.warnings}
	list.Sites = make([]geo.Site, len(found))
	for i, e := range found {
		list.Sites[i] = e.Site
	}
	return list, nil
}

func (r *reader) nothingFound() error {
	if r.fenced {
		return fmt.Errorf("%s: no sites: it has only a fence or rally points; give a fence as --water", r.Name)
	}
	if r.shapes > 0 {
		return fmt.Errorf("%s: no sites: it has no points, only lines or polygons (%d)", r.Name, r.shapes)
	}
	return fmt.Errorf("%s: no sites: nothing in it has a position", r.Name)
}

func (r *reader) take(what string, columns ...int) {
	r.taken = append(r.taken, what+" = "+r.columnNames(columns, " + "))
}

func (d *document) columnNames(columns []int, separator string) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = d.ColumnName(column)
	}
	return strings.Join(names, separator)
}

// listed joins the first few of many items.
func listed(items []string) string {
	const most = 40
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}
