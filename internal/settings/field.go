package settings

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// binding connects a row to its place in Settings.
type binding struct {
	get func(*Settings) any
	set func(*Settings, any) error
}

// bind makes a binding that stores what parse returns, and shows it through show.
func bind[T any](at func(*Settings) *T, parse func(any) (T, error), show func(T) any) binding {
	return binding{
		get: func(s *Settings) any { return show(*at(s)) },
		set: func(s *Settings, value any) error {
			parsed, err := parse(value)
			if err == nil {
				*at(s) = parsed
			}
			return err
		},
	}
}

func asIs[T any](v T) any { return v }

func asList[T any](v []T) any { return append([]T{}, v...) }

func boolean(name string, at func(*Settings) *bool, initial bool, help string) Setting {
	return Setting{Name: name, Help: help, Type: Bool, initial: initial, field: bind(at, ParseBool, asIs)}
}

func number(name string, at func(*Settings) *float64, unit string, initial, low, high float64, help string) Setting {
	parse := func(value any) (float64, error) { return ParseNumber(value, unit, low, high) }
	return Setting{Name: name, Help: help, Unit: unit, Type: Number, Min: low, Max: high, initial: initial, field: bind(at, parse, asIs)}
}

func duration(name string, at func(*Settings) *time.Duration, initial, low, high float64, help string) Setting {
	parse := func(value any) (time.Duration, error) {
		seconds, err := ParseNumber(value, "s", low, high)
		return time.Duration(math.Round(seconds * float64(time.Second))), err
	}
	show := func(d time.Duration) any { return float64(d) / float64(time.Second) }
	return Setting{Name: name, Help: help, Unit: "s", Type: Number, Min: low, Max: high, initial: initial, field: bind(at, parse, show)}
}

func integer(name string, at func(*Settings) *int, initial, low, high float64, help string) Setting {
	parse := func(value any) (int, error) {
		v, err := ParseNumber(value, "", low, high)
		if err == nil && v != math.Trunc(v) {
			err = fmt.Errorf("%g is not a whole number", v)
		}
		return int(v), err
	}
	show := func(v int) any { return int64(v) }
	return Setting{Name: name, Help: help, Type: Integer, Min: low, Max: high, initial: initial, field: bind(at, parse, show)}
}

func text(name string, at func(*Settings) *string, initial, help string) Setting {
	return Setting{Name: name, Help: help, Type: Text, initial: initial, field: bind(at, toText, asIs)}
}

// choice defaults to the first of choices.
func choice[T ~string](name string, at func(*Settings) *T, choices []string, help string) Setting {
	parse := func(value any) (T, error) {
		v, err := toText(value)
		i := slices.IndexFunc(choices, func(c string) bool { return strings.EqualFold(c, v) })
		if err != nil || i < 0 {
			return "", fmt.Errorf("%s is not one of %s", quote(value), strings.Join(choices, ", "))
		}
		return T(choices[i]), nil
	}
	show := func(v T) any { return string(v) }
	return Setting{Name: name, Help: help, Type: Text, Choices: choices, initial: choices[0], field: bind(at, parse, show)}
}

func texts(name string, at func(*Settings) *[]string, help string) Setting {
	return Setting{Name: name, Help: help, Type: Texts, field: bind(at, toTexts, asList)}
}

// numbers is a list that is empty or passes check.
func numbers(name string, at func(*Settings) *[]float64, unit string, check func([]float64) error, help string) Setting {
	parse := func(value any) ([]float64, error) {
		list, err := toNumbers(value)
		if err != nil || len(list) == 0 {
			return nil, err
		}
		return list, check(list)
	}
	return Setting{Name: name, Help: help, Unit: unit, Type: Numbers, field: bind(at, parse, asList)}
}

func end(name string, at func(*Settings) *End, help string) Setting {
	show := func(e End) any {
		switch e.Kind {
		case op.EndAtPoint:
			return asList(e.At)
		case op.EndAnywhere:
			return "open"
		default:
			return "start"
		}
	}
	return Setting{Name: name, Help: help, Type: Place, field: bind(at, toEnd, show)}
}

func toEnd(value any) (End, error) {
	switch word, _ := value.(string); strings.ToLower(word) {
	case "start":
		return End{Kind: op.EndAtStart}, nil
	case "open":
		return End{Kind: op.EndAnywhere}, nil
	}
	at, err := toNumbers(value)
	if err != nil || checkPoint(at) != nil {
		return End{}, fmt.Errorf("%s is not start, open, or a point of two or three numbers", quote(value))
	}
	return End{Kind: op.EndAtPoint, At: at}, nil
}

func checkPoint(p []float64) error {
	if len(p) != 2 && len(p) != 3 {
		return fmt.Errorf("a point has two or three numbers, not %d", len(p))
	}
	return nil
}

func checkDatum(p []float64) error {
	switch err := checkPoint(p); {
	case err != nil:
		return err
	case math.Abs(p[0]) > 90 && math.Abs(p[1]) <= 90:
		return fmt.Errorf("latitude %g is beyond ±90; latitude and longitude look swapped", p[0])
	case math.Abs(p[0]) > 90 || math.Abs(p[1]) > 180:
		return fmt.Errorf("%g, %g is not a latitude within ±90 and a longitude within ±180", p[0], p[1])
	}
	return nil
}

func checkCurrent(v []float64) error {
	if len(v) != 2 || math.Hypot(v[0], v[1]) > maxSpeed {
		return errors.New("a current is two numbers, east and north, in metres a second")
	}
	return nil
}

func (row Setting) readOnly() Setting {
	row.ReadOnly = true
	return row
}

func (row Setting) only(faces Face) Setting {
	row.Faces = faces
	return row
}

// group names a run of rows, and gives faces to those that have none of their own.
func group(name string, faces Face, rows ...Setting) []Setting {
	for i := range rows {
		rows[i].Group = name
		if rows[i].Faces == 0 {
			rows[i].Faces = faces
		}
	}
	return rows
}
