// Package gazebo makes a Gazebo Harmonic world of a survey, and draws a mission in its window.
package gazebo

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"text/template"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// MostBuoys is how many sites get a buoy. The window slows with each.
const MostBuoys = 2000

// World is a survey for the catamaran, or for as many as its settings have vehicles, in metres from where they start.
type World struct {
	Name    string // letters, digits and underscores
	Sites   []op.Site
	End     op.End
	Chart   travel.Outline
	Current travel.Current // of the water, whatever the planner is told
	// Settings are the planner's. They must have a budget.
	Settings settings.Settings
}

// boat is one of a world's. Those of a fleet lie side by side, and each has its own end.
type boat struct {
	Name   string
	East   float64   // of the origin
	End    *op.Point // nil unless it needs one of its own
	Colour string
}

// berthWidth is the metres between two boats at the start.
const berthWidth = 5

func (w World) boats() []boat {
	count := w.Settings.Vehicles
	if count <= 1 {
		return []boat{{Name: "boat", Colour: "0.02 0.02 0.02 1"}}
	}
	boats := make([]boat, count)
	for k := range boats {
		b := boat{Name: fmt.Sprintf("boat%d", k+1), East: berthWidth * (float64(k) - float64(count-1)/2), Colour: rgba(draw.FleetColour(k))}
		if w.End.Kind != op.EndAnywhere {
			b.End = &op.Point{X: w.End.Position.X + b.East, Y: w.End.Position.Y}
		}
		boats[k] = b
	}
	return boats
}

// File is one file of a world's folder.
type File struct {
	Name    string
	Content []byte
}

//go:embed templates
var templates embed.FS

// Files are all that launch/gazebo.launch.xml takes from a folder.
func (w World) Files() ([]File, error) {
	view := newView(w.Sites, w.End)
	planner, err := w.plannerSettings()
	if err != nil {
		return nil, err
	}
	ground := newLand(w.Chart, view.surroundings())
	chart, err := ground.geoJSON()
	if err != nil {
		return nil, err
	}
	files := []File{{"sites.csv", w.sitesCSV()}, {"land.geojson", chart}}
	top, shore := ground.meshes(view.surroundings(), view.MarkSize())
	if len(shore) > 0 {
		files = append(files, File{"land.obj", top.obj()}, File{"shore.obj", shore.obj()})
	}
	layouts, err := template.New("").Funcs(template.FuncMap{
		"times": func(a, b float64) string { return decimal(a * b) },
		"list":  func(items ...any) []any { return items },
	}).ParseFS(templates, "templates/*")
	if err != nil {
		return nil, err
	}
	values := map[string]any{
		"Name": w.Name, "Boats": w.boats(), "View": view, "Buoys": w.buoys(view.MarkSize()), "HasLand": len(shore) > 0, "Current": w.Current,
		"Speed": planner.Speed, "Drag": hullDrag / 2 / planner.Speed, "Thrust": hullDrag / 2 * planner.Speed,
		"Watts": planner.HotelPower, "Volts": volts, "AmpereHours": planner.BatteryCapacity / volts,
		"Planner": plannerSection(planner), "HasChart": len(w.Chart.Shores)+len(w.Chart.Lines) > 0 || w.Chart.LandBeyond,
	}
	for _, name := range []string{"world.sdf", "bridge.yaml", "params.yaml"} {
		var out bytes.Buffer
		if err := layouts.ExecuteTemplate(&out, name, values); err != nil {
			return nil, err
		}
		files = append(files, File{name, out.Bytes()})
	}
	return files, nil
}

func (w World) sitesCSV() []byte {
	rows := [][]string{{"id", "x", "y", "reward", "service_time", "required"}}
	timed := slices.ContainsFunc(w.Sites, func(s op.Site) bool { return s.Open > 0 || s.Close != 0 })
	if timed {
		rows[0] = append(rows[0], "open (s)", "close (s)")
	}
	for _, s := range w.Sites {
		row := []string{s.ID, decimal(s.Position.X), decimal(s.Position.Y), strconv.FormatFloat(s.Reward, 'g', -1, 64), decimal(s.ServiceTime), strconv.FormatBool(s.Required)}
		if timed {
			row = append(row, decimal(s.Open), "")
		}
		if s.Close != 0 {
			row[len(row)-1] = decimal(max(0, s.Close))
		}
		rows = append(rows, row)
	}
	return table.Encode(rows, 0)
}

type buoy struct {
	Row          int // of sites.csv, from 1. A site's id need not be a name that SDF allows
	X, Y, Radius float64
	Colour       string
}

// buoys are larger and darker with their reward.
func (w World) buoys(markSize float64) []buoy {
	if len(w.Sites) == 0 {
		return nil
	}
	order := make([]int, len(w.Sites))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(w.Sites[b].Reward, w.Sites[a].Reward) })
	most, least := w.Sites[order[0]].Reward, w.Sites[order[len(order)-1]].Reward
	var buoys []buoy
	for _, i := range slices.Sorted(slices.Values(order[:min(len(order), MostBuoys)])) {
		site, share := w.Sites[i], 0.5
		if most > least {
			share = (site.Reward - least) / (most - least)
		}
		buoys = append(buoys, buoy{i + 1, site.Position.X, site.Position.Y, markSize * (0.5 + 0.5*share), rgba(draw.RewardColour(share))})
	}
	return buoys
}

func rgba(c color.NRGBA) string {
	return fmt.Sprintf("%.2f %.2f %.2f 1", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

// decimal keeps six places, and has no exponent.
func decimal(v float64) string { return strconv.FormatFloat(math.Round(v*1e6)/1e6+0, 'f', -1, 64) }

func flat(p op.Point) orb.Point { return orb.Point{p.X, p.Y} }
