// Package fleetfile reads the YAML file that lists the vehicles of a fleet, and their rendezvous.
package fleetfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
)

// Fleet is the vehicles of a survey, and their meetings.
type Fleet struct {
	Vehicles   []Vehicle
	Rendezvous []rendezvous.Spec
}

// Vehicle is one of a fleet.
type Vehicle struct {
	Name     string
	Settings settings.Settings // those for all, and over them its own
	Depart   when.Time         // unset if it leaves with the fleet
	Escort   bool              // it visits no sites, as a mother ship
}

// ownSettings are those in which vehicles may differ.
var ownSettings = []string{
	"budget", "budget_unit", "reserve", "horizon", "start", "end", "end_coordinates", "return_by", "moos_grid", "sensors", "visit_radius",
	"speed", "speed_control", "vertical_speed", "propulsion_power", "hotel_power", "battery_capacity", "battery_unit", "clearance", "min_depth",
}

var ownKeys = []string{"name", "depart", "escort"}

// From is the fleet that some settings ask for: that of their file, or else so many like vehicles.
func From(s settings.Settings, count int) (f Fleet, err error) {
	if s.Fleet != "" {
		if f, err = read(s.Fleet, s); err != nil {
			return Fleet{}, fmt.Errorf("fleet: %w", err)
		}
	}
	switch {
	case len(f.Vehicles) > 0 && s.Vehicles > 0 && s.Vehicles != len(f.Vehicles):
		return Fleet{}, fmt.Errorf("vehicles is %d, but %s lists %d", s.Vehicles, s.Fleet, len(f.Vehicles))
	case len(f.Vehicles) == 0:
		for k := range count {
			f.Vehicles = append(f.Vehicles, Vehicle{Name: DefaultName(k), Settings: s})
		}
	}
	if f.Rendezvous, err = rendezvous.ParseLines(f.Rendezvous, s.Rendezvous); err != nil {
		return Fleet{}, err
	}
	return f, f.checkGuests()
}

// DefaultName is that of a vehicle that was given none, by its index.
func DefaultName(k int) string { return "vehicle" + strconv.Itoa(k+1) }

// Names lists those of the vehicles.
func (f Fleet) Names() (names []string) {
	for _, v := range f.Vehicles {
		names = append(names, v.Name)
	}
	return names
}

func (f Fleet) checkGuests() error {
	for _, r := range f.Rendezvous {
		for _, name := range r.Vehicles {
			if !slices.Contains(f.Names(), name) {
				nearest, _ := settings.Nearest(name, f.Names())
				return fmt.Errorf("rendezvous %.60q: there is no vehicle %.60q; the nearest is %q", r.Name, name, nearest)
			}
		}
	}
	return nil
}

func read(path string, base settings.Settings) (Fleet, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return Fleet{}, err
	}
	root, err := tree.ParseYAML(path, content)
	if err != nil {
		return Fleet{}, err
	}
	f, err := parse(root, base)
	if err != nil {
		return Fleet{}, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

const shape = "a fleet is a list of vehicles, or a mapping with the lists vehicles and rendezvous"

func parse(root *tree.Node, base settings.Settings) (f Fleet, err error) {
	vehicles, meetings := root, (*tree.Node)(nil)
	if root.Kind == tree.Object {
		vehicles, meetings = root.Get("vehicles"), root.Get("rendezvous")
		for i := range root.Children {
			if child := &root.Children[i]; child != vehicles && child != meetings || child.Kind != tree.List {
				return f, fmt.Errorf("line %d: %.40q: %s", child.Line, child.Key, shape)
			}
		}
	}
	switch count := len(vehicles.Items()); {
	case count == 0 && (vehicles != nil || meetings == nil):
		return f, errors.New("it lists no vehicle: " + shape)
	case count > text.MaxVehicles:
		return f, fmt.Errorf("%d vehicles are more than the limit of %d", count, text.MaxVehicles)
	}
	for k := range vehicles.Items() {
		v, err := parseVehicle(vehicles.At(k), Vehicle{Name: DefaultName(k), Settings: base})
		if err != nil {
			return f, err
		}
		if slices.ContainsFunc(f.Vehicles, func(other Vehicle) bool { return strings.EqualFold(Slug(other.Name), Slug(v.Name)) }) {
			return f, fmt.Errorf("line %d: the name %.60q is too like that of an earlier vehicle to tell their files apart", vehicles.At(k).Line, v.Name)
		}
		f.Vehicles = append(f.Vehicles, v)
	}
	for i := range meetings.Items() {
		if f.Rendezvous, err = rendezvous.Append(f.Rendezvous, meetings.At(i)); err != nil {
			return f, err
		}
	}
	return f, nil
}

func parseVehicle(n *tree.Node, v Vehicle) (Vehicle, error) {
	if n.Kind != tree.Object {
		return v, fmt.Errorf("line %d: a vehicle is a mapping, such as {name: tern, budget: 12km}", n.Line)
	}
	values, seen := map[string]any{}, map[string]bool{}
	for i := range n.Children {
		field := &n.Children[i]
		key := strings.ReplaceAll(strings.ToLower(field.Key), "-", "_")
		if seen[key] {
			return v, fmt.Errorf("line %d: %.40q is there twice", field.Line, field.Key)
		}
		seen[key] = true
		if err := v.set(key, field, values); err != nil {
			return v, fmt.Errorf("line %d: %w", field.Line, err)
		}
	}
	if err := v.Settings.Apply(values); err != nil {
		return v, fmt.Errorf("line %d: %.60q: %w", n.Line, v.Name, err)
	}
	return v, nil
}

// set takes a key of the vehicle's own, or adds a setting to values.
func (v *Vehicle) set(key string, n *tree.Node, values map[string]any) (err error) {
	var value any = n.Value()
	if n.Kind == tree.List && !slices.Contains(ownKeys, key) && !slices.ContainsFunc(n.Children, func(item tree.Node) bool { return item.Kind != tree.Scalar }) {
		items := []string{}
		for i := range n.Children {
			items = append(items, n.Children[i].Value())
		}
		value = items
	} else if n.Value() == "" {
		return fmt.Errorf("%.40s: it takes a value or a plain list", key)
	}
	switch {
	case key == "name":
		v.Name = n.Value()
	case key == "depart":
		v.Depart, err = when.Parse(n.Value(), when.Unstated)
	case key == "escort":
		v.Escort, err = settings.ParseBool(value)
	case slices.Contains(ownSettings, key):
		values[key] = value
		return settings.CheckValue(key, value)
	default:
		return unknownKey(key)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

func unknownKey(key string) error {
	if _, err := settings.Lookup(key); err == nil {
		return fmt.Errorf("%s holds for the whole fleet: give it as a flag, or in --config", key)
	}
	nearest, _ := settings.Nearest(key, slices.Concat(ownKeys, ownSettings))
	return fmt.Errorf("a vehicle has no key %.40q; the nearest is %q", key, nearest)
}

// Slug is a name as it stands in that of a file.
func Slug(name string) string {
	const longest = 60
	runes := []rune(name)
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, string(runes[:min(len(runes), longest)]))
}
