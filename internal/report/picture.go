package report

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Picture is the end of the first run, or of a fleet's, as a still map, in "png" or "svg".
func (p Page) Picture(format string) ([]byte, error) {
	picture := finalPicture(p.Runs[0].Mission)
	if picture.Title = p.Title; p.Fleet {
		picture = withFleet(picture, p.Runs)
	}
	return draw.Render(picture, format)
}

// withFleet puts every run's visits and track in the place of a picture's own.
func withFleet(picture draw.Picture, runs []Run) draw.Picture {
	numbers := map[string]int{}
	for i, site := range picture.Sites {
		numbers[site.ID] = i
	}
	for _, run := range runs {
		own := finalPicture(run.Mission)
		route := draw.Route{Name: run.Name, Path: own.Track}
		for _, visit := range own.Visited {
			site := own.Sites[visit]
			if _, known := numbers[site.ID]; !known {
				numbers[site.ID], picture.Sites = len(picture.Sites), append(picture.Sites, site)
			}
			route.Visited = append(route.Visited, numbers[site.ID])
		}
		picture.Fleet = append(picture.Fleet, route)
	}
	picture.Visited, picture.Track = nil, nil
	return picture
}

func finalPicture(mission *record.Mission) (picture draw.Picture) {
	sites, visited := map[int]op.Site{}, map[string]bool{}
	var truth []op.Point
	for _, entry := range mission.Entries {
		switch {
		case entry.Truth != nil:
			truth = append(truth, point(entry.Truth.At))
		case entry.Obstacle != nil:
			picture.Obstacles = append(picture.Obstacles, lines(orb.MultiLineString{orb.LineString(entry.Obstacle)})...)
		case entry.Chart != nil:
			picture.Chart = travel.Outline{Shores: lines(entry.Chart.Shores), Lines: lines(entry.Chart.Lines), LandBeyond: entry.Chart.LandBeyond}
		case entry.Fix != nil:
			picture.Track = append(picture.Track, point(entry.Fix.At))
		case entry.Frame != nil:
			replay(entry.Frame, sites)
		case entry.Visit != nil:
			visited[entry.Visit.ID], picture.Visited = true, append(picture.Visited, len(picture.Sites))
			picture.Sites = append(picture.Sites, op.Site{ID: entry.Visit.ID, Position: point(entry.Visit.At), Reward: entry.Visit.Reward})
		}
	}
	if len(truth) > 0 {
		picture.Track, picture.TrackLabel = truth, "true track"
	}
	for _, number := range slices.Sorted(maps.Keys(sites)) {
		if site := sites[number]; !visited[site.ID] {
			picture.Sites = append(picture.Sites, site)
		}
	}
	return picture
}

func replay(frame *record.Frame, sites map[int]op.Site) {
	for _, site := range frame.Sites {
		sites[site.Number] = op.Site{ID: site.ID, Position: point(site.At), Reward: site.Reward, Required: site.Required}
	}
	for _, change := range frame.Rewards {
		site := sites[int(change[0])]
		site.Reward = change[1]
		sites[int(change[0])] = site
	}
	for _, number := range frame.Removed {
		delete(sites, number)
	}
}

func point(p orb.Point) op.Point { return op.Point{X: p[0], Y: p[1]} }

func lines(from orb.MultiLineString) [][]op.Point {
	to := make([][]op.Point, len(from))
	for i, line := range from {
		for _, p := range line {
			to[i] = append(to[i], point(p))
		}
	}
	return to
}
