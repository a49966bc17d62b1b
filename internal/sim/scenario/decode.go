package scenario

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/settings"
)

// A decoder stores what a node says, or reports why it cannot.
type decoder func(*yaml.Node) error

// keys are the keys that a mapping may have.
type keys map[string]decoder

// located is an error that already names its line.
type located struct{ error }

func at(n *yaml.Node, err error) error {
	if err == nil || errors.As(err, &located{}) {
		return err
	}
	return located{fmt.Errorf("line %d: %w", n.Line, err)}
}

// decode refuses unknown, repeated and missing keys.
func (k keys) decode(n *yaml.Node, required ...string) error {
	names := slices.Sorted(maps.Keys(k))
	if n.Kind != yaml.MappingNode {
		return fmt.Errorf("expected keys and values, such as the key %s", names[0])
	}
	lines := map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		key, name := pair[0], pair[0].Value
		if k[name] == nil {
			nearest, _ := settings.Nearest(name, names)
			return at(key, fmt.Errorf("unknown key %.60q; the nearest is %q", name, nearest))
		}
		if first, twice := lines[name]; twice {
			return at(key, fmt.Errorf("%s is already set on line %d", name, first))
		}
		lines[name] = key.Line
		if err := k[name](pair[1]); err != nil {
			if errors.As(err, &located{}) {
				return err
			}
			return at(key, fmt.Errorf("%s: %w", name, err))
		}
	}
	for _, name := range required {
		if lines[name] == 0 {
			return fmt.Errorf("%s is missing", name)
		}
	}
	return nil
}

// has says whether a mapping has a key.
func has(n *yaml.Node, name string) bool {
	for pair := range slices.Chunk(n.Content, 2) {
		if pair[0].Value == name {
			return true
		}
	}
	return false
}

// scalar is a node's text. Refusing aliases here keeps a small file from growing huge.
func scalar(n *yaml.Node) (string, error) {
	switch {
	case n.Kind == yaml.AliasNode:
		return "", errors.New("a scenario cannot use YAML aliases")
	case n.Kind != yaml.ScalarNode:
		return "", errors.New("expected one plain value")
	case n.Tag == "!!null":
		return "", errors.New("the value is missing")
	}
	return n.Value, nil
}

func words(into *string) decoder {
	return func(n *yaml.Node) (err error) {
		*into, err = scalar(n)
		return err
	}
}

func flag(into *bool) decoder {
	return func(n *yaml.Node) error {
		if n.Kind != yaml.ScalarNode || n.Tag == "!!null" || n.Decode(into) != nil {
			return errors.New("expected true or false")
		}
		return nil
	}
}

func oneOf[T ~string](into *T, choices ...T) decoder {
	return func(n *yaml.Node) error {
		value, err := scalar(n)
		if *into = T(value); err == nil && !slices.Contains(choices, *into) {
			return fmt.Errorf("%.60q is not one of %q", value, choices)
		}
		return err
	}
}

// decode takes true, false or a share.
func (o *odds) decode(n *yaml.Node) error {
	var certain bool
	if flag(&certain)(n) != nil {
		return number((*float64)(o), "fraction", 0, 1)(n)
	}
	if *o = 0; certain {
		*o = always
	}
	return nil
}

// number takes a unit as settings do: "2min", "1.5km", "3kn", "10%".
func number(into *float64, unit string, low, high float64) decoder {
	return func(n *yaml.Node) error {
		value, err := scalar(n)
		if err == nil {
			*into, err = settings.ParseNumber(value, unit, low, high)
		}
		return err
	}
}

func whole(into *int, low, high float64) decoder {
	return func(n *yaml.Node) error {
		var v float64
		err := number(&v, "", low, high)(n)
		if *into = int(v); err == nil && v != math.Trunc(v) {
			return fmt.Errorf("%g is not a whole number", v)
		}
		return err
	}
}

// drawn takes a number, or [low, high].
func drawn(into *span, unit string, low, high float64) decoder {
	return func(n *yaml.Node) error {
		bounds := []*yaml.Node{n, n}
		if n.Kind == yaml.SequenceNode {
			bounds = n.Content
		}
		if len(bounds) != 2 {
			return fmt.Errorf("expected a number or [low, high], not %d values", len(bounds))
		}
		for i, bound := range []*float64{&into.low, &into.high} {
			if err := number(bound, unit, low, high)(bounds[i]); err != nil {
				return err
			}
		}
		if into.low > into.high {
			return fmt.Errorf("in [low, high], %g is more than %g", into.low, into.high)
		}
		return nil
	}
}

// pair takes [east, north], each a length or a range of lengths.
func pair(into *place, low float64) decoder {
	return func(n *yaml.Node) error {
		if n.Kind != yaml.SequenceNode || len(n.Content) != 2 {
			return errors.New("expected [east, north], in metres")
		}
		if err := drawn(&into[0], "m", low, maxLength)(n.Content[0]); err != nil {
			return err
		}
		return drawn(&into[1], "m", low, maxLength)(n.Content[1])
	}
}

func list[T any](into *[]T, decode func(*T, *yaml.Node) error) decoder {
	return func(n *yaml.Node) error {
		if n.Kind != yaml.SequenceNode {
			return errors.New("expected a list, with a dash before each item")
		}
		*into = make([]T, len(n.Content))
		for i, item := range n.Content {
			if err := decode(&(*into)[i], item); err != nil {
				return at(item, err)
			}
		}
		return nil
	}
}

func optional[T any](into **T, decode func(*T, *yaml.Node) error) decoder {
	return func(n *yaml.Node) error {
		*into = new(T)
		return decode(*into, n)
	}
}
