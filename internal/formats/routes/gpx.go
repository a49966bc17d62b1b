package routes

import (
	"encoding/xml"
	"fmt"
)

type gpxFile struct {
	XMLName xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version string     `xml:"version,attr"`
	Creator string     `xml:"creator,attr"`
	Name    string     `xml:"rte>name"`
	Points  []gpxPoint `xml:"rte>rtept"`
}

// gpxPoint has its elements in the order of the GPX 1.1 schema.
type gpxPoint struct {
	Lat         string `xml:"lat,attr"`
	Lon         string `xml:"lon,attr"`
	Elevation   string `xml:"ele,omitempty"`
	Name        string `xml:"name"`
	Description string `xml:"desc,omitempty"`
	Symbol      string `xml:"sym"`
	Type        Kind   `xml:"type"`
}

// encodeGPX writes one route. It gives no point a GUID, since OpenCPN would replace
// such a point by the one that it has stored, old position and all.
func encodeGPX(it *Itinerary) ([]byte, error) {
	file := gpxFile{Version: "1.1", Creator: "Orienteer", Name: routeName}
	for i, s := range it.Stops {
		p := it.place(s)
		if p.Lon == 180 {
			p.Lon = -180 // the schema leaves out +180
		}
		point := gpxPoint{Lat: plain(p.Lat), Lon: plain(p.Lon), Name: s.name(i), Description: s.description(), Type: s.Kind,
			Symbol: map[Kind]string{Start: "anchor", Site: "diamond", Corner: "square", End: "anchor"}[s.Kind]}
		if s.Position.Z != 0 {
			point.Elevation = plain(s.Position.Z)
		}
		file.Points = append(file.Points, point)
	}
	return encodeXML(file)
}

const routeName = "Orienteer route"

// description holds nothing of the user's, since viewers show it as HTML.
func (s Stop) description() string {
	if s.Kind != Site {
		return ""
	}
	text := fmt.Sprintf("reward %g", s.Reward)
	if s.Wait > 0 {
		text += fmt.Sprintf(", wait %.0f s", s.Wait)
	}
	if s.Hold > 0 {
		text += fmt.Sprintf(", hold %g s", s.Hold)
	}
	return text
}

func encodeXML(file any) ([]byte, error) {
	body, err := xml.MarshalIndent(file, "", "  ")
	return []byte(xml.Header + string(body) + "\n"), err
}
