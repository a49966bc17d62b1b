package scenario

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
)

// The limits on a scenario.
const (
	maxFileSize  = 1 << 20
	maxSites     = 200_000 // in all, with those that events add
	maxEvents    = 1000
	maxObstacles = 100
	maxLength    = 1e7
	maxTime      = 1e8
	maxReward    = 1e9
)

// document is a scenario's file, before the files that it names are read.
type document struct {
	Scenario
	parameters string
}

func parse(data []byte) (*document, error) {
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("a scenario may have at most %d bytes; put long lists of sites in a file of their own", maxFileSize)
	}
	var root yaml.Node
	stream := yaml.NewDecoder(bytes.NewReader(data))
	switch err := stream.Decode(&root); {
	case errors.Is(err, io.EOF):
		return nil, errors.New("the scenario is empty")
	case err != nil:
		return nil, err
	case !errors.Is(stream.Decode(new(yaml.Node)), io.EOF):
		return nil, errors.New("a file holds one scenario, and this one goes on after ---")
	}
	d := &document{Scenario: Scenario{overrides: map[string]any{}, Needs: map[string]geo.Sensors{}}}
	if err := d.decode(root.Content[0]); err != nil {
		return nil, err
	}
	return d, d.checkSize()
}

func (d *document) decode(n *yaml.Node) error {
	d.vehicle = usualVehicle
	err := keys{
		"scenario_version": checkVersion,
		"name":             words(&d.Name),
		"description":      words(&d.Description),
		"parameters":       words(&d.parameters),
		"settings":         d.decodeSettings,
		"start":            pair(&d.start, -maxLength),
		"sites":            list(&d.sites, (*group).decode),
		"vehicle":          d.vehicle.decode,
		"unknown_current":  d.current.decode,
		"plume":            optional(&d.plume, (*plume).decode),
		"field":            optional(&d.field, (*fieldEntry).decode),
		"events":           list(&d.events, (*event).decode),
		"tide":             optional(&d.tide, (*tide).decode),
		"current_limit":    number(&d.currentLimit, "m/s", 0.001, 1000),
		"obstacles":        list(&d.obstacles, (*obstacleEntry).decode),
		"scale":            optional(&d.scale, (*scale).decode),
		"delay":            drawn(&d.delay, "s", 0, maxTime),
		"radio":            d.radio.decode,
		"forecast_error":   optional(&d.forecastError, (*forecastError).decode),
	}.decode(n)
	if err == nil && !has(n, "sites") && d.field == nil && d.overrides["area"] == nil {
		return errors.New("sites is missing")
	}
	return err
}

func checkVersion(n *yaml.Node) error {
	var given int
	err := whole(&given, 1, 1e6)(n)
	if err == nil && given > version {
		return fmt.Errorf("the file has version %d, and this release reads up to %d", given, version)
	}
	return err
}

func (d *document) decodeSettings(n *yaml.Node) error {
	known := keys{}
	for _, row := range settings.For(settings.Simulate | settings.Plan) {
		known[row.Name] = func(n *yaml.Node) (err error) {
			d.overrides[row.Name], err = row.Decode(n)
			return err
		}
	}
	delete(known, "start") // a scenario has its own, in metres
	return known.decode(n)
}

func (g *group) decode(n *yaml.Node) error {
	g.reward = exactly(1)
	err := keys{
		"file":         words(&g.file),
		"id":           words(&g.id),
		"at":           pair(&g.at, -maxLength),
		"size":         pair(&g.size, 0),
		"count":        whole(&g.count, 1, maxSites),
		"spacing":      number(&g.spacing, "m", 0.001, maxLength),
		"reward":       drawn(&g.reward, "", 0, maxReward),
		"service_time": drawn(&g.serviceTime, "s", 0, maxTime),
		"required":     flag(&g.required),
		"window":       optional(&g.window, (*windowEntry).decode),
	}.decode(n)
	switch {
	case err != nil:
		return err
	case g.file != "" && len(n.Content) > 2:
		return errors.New("file goes alone: the file gives the sites' names, places and rewards")
	case g.file == "" && (g.id == "" || !has(n, "at")):
		return errors.New("sites need either file, or id and at")
	case g.count > 0 && g.spacing > 0:
		return errors.New("give count for a scatter or spacing for a grid, not both")
	case has(n, "size") != (g.count > 0 || g.spacing > 0):
		return errors.New("size goes with count or spacing")
	}
	return nil
}

func (c *current) decode(n *yaml.Node) error {
	return keys{
		"speed":  drawn(&c.speed, "m/s", 0, 1000),
		"toward": drawn(&c.toward, "", -360, 720),
	}.decode(n, "speed", "toward")
}

func (p *plume) decode(n *yaml.Node) error {
	return keys{
		"source":     pair(&p.source, -maxLength),
		"toward":     drawn(&p.toward, "", -360, 720),
		"length":     drawn(&p.length, "m", 0.001, maxLength),
		"width":      drawn(&p.width, "m", 0.001, maxLength),
		"peak":       drawn(&p.peak, "", 0, maxReward),
		"background": number(&p.background, "", 0, maxReward),
		"reach":      number(&p.reach, "m", 0.001, maxLength),
	}.decode(n, "source", "toward", "length", "width", "peak")
}

func (e *event) decode(n *yaml.Node) error {
	e.chance = always
	err := keys{
		"vehicle":         words(&e.vehicle),
		"dies":            flag(&e.dies),
		"after":           drawn(&e.after, "s", 0, maxTime),
		"note":            words(&e.note),
		"sites":           list(&e.sites, (*group).decode),
		"rewards":         optional(&e.rewards, (*rescale).decode),
		"battery_sag":     drawn(&e.batterySag, "fraction", 0, 1),
		"unknown_current": optional(&e.current, (*current).decode),
		"chance":          e.chance.decode,
		"gauge":           optional(&e.gauge, (*gaugeFault).decode),
		"pose_jump":       optional(&e.jump, (*jump).decode),
		"pose_outage":     drawn(&e.outage, "s", shortest, maxTime),
		"planner_reboot":  drawn(&e.plannerReboot, "s", shortest, maxTime),
	}.decode(n, "after")
	return cmp.Or(err, e.checkVehicle())
}

func (r *rescale) decode(n *yaml.Node) error {
	return keys{
		"at":     pair(&r.at, -maxLength),
		"radius": drawn(&r.radius, "m", 0, maxLength),
		"times":  drawn(&r.times, "", 0, 1000),
	}.decode(n, "at", "radius", "times")
}

// groups are the sites of the start and of every event.
func (s *Scenario) groups() (all []*group) {
	lists := [][]group{s.sites}
	for _, e := range s.events {
		lists = append(lists, e.sites)
	}
	for _, groups := range lists {
		for i := range groups {
			all = append(all, &groups[i])
		}
	}
	return all
}

func (s *Scenario) checkSize() error {
	if len(s.events) > maxEvents {
		return fmt.Errorf("%d events are over the limit of %d", len(s.events), maxEvents)
	}
	if len(s.obstacles) > maxObstacles {
		return fmt.Errorf("line %d: %d obstacles are over the limit of %d", s.obstacles[maxObstacles].line, len(s.obstacles), maxObstacles)
	}
	total := 0.0
	for _, g := range s.groups() {
		if g.spacing > 0 {
			total += gridLines(g.size[0].high, g.spacing) * gridLines(g.size[1].high, g.spacing)
		} else {
			total += float64(max(1, g.count, len(g.listed)))
		}
	}
	if total > maxSites {
		return fmt.Errorf("%.0f sites are over the limit of %d", total, maxSites)
	}
	return nil
}
