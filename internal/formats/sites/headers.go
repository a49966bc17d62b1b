package sites

import (
	"regexp"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/units"
)

// axis is what a position's column measures.
type axis int

const (
	noAxis axis = iota
	latitude
	longitude
	xAxis
	yAxis
	zAxis
)

func (a axis) String() string { return [...]string{"", "latitude", "longitude", "x", "y", "z"}[a] }

// flag is the one that names the axis's column.
func (a axis) flag() string {
	return "--" + [...]string{"", "lat", "lon", "x", "y", "z"}[a] + "-column"
}

// part is how much of an angle a column holds. Of whole angles, the earlier kind is preferred.
type part int

const (
	decimalPart part = iota
	wholePart
	sexagesimalPart
	degreesPart
	minutesPart
	secondsPart
	hemispherePart
)

// heading is what a header says of its column.
type heading struct {
	axis      axis
	part      part
	negative  bool   // it says west or south
	positive  bool   // it says east or north
	qualifier string // its other words, such as "start"
}

func set(words string) map[string]bool {
	s := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		s[word] = true
	}
	return s
}

var (
	axisWords = map[axis]map[string]bool{
		latitude:  set("lat latitude breite breitengrad bredde breddegrad breedtegraad"),
		longitude: set("lon long lng longitude länge laenge längengrad lengdegrad længdegrad lengtegraad"),
		xAxis:     set("x east easting eastings xcoord xpos posx utmx utme"),
		yAxis:     set("y north northing northings ycoord ypos posy utmy utmn"),
		zAxis:     set("z up zcoord zpos posz"),
	}
	partWords = map[part]map[string]bool{
		decimalPart:     set("dec decimal dd ddd dddd ddddd decdeg"),
		sexagesimalPart: set("dms dm ddm dmm ddmm dddmm ddmmss dddmmss degmin"),
		degreesPart:     set("d deg degs degree degrees grad grader grados degrés"),
		minutesPart:     set("m mm mmm mmmm min mins minute minutes decmin minuten minutter minutos"),
		secondsPart:     set("s ss sss sec secs second seconds sek sekunden sekunder segundos secondes"),
		hemispherePart:  set("h hem hemi hemisphere dir direction ns ew ref"),
	}
	// degreeWords make a longitude of "x", and a latitude of "y".
	degreeWords = set("wgs deg degrees dd")
	// fillerWords say nothing about which column is meant.
	fillerWords = set("wgs 84 epsg 4326 in of and coord coords coordinate coordinates pos position utm measure value")
	// otherWords show that a column is about a position, but is not one.
	otherWords = set("error err accuracy uncertainty precision source method datum flag qc units unit name term sd std zone velocity vel speed current")
	// glued finds the words in headers such as LATDD and decimallatitude.
	glued = regexp.MustCompile(`^(dec|decimal|dd|start|end|beg|begin|mid|gps|site|station|stn|target|shoot|haul|[xy])?` +
		`(latitude|longitude|lat|long|lon)(d|m|s|dd|dm|dms|deg|min|sec|dec|decdeg|degrees|minutes|seconds|hem|wgs|start|end|[new])?$`)
)

func headerWords(header string) []string {
	var words []string
	for _, word := range table.Words(header) {
		// Whatever follows these beginnings is a language or a misspelling.
		if (strings.HasPrefix(word, "latit") || strings.HasPrefix(word, "lattit")) && !glued.MatchString(word) {
			word = "latitude"
		} else if (strings.HasPrefix(word, "longit") || strings.HasPrefix(word, "longtit")) && !glued.MatchString(word) {
			word = "longitude"
		}
		if strings.Contains(word, "lat") || strings.Contains(word, "lon") {
			if parts := glued.FindStringSubmatch(word); parts != nil {
				words = append(words, strings.Fields(strings.Join(parts[1:], " "))...)
				continue
			}
		}
		words = append(words, word)
	}
	return words
}

func (a axis) isIn(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return axisWords[a][word] })
}

// readHeading leaves the axis unset for a header that names none, or both of a pair.
func readHeading(header string) heading {
	words := headerWords(header)
	lat, lon, x, y := latitude.isIn(words), longitude.isIn(words), xAxis.isIn(words), yAxis.isIn(words)
	if last := len(words) - 1; last > 0 && words[0] == "utm" && !x && !y { // UTM_E and UTM 33 N
		x, y = words[last] == "e", words[last] == "n"
	}
	switch {
	case len(words) > 10 || lat && lon || slices.ContainsFunc(words, func(word string) bool { return otherWords[word] }):
		return heading{}
	case lat:
		return angleHeading(latitude, header, words)
	case lon:
		return angleHeading(longitude, header, words)
	case x != y && slices.ContainsFunc(words, func(word string) bool { return degreeWords[word] }) && !slices.Contains(words, "utm"):
		if x {
			return angleHeading(longitude, header, words)
		}
		return angleHeading(latitude, header, words)
	case x && !y:
		return planarHeading(xAxis, words)
	case y && !x:
		return planarHeading(yAxis, words)
	case zAxis.isIn(words):
		return planarHeading(zAxis, words)
	}
	return heading{}
}

func planarHeading(a axis, words []string) heading {
	others := slices.DeleteFunc(words, func(word string) bool {
		return axisWords[a][word] || fillerWords[word] || word == "nautical" || units.Length.Scale(word) > 0
	})
	return heading{axis: a, qualifier: strings.Join(others, " ")}
}

func angleHeading(a axis, header string, words []string) heading {
	h := heading{axis: a}
	var has [hemispherePart + 1]bool
	var others []string
	for _, word := range words {
		known := axisWords[a][word] || fillerWords[word] || word == "x" || word == "y"
		for p, names := range partWords {
			has[p] = has[p] || names[word]
			known = known || names[word]
		}
		switch word {
		case "w", "west", "south", "s":
			h.negative = true
		case "e", "east", "north", "n":
			h.positive = true
		default:
			if !known {
				others = append(others, word)
			}
		}
	}
	h.qualifier = strings.Join(others, " ")
	has[minutesPart] = has[minutesPart] || strings.ContainsAny(header, "'′")
	has[secondsPart] = has[secondsPart] || strings.ContainsAny(header, `"″`)
	has[degreesPart] = has[degreesPart] || strings.Contains(header, "°") || slices.Contains(words, "dd") || slices.Contains(words, "ddd")
	h.part = partOf(has, h.negative && h.positive)
	return h
}

func partOf(has [hemispherePart + 1]bool, bothHemispheres bool) part {
	switch {
	case has[hemispherePart]:
		return hemispherePart
	case has[sexagesimalPart], has[minutesPart] && has[degreesPart]:
		return sexagesimalPart
	case has[minutesPart]:
		return minutesPart
	case has[decimalPart]:
		return decimalPart
	case has[degreesPart]:
		return degreesPart
	case has[secondsPart] && !bothHemispheres:
		return secondsPart
	}
	return wholePart
}

// readHeadings reads a header, in which a bare "min" or "sec" goes with the angle to its left.
func readHeadings(cells []string) []heading {
	headings := make([]heading, len(cells))
	for i, cell := range cells {
		headings[i] = readHeading(cell)
		if i == 0 || headings[i].axis != noAxis {
			continue
		}
		left := headings[i-1]
		if left.axis != latitude && left.axis != longitude {
			continue
		}
		if h := angleHeading(left.axis, cell, headerWords(cell)); h.qualifier == "" && (h.part == minutesPart || h.part == secondsPart) {
			h.qualifier = left.qualifier
			headings[i] = h
		}
	}
	return headings
}

// namesPosition says whether a header has both columns of a pair.
func namesPosition(cells []string) bool {
	var has [zAxis + 1]bool
	for _, cell := range cells {
		has[readHeading(cell).axis] = true
	}
	return has[latitude] && has[longitude] || has[xAxis] && has[yAxis]
}
