// Package units is the one table of units, which serves every column of a file and every setting.
package units

import (
	"regexp"
	"strings"
)

// Dimension is what a unit measures. Its value is the symbol of its base unit.
type Dimension string

// The dimensions.
const (
	Length   Dimension = "m"
	Time     Dimension = "s"
	Speed    Dimension = "m/s"
	Energy   Dimension = "Wh"
	Power    Dimension = "W"
	Angle    Dimension = "degrees"
	Fraction Dimension = "fraction"
)

// Unit is Scale times the base unit of its dimension.
type Unit struct {
	Dimension Dimension
	Scale     float64
}

const (
	foot         = 0.3048
	statuteMile  = 5280 * foot
	nauticalMile = 1852.0
	hour         = 3600.0
)

// table has the spellings of each unit in lower case, without blanks. Any length over any time is a speed too.
var table = index(map[Unit]string{
	{Length, 0.001}:         "mm millimetre millimetres millimeter millimeters",
	{Length, 0.01}:          "cm centimetre centimetres centimeter centimeters",
	{Length, 0.1}:           "dm decimetre decimetres decimeter decimeters",
	{Length, 1}:             "m mtr mtrs metre metres meter meters mètres metros",
	{Length, 1000}:          "km kms kilometre kilometres kilometer kilometers",
	{Length, foot / 12}:     "inch inches",
	{Length, foot}:          "ft foot feet",
	{Length, 1200.0 / 3937}: "ftus usft usfoot usfeet ussurveyfoot ussurveyfeet",
	{Length, 3 * foot}:      "yd yds yard yards",
	{Length, 6 * foot}:      "fm fms ftm fath fathom fathoms",
	{Length, statuteMile}:   "mi mile miles statutemile statutemiles",
	{Length, nauticalMile}:  "nm nmi nmile nmiles nauticalmile nauticalmiles nautmiles seamile seamiles",

	{Time, 1e-6}:      "us µs microsecond microseconds",
	{Time, 1e-3}:      "ms msec millisecond milliseconds",
	{Time, 1}:         "s sec secs second seconds sek",
	{Time, 60}:        "min mins minute minutes",
	{Time, hour}:      "h hr hrs hour hours",
	{Time, 24 * hour}: "d day days",

	{Speed, 1}:                   "mps",
	{Speed, 1000 / hour}:         "kph kmh kmph",
	{Speed, statuteMile / hour}:  "mph",
	{Speed, foot}:                "fps",
	{Speed, nauticalMile / hour}: "kn kt kts knot knots",

	{Energy, 1}:    "wh",
	{Energy, 1000}: "kwh",
	{Power, 1}:     "w watt watts",
	{Power, 1000}:  "kw",

	{Angle, 1}:                 "° deg degs degree degrees °t degt",
	{Angle, 57.29577951308232}: "rad radian radians",

	{Fraction, 0.01}: "% percent",
})

func index(spellings map[Unit]string) map[string]Unit {
	all := map[string]Unit{}
	for unit, words := range spellings {
		for word := range strings.FieldsSeq(words) {
			all[word] = unit
		}
	}
	return all
}

var (
	// inverse is the exponent of "m s-1" and "m.s^-1", as the CF conventions write a speed.
	inverse = regexp.MustCompile(`(\^|\*\*)?[-−]1$|⁻¹$`)
	joiners = strings.NewReplacer(" per ", "/", "_per_", "/", " ", "", "_", "", ".", "", "-", "", "·", "", "*", "")
)

// Parse reads a unit in any case, such as "km", "nautical miles", "cm/s" or "m s-1".
func Parse(written string) (Unit, bool) {
	written = strings.ToLower(strings.TrimSpace(written))
	product := inverse.ReplaceAllString(written, "")
	name := joiners.Replace(product)
	if product != written {
		for cut := len(name) - 1; cut > 0; cut-- {
			if unit, ok := speed(name[:cut], name[cut:]); ok {
				return unit, true
			}
		}
		return Unit{}, false
	}
	if length, time, divided := strings.Cut(name, "/"); divided {
		return speed(length, time)
	}
	unit, ok := table[name]
	return unit, ok
}

func speed(length, time string) (Unit, bool) {
	over, under := table[length], table[time]
	if over.Dimension != Length || under.Dimension != Time {
		return Unit{}, false
	}
	return Unit{Speed, over.Scale / under.Scale}, true
}

// Scale is how many of the dimension's base unit a written unit is. It is zero for anything but one of its units.
func (d Dimension) Scale(written string) float64 {
	if unit, ok := Parse(written); ok && unit.Dimension == d {
		return unit.Scale
	}
	return 0
}

// Examples completes "a unit of ...".
func (d Dimension) Examples() string {
	return map[Dimension]string{
		Length: "length, such as m, km, ft, fathoms or nmi", Time: "time, such as s, min or h",
		Speed: "speed, such as m/s, cm/s, km/h or kn", Angle: "angle, such as degrees or rad",
	}[d]
}

var quantity = regexp.MustCompile(`^(.*?[\d.,])\s*([\pL%°].*)$`)

// Split parts a number from the unit that follows it, as in "5 min". The unit is empty if there is none.
func Split(written string) (number, unit string) {
	for rest := written; ; {
		m := quantity.FindStringSubmatch(rest)
		if m == nil {
			return written, ""
		}
		if rest = m[2]; !exponent.MatchString(rest) {
			return strings.TrimSpace(strings.TrimSuffix(written, rest)), rest
		}
	}
}

var exponent = regexp.MustCompile(`^[eE][-+]?\d`)
