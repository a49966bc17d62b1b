package routes

import (
	"encoding/xml"
	"strings"
)

type kmlFile struct {
	XMLName xml.Name  `xml:"http://www.opengis.net/kml/2.2 kml"`
	Name    string    `xml:"Document>name"`
	Marks   []kmlMark `xml:"Document>Placemark"`
}

type kmlMark struct {
	Name        string       `xml:"name"`
	Description string       `xml:"description,omitempty"`
	Style       *kmlStyle    `xml:"Style>LineStyle"`
	Data        []kmlData    `xml:"ExtendedData>Data"`
	Line        *kmlGeometry `xml:"LineString"`
	Point       *kmlGeometry `xml:"Point"`
}

type kmlStyle struct {
	Colour string `xml:"color"` // alpha, blue, green, red
	Width  int    `xml:"width"`
}

type kmlData struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value"`
}

type kmlGeometry struct {
	Tessellate  int    `xml:"tessellate,omitempty"` // follow the curve of the Earth
	Mode        string `xml:"altitudeMode,omitempty"`
	Coordinates string `xml:"coordinates"`
}

func encodeKML(it *Itinerary) ([]byte, error) {
	mode := ""
	if it.Dives() {
		mode = "absolute" // or viewers would draw it on the surface
	}
	line := kmlMark{Name: routeName, Style: &kmlStyle{"ff00a5ff", 3}, Data: []kmlData{{"kind", "route"}}, Line: &kmlGeometry{Tessellate: 1, Mode: mode}}
	file := kmlFile{Name: routeName, Marks: []kmlMark{line}}
	var tuples []string
	for i, s := range it.Stops {
		p := it.place(s)
		tuple := plain(p.Lon) + "," + plain(p.Lat) + "," + plain(s.Position.Z)
		tuples = append(tuples, tuple)
		if s.Kind != Corner {
			file.Marks = append(file.Marks, kmlMark{Name: s.name(i), Description: s.description(), Point: &kmlGeometry{Mode: mode, Coordinates: tuple},
				Data: []kmlData{{"kind", string(s.Kind)}, {"reward", plain(s.Reward)}, {"hold_s", plain(s.Hold)}}})
		}
	}
	if len(tuples) == 1 {
		tuples = append(tuples, tuples[0]) // a line has two positions at least
	}
	line.Line.Coordinates = strings.Join(tuples, " ")
	return encodeXML(file)
}
