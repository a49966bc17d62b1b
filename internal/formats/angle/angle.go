// Package angle reads latitudes and longitudes as people write them.
package angle

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Angle is a latitude or a longitude, and what its spelling tells.
type Angle struct {
	Degrees     float64 // negative to the south and the west
	Hemisphere  byte    // 'N', 'S', 'E' or 'W' if one was written
	Signed      bool    // it had a hemisphere or a sign
	Sexagesimal bool    // it had minutes
}

var (
	errForm = errors.New(`is not an angle such as -76.4, 76 24.0 W or 76°24'00"W`)

	plain = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", ",", ".",
		"NORTH", "N", "SOUTH", "S", "EAST", "E", "WEST", "W",
		"DEGREES", " ", "DEG", " ", "MINUTES", " ", "MIN", " ", "SECONDS", " ", "SEC", " ",
		"°", " ", "º", " ", "˚", " ", "⁰", " ", "*", " ", ":", " ", "\u00a0", " ", "\u202f", " ",
		"'", " ", "′", " ", "’", " ", "‘", " ", "´", " ", "`", " ", `"`, " ", "″", " ", "”", " ", "“", " ")
	// In 38d16m59s the s is for seconds, not for south.
	letterUnits = regexp.MustCompile(`(\d)\s*[dDo]\s*([\d.,]+)\s*[mM](?:\s*([\d.,]+)\s*s)?`)
	// Navigators put the mark over the decimal point: 38°16'.98.
	markOverPoint = regexp.MustCompile(`(\d)['′’"″°]([.,]\d)`)
	number        = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)$`)
)

// Parse reads decimal degrees, degrees and minutes, or degrees, minutes and seconds, with either
// decimal mark, and with a sign or with a hemisphere before or after. It does not check the range.
func Parse(written string) (Angle, error) {
	if degrees, err := strconv.ParseFloat(written, 64); err == nil && strings.Trim(written, "0123456789.+-eE") == "" {
		return Angle{Degrees: degrees, Signed: written[0] == '-' || written[0] == '+'}, nil
	}
	a, err := parse(written)
	if err != nil {
		return Angle{}, fmt.Errorf("%.60q %w", written, err)
	}
	return a, nil
}

func parse(written string) (Angle, error) {
	s := markOverPoint.ReplaceAllString(letterUnits.ReplaceAllString(written, "$1 $2 $3 "), "$1$2")
	s = strings.TrimSpace(plain.Replace(strings.ToUpper(s)))
	if degrees, err := strconv.ParseFloat(s, 64); err == nil && strings.Trim(s, "0123456789.+-E") == "" {
		return Angle{Degrees: degrees, Signed: s[0] == '-' || s[0] == '+'}, nil
	}
	var a Angle
	s, a.Hemisphere = cutHemisphere(s)
	s, minus := strings.CutPrefix(s, "-")
	s, plus := strings.CutPrefix(s, "+")
	negative := a.Hemisphere == 'S' || a.Hemisphere == 'W'
	if a.Hemisphere != 0 && (minus && !negative || plus && negative) {
		return a, errors.New("has a sign that contradicts its hemisphere")
	}
	parts := strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == '-' || r == '\t' })
	if strings.HasPrefix(s, "-") || strings.HasSuffix(s, "-") || strings.Contains(s, " -") {
		return a, errForm
	}
	if len(parts) == 1 && a.Hemisphere != 0 {
		parts = unpack(parts[0])
	}
	var err error
	a.Degrees, err = sum(parts)
	if minus || negative {
		a.Degrees = -a.Degrees
	}
	a.Signed, a.Sexagesimal = minus || plus || a.Hemisphere != 0, len(parts) > 1
	return a, err
}

func cutHemisphere(s string) (string, byte) {
	switch last := len(s) - 1; {
	case last < 0:
		return s, 0
	case strings.ContainsAny(s[last:], "NSEW"):
		return strings.TrimSpace(s[:last]), s[last]
	case strings.ContainsAny(s[:1], "NSEW"):
		return strings.TrimSpace(s[1:]), s[0]
	}
	return s, 0
}

// unpack splits the DDMM.mm of NMEA, and DDMMSS, which have more digits than degrees can.
func unpack(packed string) []string {
	switch digits := strings.IndexByte(packed+".", '.'); digits {
	case 4, 5:
		return []string{packed[:digits-2], packed[digits-2:]}
	case 6, 7:
		return []string{packed[:digits-4], packed[digits-4 : digits-2], packed[digits-2:]}
	}
	return []string{packed}
}

func sum(parts []string) (float64, error) {
	if len(parts) == 0 || len(parts) > 3 {
		return 0, errForm
	}
	degrees, unit, fractional := 0.0, 1.0, false
	for i, part := range parts {
		value, err := strconv.ParseFloat(part, 64)
		switch {
		case err != nil || !number.MatchString(part):
			return 0, errForm
		case fractional && value != 0:
			return 0, errors.New("has a fraction before its last part")
		case i > 0 && value > 60: // 59.96 is often rounded to 60.0
			return 0, errors.New("has more than 60 minutes or seconds")
		}
		degrees += value / unit
		unit *= 60
		fractional = fractional || value != math.Trunc(value)
	}
	return degrees, nil
}
