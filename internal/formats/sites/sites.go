// Package sites reads lists of sites, and routes that others have made, in the formats that
// surveyors have. Each format is first turned into a table, so that all share one way of
// choosing columns, reading values and reporting faults.
package sites

import (
	"fmt"
	"io"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

// List is the sites of one file. If it is Geographic, each position is
// X longitude and Y latitude in degrees, and Z up in metres.
type List struct {
	Sites      []op.Site // at least one, and valid
	Geographic bool
	Home       *op.Point // the start that a mission or a route names, if any

	// Benchmark is set for a benchmark file, which brings its own budget, start, end and costs.
	Benchmark *op.Problem

	Notes    []string // what was taken for what
	Warnings []string // what was left out, renamed or assumed
}

// Options settle what a file leaves open. The zero value guesses, and refuses where it cannot.
//
// A column is given by its header or by its number from 1, and "none" switches a guess off.
// Lat and Lon may each list the columns of degrees, minutes, seconds and hemisphere, with commas.
type Options struct {
	Format, Sheet string
	DecimalMark   table.Mark

	ID, X, Y, Z, Depth, Lat, Lon, Reward, Service, Required string

	West, South bool // unsigned longitudes are west, and unsigned latitudes south
	AsWritten   bool // never doubt a sign or an order
	SkipBadRows bool // a faulty position counts as none

	// Near is a position known to be near the sites, as X longitude and Y latitude.
	// It shows up coordinates that are swapped or unsigned.
	Near *op.Point
}

// OptionsFrom takes the options from settings. The start, or else the datum, is near the sites.
func OptionsFrom(s settings.Settings) Options {
	o := Options{
		Format: s.SitesFormat, Sheet: s.Sheet,
		DecimalMark: map[string]table.Mark{"point": table.Point, "comma": table.Comma}[s.DecimalMark],
		ID:          s.IDColumn, X: s.XColumn, Y: s.YColumn, Z: s.ZColumn, Depth: s.DepthColumn, Lat: s.LatColumn, Lon: s.LonColumn,
		Reward: s.RewardColumn, Service: s.ServiceColumn, Required: s.RequiredColumn,
		West: s.West, South: s.South, AsWritten: s.AsWritten, SkipBadRows: s.SkipBadRows,
	}
	for _, near := range [][]float64{s.Datum, s.Start} {
		if len(near) >= 2 {
			o.Near = &op.Point{X: near[1], Y: near[0]}
		}
	}
	return o
}

// Read reads a file of sites. Its errors name the file and, where there is one, the line,
// the column and the flag that settles the matter.
func Read(path string, options Options) (List, error) {
	raw, err := text.ReadBytes(path)
	if err != nil {
		return List{}, err
	}
	return Parse(path, raw, options)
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
	if doc.benchmark != nil {
		return List{Sites: doc.benchmark.Sites, Benchmark: doc.benchmark}, nil
	}
	list, err := newReader(doc, options).sites()
	if err != nil {
		return List{}, err
	}
	if err := op.ValidateSites(list.Sites); err != nil {
		return List{}, fmt.Errorf("%s: %w", name, err)
	}
	return list, nil
}

// reader turns one document into sites or a route.
type reader struct {
	*document
	options Options

	used   []int           // the columns that have been given a meaning
	taken  []string        // such as `latitude = "Lat (dec)"`
	scales map[int]float64 // metres per unit, by column
}

func newReader(doc *document, options Options) *reader {
	return &reader{document: doc, options: options, scales: map[int]float64{}}
}

func (r *reader) sites() (List, error) {
	if len(r.Rows) == 0 {
		return List{}, r.nothingFound()
	}
	placed, err := r.positions()
	if err != nil {
		return List{}, err
	}
	placed = r.withoutSteering(placed)
	if len(placed) == 0 {
		return List{}, r.nothingFound()
	}
	if len(placed) > text.MaxSites {
		return List{}, fmt.Errorf("%s: %d sites are more than the limit of %d", r.Name, len(placed), text.MaxSites)
	}
	if err := r.readAttributes(placed); err != nil {
		return List{}, err
	}
	found, err := r.named(placed)
	if err != nil {
		return List{}, err
	}
	if r.shapes > 0 {
		r.warnf("left out the lines and areas (%d), which are not sites", r.shapes)
	}
	summary := fmt.Sprintf("%s: %s; %s", r.Name, count(len(found), "site"), strings.Join(r.taken, ", "))
	return List{Sites: found, Geographic: r.geographic, Home: r.home, Notes: append([]string{summary}, r.notes...), Warnings: r.warnings}, nil
}

func (r *reader) nothingFound() error {
	if r.shapes > 0 {
		return fmt.Errorf("%s: no sites: it has no points, only lines or polygons (%d)", r.Name, r.shapes)
	}
	return fmt.Errorf("%s: no sites: nothing in it has a position", r.Name)
}

func (r *reader) take(what string, columns ...int) {
	r.taken = append(r.taken, what+" = "+r.columnNames(columns, " + "))
}

func (r *reader) columnNames(columns []int, separator string) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = r.ColumnName(column)
	}
	return strings.Join(names, separator)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// listed joins the first few of many items.
func listed(items []string) string {
	const most = 40
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}
