package params

import (
	"fmt"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// Number is a parameter from low to high that lives in *value, which holds its default.
// It also takes an integer, since YAML and ros2 param read 5 as one.
func Number(name string, value *float64, low, high float64, help string) Group {
	d := msg.ParameterDescriptor{Name: name, Description: help, DynamicTyping: true}
	d.FloatingPointRange = []msg.Range[float64]{{FromValue: low, ToValue: high}}
	return single(d, value, fmt.Sprintf("a number from %g to %g", low, high), func(given any) (float64, bool) {
		if i, ok := given.(int64); ok {
			given = float64(i)
		}
		v, ok := given.(float64)
		return v, ok && low <= v && v <= high
	})
}

// Bool is a parameter that lives in *value, which holds its default.
func Bool(name string, value *bool, help string) Group {
	return single(msg.ParameterDescriptor{Name: name, Description: help}, value, "true or false", as[bool])
}

// Text is a parameter that lives in *value, which holds its default.
func Text(name string, value *string, help string) Group {
	return single(msg.ParameterDescriptor{Name: name, Description: help}, value, "text", as[string])
}

// ReadOnly makes the group's parameters fixed once they are declared.
func (g Group) ReadOnly() Group {
	for i := range g.Descriptors {
		g.Descriptors[i].ReadOnly = true
	}
	return g
}

// Then calls changed after the group has been given values, and once when it is declared.
func (g Group) Then(changed func()) Group {
	prepare := g.Prepare
	g.Prepare = func(values map[string]any) (func(), error) {
		commit, err := prepare(values)
		return func() { commit(); changed() }, err
	}
	return g
}

func as[T any](given any) (T, bool) {
	v, ok := given.(T)
	return v, ok
}

func single[T any](d msg.ParameterDescriptor, value *T, want string, parse func(any) (T, bool)) Group {
	return Group{
		Descriptors: []msg.ParameterDescriptor{d},
		Get:         func(string) any { return *value },
		Prepare: func(values map[string]any) (func(), error) {
			given, ok := values[d.Name]
			if !ok {
				return func() {}, nil
			}
			v, ok := parse(given)
			if !ok {
				return nil, fmt.Errorf("%s: %.60s is not %s", d.Name, fmt.Sprint(given), want)
			}
			return func() { *value = v }, nil
		},
	}
}
