package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/formats/fleetfile"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/report"
)

// missionPath is where a vehicle's own copy of a file goes: mission.plan becomes mission-tern.plan.
func (f *fleet) missionPath(path string, k int) string {
	if len(f.vehicles) == 1 {
		return path
	}
	return pathOf(path, f.vehicles[k].Name)
}

// pathOf puts a vehicle's name into that of a file.
func pathOf(path, vehicle string) string {
	extension := filepath.Ext(path)
	return strings.TrimSuffix(path, extension) + "-" + fleetfile.Slug(vehicle) + extension
}

// outputPaths are the files that will be written for those that were asked for.
func (f *fleet) outputPaths(asked []string) (paths []string) {
	for _, path := range asked {
		if !isMission(path) {
			paths = append(paths, path)
			continue
		}
		for k := range f.vehicles {
			paths = append(paths, f.missionPath(path, k))
		}
	}
	return paths
}

// write writes each file that it can.
func (p *fleetPlan) write(cmd *cobra.Command, asked []string, picture draw.Picture) error {
	missions := map[string]*plan{}
	for _, path := range asked {
		for k, plan := range p.plans {
			if isMission(path) {
				missions[p.missionPath(path, k)] = plan
			}
		}
	}
	return writeAll(cmd, p.outputPaths(asked), func(path string) ([]byte, error) {
		if plan := missions[path]; plan != nil {
			return plan.encodeMission(cmd, path)
		}
		return p.shared.encodeOverview(cmd, path, picture, func() any { return p.report() }, p.briefing)
	})
}

// picture has the place of each meeting among its sites, so that its numbers are those of the stops.
func (p *fleetPlan) picture() draw.Picture {
	picture := p.whole.picture()
	picture.Title = fmt.Sprintf("Reward %s, by %s", p.shared.rewardWords(p.Reward, p.visitCount()), text.Count(len(p.plans), "vehicle"))
	picture.Sites, picture.Meetings = slices.Clip(picture.Sites), p.meetingPoints()
	drawn := map[int]int{}
	for _, m := range p.Meetings {
		place := p.team.Sites[m.Place]
		drawn[m.Place], place.ID = len(picture.Sites), p.meetings[m.Rendezvous].Name
		picture.Sites = append(picture.Sites, place)
	}
	for k, plan := range p.plans {
		route := draw.Route{Name: p.vehicles[k].Name, Visited: slices.Clone(plan.Route), Path: plan.path()}
		for i, site := range route.Visited {
			if place, isPlace := drawn[site]; isPlace {
				route.Visited[i] = place
			}
		}
		picture.Fleet = append(picture.Fleet, route)
	}
	return picture
}

func (p *fleetPlan) briefing(picture draw.Picture) report.Briefing {
	shared, finish := p.shared, p.report().Duration
	b := report.Briefing{Title: shared.name, Faults: p.faults(), Cautions: p.cautions(), Map: picture, Note: shared.legsNote(), Skipped: p.whole.skippedOn(picture)}
	b.Facts = []report.Fact{
		{Name: "Sites", Value: fmt.Sprint(p.visitCount()), Note: fmt.Sprintf("of %d", shared.siteCount())},
		{Name: "Reward", Value: number(p.Reward), Note: "of " + number(shared.availableReward())},
		{Name: "Vehicles", Value: fmt.Sprint(len(p.plans)), Note: "nothing keeps them apart"},
	}
	if !shared.benchmark {
		b.Facts = append(b.Facts, report.Fact{Name: "Duration", Value: clock(finish), Note: "until the last is home"})
	}
	if shared.clock.IsSet() {
		b.Facts = append(b.Facts, shared.departureFact(finish))
	}
	b.Facts = append(b.Facts, p.whole.forecast.facts()...)
	for _, m := range p.inOrder() {
		held, place := p.meetings[m.Rendezvous], p.team.Sites[m.Place]
		b.Meetings = append(b.Meetings, report.Meeting{
			Name: held.Name, Vehicles: strings.Join(p.names(held.vehicles), ", "), Start: shared.timeWords(m.Start), Stay: clock(place.ServiceTime), Position: shared.describe(place.Position),
		})
	}
	for k, plan := range p.plans {
		words := p.vehicleWords(k)
		b.Tables = append(b.Tables, report.Table{Heading: "Legs of " + p.vehicles[k].Name, Summary: strings.ToUpper(words[:1]) + words[1:] + ".", Legs: plan.legs()})
	}
	return b
}
