// Package rendezvous reads meetings of vehicles as people write them, and places them on a clock.
package rendezvous

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
)

// Spec is a rendezvous as it was written: one meeting, or one that repeats.
type Spec struct {
	Name     string
	Vehicles []string // none means all
	At       []Place  // none leaves the candidates to the planner
	Window   when.Window
	Seconds  float64 // for which it lasts

	// If Every is set, a meeting begins up to Within seconds before each multiple of it.
	Every, Within float64
}

// Place is a point, in the coordinates of the sites, or else the id of a site or the word "start".
type Place struct {
	Point []float64
	Name  string
}

const (
	// MostPlaces is how many candidates a rendezvous may have.
	MostPlaces = 100
	longest    = 1e7 // seconds
	// defaultWithin is the share of its period by which a repeated meeting may be early.
	defaultWithin = 1.0 / 6
)

var keys = []string{"name", "vehicles", "at", "open", "close", "for", "every", "within"}

// ParseLines reads each rendezvous from one line of YAML, whose braces may be left out. Some that have been read may come before them.
func ParseLines(before []Spec, lines []string) ([]Spec, error) {
	specs := slices.Clone(before)
	for _, line := range lines {
		text := strings.TrimSpace(line)
		if !strings.HasPrefix(text, "{") {
			text = "{" + text + "}"
		}
		root, err := tree.ParseYAML("it", []byte(text))
		if err == nil {
			specs, err = Append(specs, root)
		}
		if err != nil {
			return nil, fmt.Errorf("rendezvous %.80q: %w", line, err)
		}
	}
	return specs, nil
}

// Append reads one more rendezvous. If it has no name it gets one from its place in the list.
func Append(specs []Spec, n *tree.Node) ([]Spec, error) {
	if n.Kind != tree.Object {
		return nil, fmt.Errorf("line %d: a rendezvous is a mapping, such as {at: [0, 50], every: 30min}", n.Line)
	}
	s := Spec{Name: "meeting"}
	if len(specs) > 0 {
		s.Name += " " + string(rune('A'+len(specs)%26)) + strings.Repeat("'", len(specs)/26)
	}
	for i := range n.Children {
		field := &n.Children[i]
		if n.Get(field.Key) != field {
			return nil, fmt.Errorf("line %d: %.40q is there twice", field.Line, field.Key)
		}
		if err := s.set(field); err != nil {
			return nil, fmt.Errorf("line %d: %.40s: %w", field.Line, field.Key, err)
		}
	}
	if n.Get("within") == nil {
		s.Within = defaultWithin * s.Every
	}
	if slices.ContainsFunc(specs, func(other Spec) bool { return other.Name == s.Name }) {
		return nil, fmt.Errorf("line %d: another rendezvous is named %.60q", n.Line, s.Name)
	}
	if err := s.validate(); err != nil {
		return nil, fmt.Errorf("line %d: %w", n.Line, err)
	}
	return append(specs, s), nil
}

func (s *Spec) set(n *tree.Node) (err error) {
	key := strings.ToLower(n.Key)
	if slices.Contains(keys, key) && key != "at" && key != "vehicles" && (n.Kind != tree.Scalar || n.Value() == "") {
		return errors.New("it takes one value")
	}
	switch key {
	case "name":
		s.Name = n.Value()
	case "vehicles":
		s.Vehicles, err = names(n)
	case "at":
		s.At, err = places(n)
	case "open":
		s.Window.Open, err = when.Parse(n.Value(), when.Unstated)
	case "close":
		s.Window.Close, err = when.Parse(n.Value(), when.Unstated)
	case "for":
		s.Seconds, err = settings.ParseNumber(n.Value(), "s", 0, longest)
	case "every":
		s.Every, err = settings.ParseNumber(n.Value(), "s", 1, longest)
	case "within":
		s.Within, err = settings.ParseNumber(n.Value(), "s", 0, longest)
	default:
		err = fmt.Errorf("a rendezvous has no such key; it takes %s", strings.Join(keys, ", "))
	}
	return err
}

func (s *Spec) validate() error {
	switch {
	case s.Every > 0 && s.Window.IsSet():
		return errors.New("every sets the times of a rendezvous, so it takes no open or close")
	case s.Every == 0 && s.Within > 0:
		return errors.New("within needs every")
	case s.Every > 0 && s.Within+s.Seconds >= s.Every:
		return fmt.Errorf("within and for, %g s together, leave no time between meetings that are %g s apart", s.Within+s.Seconds, s.Every)
	}
	return s.Window.Validate()
}

func names(n *tree.Node) (list []string, err error) {
	items := n.Items()
	if n.Kind == tree.Scalar {
		items = []tree.Node{*n}
	}
	for i := range items {
		if item := &items[i]; n.Kind == tree.Object || item.Value() == "" || slices.Contains(list, item.Value()) {
			return nil, errors.New("it takes a list of different names")
		}
		list = append(list, items[i].Value())
	}
	if len(list) == 0 {
		return nil, errors.New("it names no vehicle; leave it out for all")
	}
	return list, nil
}

// places reads one place or a list of them. Two or three numbers are a point.
func places(n *tree.Node) ([]Place, error) {
	items := n.Items()
	if n.Kind != tree.List || point(n) != nil {
		items = []tree.Node{*n}
	}
	if len(items) == 0 || len(items) > MostPlaces {
		return nil, fmt.Errorf("it takes from 1 to %d places", MostPlaces)
	}
	list := make([]Place, len(items))
	for i := range items {
		if list[i] = (Place{point(&items[i]), items[i].Value()}); list[i].Point == nil && list[i].Name == "" {
			return nil, errors.New("a place is a point such as [0, 50], a site's id, or start")
		}
	}
	return list, nil
}

func point(n *tree.Node) (numbers []float64) {
	if n.Kind != tree.List || len(n.Children) < 2 || len(n.Children) > 3 {
		return nil
	}
	for i := range n.Children {
		v, err := settings.ParseNumber(n.Children[i].Value(), "", -1e12, 1e12)
		if err != nil || n.Children[i].Quoted {
			return nil
		}
		numbers = append(numbers, v)
	}
	return numbers
}
