package convert

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
)

func siteList(path, extension string, s settings.Settings, area *geo.Area) (Result, error) {
	list, err := sites.Read(path, sites.OptionsFrom(s))
	switch {
	case err != nil:
		return Result{}, err
	case list.Benchmark != nil:
		return Result{}, fmt.Errorf("%s: a benchmark instance needs no converting, and would lose its budget and costs", path)
	case area != nil && !list.Geographic():
		return Result{}, fmt.Errorf("%s: it is in local metres, and an area can be cut only from the globe", path)
	}
	r := Result{Notes: append(list.Notes, path+": only what is listed above is kept, and no other column"), Warnings: list.Warnings}
	kept := slices.DeleteFunc(slices.Clone(list.Sites), func(site geo.Site) bool { return area != nil && !area.Holds(site.Position.LatLon()) })
	if len(kept) == 0 {
		return r, fmt.Errorf("%s: none of it lies in the area %v", path, area)
	}
	if outside := len(list.Sites) - len(kept); outside > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s: left out the sites beyond the area (%d)", path, outside))
	}
	if list.Home != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s: its home is not kept; give --start %v", path, list.Home))
	}
	r.Summary = text.Count(len(kept), "site")
	if extension == ".csv" {
		r.Content = sitesCSV(kept)
		return r, nil
	}
	r.Content, err = sitesGeoJSON(kept, area)
	return r, err
}

// eastNorth is x and y, or longitude and latitude.
func eastNorth(p geo.Position) orb.Point {
	if p.IsGeographic() {
		return orb.Point{p.LatLon().Lon, p.LatLon().Lat}
	}
	local, _ := p.Local(nil) // Metres cannot fail.
	return orb.Point{local.X, local.Y}
}

func sitesCSV(list []geo.Site) []byte {
	rows := [][]string{{"id", "x (m)", "y (m)", "z", "reward", "hold_s", "required"}}
	geographic := list[0].Position.IsGeographic()
	if geographic {
		rows[0][1], rows[0][2] = "latitude", "longitude"
	}
	timed := slices.ContainsFunc(list, func(s geo.Site) bool { return s.Window.IsSet() })
	if timed {
		rows[0] = append(rows[0], "open", "close")
	}
	equipped := slices.ContainsFunc(list, func(s geo.Site) bool { return s.Needs != "" })
	if equipped {
		rows[0] = append(rows[0], "sensors")
	}
	plain := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	for _, s := range list {
		at := orb.Round(eastNorth(s.Position), 1e9).(orb.Point)
		if geographic {
			at = orb.Point{at.Lat(), at.Lon()}
		}
		row := []string{s.ID, plain(at[0]), plain(at[1]), plain(s.Position.Z), plain(s.Reward), plain(s.ServiceTime), strconv.FormatBool(s.Required)}
		if timed {
			row = append(row, s.Window.Open.String(), s.Window.Close.String())
		}
		if equipped {
			row = append(row, string(s.Needs))
		}
		rows = append(rows, row)
	}
	return table.Encode(rows, 0)
}

func sitesGeoJSON(list []geo.Site, area *geo.Area) ([]byte, error) {
	features := make([]charts.Feature, len(list))
	for i, s := range list {
		features[i] = charts.Feature{Geometry: eastNorth(s.Position), Properties: map[string]any{
			"id": s.ID, "z": s.Position.Z, "reward": s.Reward, "hold_s": s.ServiceTime, "required": s.Required,
		}}
		if s.Needs != "" {
			features[i].Properties["sensors"] = string(s.Needs)
		}
		if s.Window.IsSet() {
			features[i].Properties["open"], features[i].Properties["close"] = s.Window.Open.String(), s.Window.Close.String()
		}
	}
	system := crs.LocalMetres
	if list[0].Position.IsGeographic() {
		system = crs.WGS84
	}
	return charts.PointsGeoJSON(system, area, features)
}
