package routes

import "slices"

// Format is one way of writing an itinerary.
type Format struct {
	Extension  string
	NeedsDatum bool // it has only latitude and longitude
	Encode     func(*Itinerary) ([]byte, error)

	caveats func(*Itinerary) []string
}

// Formats lists every format. To add one, write its encoder and give it a line here.
var Formats = []Format{
	{Extension: ".csv", Encode: encodeCSV},
	{Extension: ".geojson", Encode: encodeGeoJSON, caveats: geoJSONCaveats},
	{Extension: ".gpx", NeedsDatum: true, Encode: encodeGPX},
	{Extension: ".kml", NeedsDatum: true, Encode: encodeKML},
	{Extension: ".plan", NeedsDatum: true, Encode: encodePlan, caveats: waitCaveats},
	{Extension: ".waypoints", NeedsDatum: true, Encode: encodeWPL, caveats: wplCaveats},
	{Extension: ".bhv", Encode: encodeMOOS, caveats: moosCaveats},
	{Extension: ".moos", Encode: encodeMOOS, caveats: moosCaveats},
}

// ByExtension finds a format by its lower-case extension, with the dot.
func ByExtension(extension string) (Format, bool) {
	i := slices.IndexFunc(Formats, func(f Format) bool { return f.Extension == extension })
	if i < 0 {
		return Format{}, false
	}
	return Formats[i], true
}

// Caveats say what a user must know about this itinerary in this format.
func (f Format) Caveats(it *Itinerary) []string {
	if f.caveats == nil {
		return nil
	}
	return f.caveats(it)
}
