package sites

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/travel"
)

// systemFinder works out the coordinate system of each row of a table: from its columns, else its headers, else the crs setting.
type systemFinder struct {
	*reader
	angular bool
	given   crs.System

	code, datum, zone, hemisphere int    // columns, or -1
	headers                       string // of the position's columns

	known        map[statement]crs.System
	assumedNorth bool
}

var (
	codeHeader     = regexp.MustCompile(`^(epsg|crs|srid|srs|projection|coordinatesystem|coordsys)(code|id|name)?$`)
	datumHeader    = regexp.MustCompile(`datum`)
	verticalHeader = regexp.MustCompile(`vert|alt|depth|elev|height|tid|chart`)
	zoneHeader     = regexp.MustCompile(`^(utm|grid|mga)?(zone|zona|sone)(no|nr|number|utm)?$|^utm$`)

	codeInText = regexp.MustCompile(`(?i)EPSG[\s:_-]*(\d{4,5})`)
	zoneInText = regexp.MustCompile(`(?i)(?:UTM|zone)[\s_-]*(?:zone[\s_-]*)?(\d\d? ?(?:north|south|[NS])?)(?:[^a-z\d]|$)`)
	zoneCell   = regexp.MustCompile(`(?i)^(?:UTM)?[\s_]*(?:zone)?[\s_]*(-?\d\d?)(?:\.0)?\s*(north|south|[C-HJ-NP-X])?$`)
	// noDatum is what else stands under "Datum": a date in German or Swedish, a level, or a word for not knowing.
	noDatum = regexp.MustCompile(`(?i)^[\d\s.,:/+TZ-]*$|^\d+\.? \pL+\.? \d+$|^(ML|MH|MS|LAT|CD|NAVD|NGVD|IGLD|NAP|ODN|AHD|UNK|OTHER|GPS|not )`)
)

func (r *reader) newSystemFinder(east, north coordinate, given crs.System) *systemFinder {
	f := &systemFinder{reader: r, angular: north.axis == latitude, given: given, code: -1, datum: -1, zone: -1, known: map[statement]crs.System{}}
	f.headers = r.Header.Cell(east.columns[0]) + "; " + r.Header.Cell(north.columns[0])
	f.hemisphere = table.Find(r.Header.Cells, "hemisphere", "hemi", "hem", "ns", "band", "zoneletter", "latband", "utmband")
	for column, header := range r.Header.Cells {
		switch name := table.Name(header, ""); {
		case codeHeader.MatchString(name):
			f.code = column
		case datumHeader.MatchString(name) && !verticalHeader.MatchString(name):
			// The USGS gives one datum for its decimal degrees, and another for the rest.
			if f.datum < 0 || strings.HasPrefix(name, "dec") == (north.part == decimalPart) {
				f.datum = column
			}
		case zoneHeader.MatchString(name) && !f.angular && given.Kind != crs.Local && r.any(column, zoneCell.MatchString):
			f.zone = column
		}
	}
	return f
}

// of is the system of a row, which is unstated for plain metres.
func (f *systemFinder) of(e entry) (crs.System, error) {
	zone, err := f.zoneOf(e)
	if err != nil {
		return crs.System{}, err
	}
	said := statement{e.row.Cell(f.code), e.row.Cell(f.datum), zone}
	if table.IsMissing(said.code) {
		said.code = ""
	}
	if said.datum != "" && noDatum.MatchString(said.datum) {
		said.datum = ""
	}
	const most = 200 // Each may take a run of GDAL.
	system, known := f.known[said]
	switch {
	case known:
		return system, nil
	case len(f.known) == most:
		err = fmt.Errorf("more than the limit of %d coordinate systems", most)
	default:
		system, err = f.resolve(said.code, said.datum, zone)
	}
	if err != nil {
		return system, fmt.Errorf("%s: line %d: %w", f.Name, e.row.Line, err)
	}
	f.known[said] = system
	return system, nil
}

// statement is what a row says of its system.
type statement struct {
	code, datum string
	zone        crs.Zone
}

func (f *systemFinder) resolve(code, datumName string, zone crs.Zone) (crs.System, error) {
	words := code + "; " + datumName + "; " + f.headers
	if m := codeInText.FindStringSubmatch(words); m != nil {
		code = m[1]
	}
	if isCode := strings.Trim(strings.TrimSuffix(code, ".0"), "0123456789") == "" || strings.EqualFold(code, "local"); code != "" && isCode {
		// A projected system beside latitudes and longitudes is that of some other columns.
		if system, err := crs.Parse(strings.TrimSuffix(code, ".0")); err != nil || !f.angular || system.Kind == crs.Geographic {
			return system, err
		}
		return crs.WGS84, nil
	}
	datum, named := crs.FindDatum(words)
	_, isUTM := f.given.Zone()
	switch unknown := !named && !table.IsMissing(code+datumName); {
	case unknown && f.given.Kind == crs.Unstated && (f.angular || zone.Number > 0):
		return crs.System{}, fmt.Errorf("the datum %s is unknown; give its system, as in --crs EPSG:4326 for WGS 84", table.Quote(code+datumName))
	case f.angular && !named && f.given.Kind == crs.Geographic:
		return f.given, nil
	case f.angular:
		return datum.Degrees()
	case zone.Number > 0 && (named || isUTM || f.given.Kind != crs.Projected):
		return datum.UTM(zone)
	}
	return f.given, nil
}

// zoneOf is zero for a row that gives none, or whose numbers are not UTM: a plane may have zones of its own.
func (f *systemFinder) zoneOf(e entry) (crs.Zone, error) {
	if f.angular || f.given.Kind == crs.Local || e.at.X() < crs.FarthestLocal {
		return crs.Zone{}, nil
	}
	written := e.row.Cell(f.zone)
	if f.zone < 0 {
		m := zoneInText.FindStringSubmatch(e.row.Cell(f.code) + "; " + e.row.Cell(f.datum) + "; " + f.headers)
		if m == nil {
			return crs.Zone{}, nil
		}
		written = m[1]
	}
	var zone crs.Zone
	m := zoneCell.FindStringSubmatch(written)
	if m != nil {
		zone.Number, _ = strconv.Atoi(strings.TrimPrefix(m[1], "-"))
	}
	if zone.Number < 1 || zone.Number > 60 {
		return zone, f.Errorf(e.row, f.zone, "%s is not a UTM zone, such as 18, 18N or 56 south", table.Quote(written))
	}
	letter := strings.ToUpper(cmp.Or(m[2], e.row.Cell(f.hemisphere)))
	if strings.HasPrefix(m[1], "-") {
		letter = "SOUTH"
	}
	var err error
	if zone.South, err = f.isSouth(e, zone.Number, letter); err != nil {
		return zone, fmt.Errorf("%s: line %d: %w", f.Name, e.row.Line, err)
	}
	return zone, nil
}

// isSouth reads a hemisphere or a band of latitude. S is both south, and the band from 32° to 40° north.
func (f *systemFinder) isSouth(e entry, number int, letter string) (bool, error) {
	const bandFrom, bandTo = 3_540e3, 4_433e3 // northings
	given, isUTM := f.given.Zone()
	switch inBand := e.at.Y() >= bandFrom && e.at.Y() <= bandTo; {
	case letter == "SOUTH", letter == "S" && !inBand:
		return true, nil
	case letter != "" && letter != "S":
		return letter < "N", nil
	case f.options.South || isUTM:
		return f.options.South || given.South, nil
	case f.options.Near != nil && *f.options.Near != (travel.LatLon{}):
		miss := func(south bool) float64 {
			return math.Abs(crs.Zone{Number: number, South: south}.Unproject(e.at).Lat() - f.options.Near.Lat)
		}
		return miss(true) < miss(false), nil
	case letter == "S":
		return false, fmt.Errorf("zone %dS may be south of the equator, or band S, north of it; give --south, or --crs EPSG:%d", number, 32600+number)
	}
	f.assumedNorth = true
	return false, nil
}

// warn tells of what had to be assumed.
func (f *systemFinder) warn() {
	if f.assumedNorth {
		f.warnf("its UTM zones name no hemisphere, and are taken for north; --south takes them for south")
	}
	for _, row := range f.Preamble {
		line := strings.Join(row.Cells, " ")
		if datum, _ := crs.FindDatum(line); datum != (crs.Datum{}) && f.datum < 0 && f.code < 0 && f.given.Kind == crs.Unstated {
			f.warnf("line %d names a datum other than WGS 84, which is not applied; if the positions are on it, give its code as --crs", row.Line)
		}
	}
}
