package crs

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// nearWGS84 has the codes of WGS 84, and of the datums within about two metres of it: NAD83 and its realisations, ETRS89,
// SWEREF99, RGF93, GDA94, GDA2020, NZGD2000, SIRGAS 2000, JGD2000, JGD2011 and Hartebeesthoek94.
var nearWGS84 = []int{4326, 4979, 4269, 4152, 4617, 4759, 6318, 4258, 4619, 4171, 4283, 7844, 4167, 4674, 4612, 6668, 4148}

// zoneSeries is UTM zones whose codes are a base plus the zone's number.
type zoneSeries struct {
	base, first, last int
	south             bool
}

func (z zoneSeries) has(number int) bool { return number >= z.first && number <= z.last }

// builtInZones are on WGS 84, NAD83, NAD83(2011), ETRS89, GDA94 and GDA2020.
var builtInZones = []zoneSeries{
	{32600, 1, 60, false}, {32700, 1, 60, true}, {26900, 1, 23, false}, {6329, 1, 19, false},
	{25800, 28, 38, false}, {28300, 48, 58, true}, {7800, 46, 59, true},
}

func builtIn(code int) (System, bool) {
	for _, series := range builtInZones {
		if series.has(code - series.base) {
			return UTM(Zone{code - series.base, series.south}), true
		}
	}
	return WGS84, slices.Contains(nearWGS84, code)
}

// modernDatum finds the names of the datums in [nearWGS84], and of others as near.
var modernDatum = regexp.MustCompile(`(?i)WGS[ _-]?(19)?84|World Geodetic System,? 1984|NAD[ _-]?(19)?83|North American Datum( of)? 1983|ETR[SF]|EUREF|SWEREF|` +
	`European Terrestrial|RGF[ _]?93|GDA[ _-]?(19)?(94|2020)|NZGD[ _]?2000|SIRGAS|JGD[ _]?20|ITR[SF]|Hartebeesthoek|CGCS|China Geodetic|ISN|IRENET|GRS[ _-]?(19)?80`)

// Datum is one that a table names in words.
type Datum struct {
	code  int // of its latitudes and longitudes
	zones zoneSeries
}

var oldDatums = []struct {
	name *regexp.Regexp
	Datum
}{
	{regexp.MustCompile(`(?i)NAD[ _-]?(19)?27|North American Datum( of)? 1927`), Datum{4267, zoneSeries{26700, 1, 22, false}}},
	{regexp.MustCompile(`(?i)(^|[^a-z])ED[ _-]?(19)?50|European Datum( of)? 1950`), Datum{4230, zoneSeries{23000, 28, 38, false}}},
	{regexp.MustCompile(`(?i)AGD[ _-]?(19)?66`), Datum{4202, zoneSeries{20200, 49, 58, true}}},
	{regexp.MustCompile(`(?i)AGD[ _-]?(19)?84`), Datum{4203, zoneSeries{20300, 49, 56, true}}},
	{regexp.MustCompile(`(?i)WGS[ _-]?(19)?72`), Datum{4322, zoneSeries{32200, 1, 60, false}}},
	{regexp.MustCompile(`(?i)SAD[ _-]?(19)?69`), Datum{code: 4618}},
	{regexp.MustCompile(`(?i)OSGB[ _-]?(19)?36`), Datum{code: 4277}},
	{regexp.MustCompile(`(?i)NZGD[ _-]?(19)?49`), Datum{code: 4272}},
	{regexp.MustCompile(`(?i)^Tokyo`), Datum{code: 4301}},
	{regexp.MustCompile(`(?i)Pulkovo[ _]?(19)?42`), Datum{code: 4284}},
	{regexp.MustCompile(`(?i)Old[ _]Hawaiian|OLDHI`), Datum{code: 4135}},
}

// FindDatum finds the name of a datum in some text. The zero datum is WGS 84, or as good as it.
func FindDatum(text string) (Datum, bool) {
	for _, old := range oldDatums {
		if old.name.MatchString(text) {
			return old.Datum, true
		}
	}
	return Datum{}, modernDatum.MatchString(text)
}

// Degrees is the system of latitudes and longitudes on the datum.
func (d Datum) Degrees() (System, error) {
	if d.code == 0 {
		return WGS84, nil
	}
	return ByCode(d.code)
}

// UTM is the system of a zone on the datum.
func (d Datum) UTM(z Zone) (System, error) {
	switch {
	case d.code == 0:
		return UTM(z), nil
	case !d.zones.has(z.Number) || d.zones.south != z.South:
		return System{}, fmt.Errorf("no code is known for %s on the datum EPSG:%d; give the system's own code in place of the datum's name", UTM(z).Name, d.code)
	}
	return ByCode(d.zones.base + z.Number)
}

var (
	wktHead = regexp.MustCompile(`^(?:(?:BOUNDCRS|SOURCECRS)\[\s*|COMPOUNDCRS\["[^"]*",\s*)*(\w+)\["([^"]*)"`)
	wktCode = regexp.MustCompile(`\n {4}ID\["EPSG",(\d+)\]\]$`)
	wktBase = regexp.MustCompile(`(?:DATUM|ENSEMBLE)\["([^"]*)"`)
	wktUnit = regexp.MustCompile(`(?s)\bCS\[Cartesian.*?LENGTHUNIT\["[^"]*",([\d.eE+-]+)`)
)

// FromWKT reads a system as GDAL writes it, in WKT2. Empty text states nothing.
func FromWKT(wkt string) (System, error) {
	if wkt = strings.TrimSpace(wkt); wkt == "" {
		return System{}, nil
	}
	if m := wktCode.FindStringSubmatch(wkt); m != nil {
		code, _ := strconv.Atoi(m[1])
		if s, ok := builtIn(code); ok {
			return s, nil
		}
	}
	head, datum := wktHead.FindStringSubmatch(wkt), wktBase.FindStringSubmatch(wkt)
	if head == nil {
		return System{}, errors.New("its coordinate system cannot be read")
	}
	s := System{Name: strings.Trim(strconv.Quote(head[2]), `"`), definition: wkt}
	if datum != nil && !modernDatum.MatchString(datum[1]+" "+head[2]) {
		s.oldDatum = strings.Trim(strconv.Quote(datum[1]), `"`)
	}
	switch unit := wktUnit.FindStringSubmatch(wkt); {
	case head[1] == "ENGCRS":
		return System{}, nil
	case head[1] == "PROJCRS" && unit != nil:
		s.Kind = Projected
		s.Unit, _ = strconv.ParseFloat(unit[1], 64)
	case head[1] == "GEOGCRS", head[1] == "GEODCRS" && unit == nil:
		s.Kind = Geographic
	default:
		return System{}, fmt.Errorf("its coordinate system, %s, gives no position on a map", s.Name)
	}
	return s, nil
}
