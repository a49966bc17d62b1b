// Package crs knows coordinate reference systems, and is the one place that converts a file's coordinates to WGS 84.
// Degrees and UTM on WGS 84 and the datums near it are built in; GDAL does the rest.
package crs

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/gdal"
)

// Kind is what a system's coordinates are.
type Kind int

// The kinds.
const (
	Unstated   Kind = iota
	Local           // metres in the vehicle's own frame
	Geographic      // longitude and latitude
	Projected       // easting and northing on a map grid
)

// System is a coordinate reference system. The zero value is that of a file which does not say.
type System struct {
	Kind Kind
	Name string
	Unit float64 // of a projected system, in metres

	zone       Zone   // of UTM that is built in
	definition string // for GDAL; empty if it is built in
	oldDatum   string // its name, if it is not within a few metres of WGS 84
}

// The systems that need no conversion.
var (
	WGS84       = System{Kind: Geographic, Name: "WGS 84"}
	LocalMetres = System{Kind: Local, Name: "local metres"}
)

// UTM is a zone's system.
func UTM(z Zone) System {
	return System{Kind: Projected, Name: fmt.Sprintf("UTM zone %d %s", z.Number, map[bool]string{false: "north", true: "south"}[z.South]), Unit: 1, zone: z}
}

// Zone is that of a system which is UTM and built in.
func (s System) Zone() (Zone, bool) { return s.zone, s.zone.Number > 0 }

var (
	degreesName = regexp.MustCompile(`(?i)(^|[:/])CRS:?8[34]h?$|^WGS ?(19)?84$`)
	codeName    = regexp.MustCompile(`(?i)^(?:.*\b(EPSG|ESRI)\b(?:.*\D)?)?(\d{4,6})$`)
)

// Parse reads "local", or a code such as EPSG:32618, also as GeoJSON spells it. An empty name states nothing.
func Parse(name string) (System, error) {
	name = strings.TrimSpace(name)
	m := codeName.FindStringSubmatch(name)
	switch {
	case name == "":
		return System{}, nil
	case strings.EqualFold(name, "local"):
		return LocalMetres, nil
	case degreesName.MatchString(name):
		return WGS84, nil
	case m == nil:
		return System{}, fmt.Errorf("the coordinate system %.60q is not local, nor a code such as EPSG:32618", name)
	case strings.EqualFold(m[1], "ESRI"):
		return lookUp("ESRI:" + m[2])
	}
	code, _ := strconv.Atoi(m[2])
	return ByCode(code)
}

// ByCode is the system that has a number in the EPSG register.
func ByCode(code int) (System, error) {
	if s, ok := builtIn(code); ok {
		return s, nil
	}
	return lookUp(fmt.Sprintf("EPSG:%d", code))
}

func lookUp(code string) (System, error) {
	wkt, err := gdal.Describe(code)
	switch {
	case errors.Is(err, gdal.ErrMissing):
		return System{}, fmt.Errorf("converting from %s %w", code, err)
	case err != nil:
		return System{}, fmt.Errorf("the coordinate system %s is unknown: %w", code, err)
	}
	return FromWKT(wkt)
}

// ToWGS84 converts the points of a geographic or projected system, in place, to longitude and latitude.
// One that is nowhere on the globe becomes NaN.
func (s System) ToWGS84(points []orb.Point) error {
	if s.definition == "" {
		s.apply(points, s.zone.Unproject)
		return nil
	}
	before := slices.Clone(points)
	if err := gdal.Transform(points, s.definition, "EPSG:4326"); err != nil {
		return fmt.Errorf("converting from %s: %w", s.Name, err)
	}
	if s.Kind != Geographic || s.oldDatum == "" {
		return nil
	}
	// Where PROJ knows no shift from a datum it makes none, and does not say so.
	for i, p := range points {
		if math.Abs(p[0]-before[i][0])+math.Abs(p[1]-before[i][1]) < 1e-11 {
			return fmt.Errorf("GDAL knows no shift from %s to WGS 84 at %.6g,%.6g; if there is none, say that the file is in EPSG:4326", s.oldDatum, p.Lat(), p.Lon())
		}
	}
	return nil
}

// FromWGS84 undoes [System.ToWGS84].
func (s System) FromWGS84(points []orb.Point) error {
	if s.definition == "" {
		s.apply(points, s.zone.Project)
		return nil
	}
	if err := gdal.Transform(points, "EPSG:4326", s.definition); err != nil {
		return fmt.Errorf("converting to %s: %w", s.Name, err)
	}
	return nil
}

func (s System) apply(points []orb.Point, convert func(orb.Point) orb.Point) {
	for i := 0; i < len(points) && s.Kind == Projected; i++ {
		points[i] = convert(points[i])
	}
}

// Caveat is what a user must know of the conversion, or "".
func (s System) Caveat() string {
	if s.oldDatum == "" {
		return ""
	}
	return fmt.Sprintf("positions are shifted from the datum %s to WGS 84, which may leave them 10 m out or more unless PROJ has that datum's grids", s.oldDatum)
}

// Suits says whether a point could be one of the system's. The origin of a UTM zone is 500 km outside it, so small numbers are something else.
func (s System) Suits(p orb.Point) bool {
	if s.Kind == Geographic {
		return math.Abs(p.Lon()) <= 360 && math.Abs(p.Lat()) <= 90
	}
	return s.zone.Number == 0 || math.Hypot(p.X(), p.Y()) > FarthestLocal
}

// IsNowhere says whether a conversion has failed for a point.
func IsNowhere(p orb.Point) bool { return math.IsNaN(p[0]) || math.IsNaN(p[1]) }

// FarthestLocal is how far from their origin, in metres, local coordinates may be taken to begin. Those of a map grid are larger.
const FarthestLocal = 100e3

// Advice completes the refusal of coordinates that look like those of a map grid.
const Advice = "give its coordinate system, as in --crs EPSG:32618 for UTM zone 18 north; or --crs local if they really are metres from the origin"
