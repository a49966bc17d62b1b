// Package params keeps a node's parameters and answers the six parameter services as rclcpp does.
package params

import (
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Override is a value from a parameter file or the command line.
type Override struct {
	Nodes string // the name of its section, which may have wildcards
	Name  string
	Value any
}

// Group is a set of parameters that are checked together. Values are as [msg.ValueOf] takes them.
type Group struct {
	Descriptors []msg.ParameterDescriptor
	Get         func(name string) any
	// Prepare checks new values and changes nothing. Its error names the parameter at fault.
	Prepare func(values map[string]any) (commit func(), err error)
}

// Store holds the groups of one node.
type Store struct {
	overrides []Override
	declared  map[string]entry
	announce  func(added, changed []msg.Parameter)
}

type entry struct {
	descriptor msg.ParameterDescriptor
	group      *Group
}

// NewStore keeps the overrides that apply to a node, given its full name.
// It calls announce after each declaration and change.
func NewStore(node string, overrides []Override, announce func(added, changed []msg.Parameter)) *Store {
	overrides = slices.DeleteFunc(slices.Clone(overrides), func(o Override) bool { return !settings.Matches(o.Nodes, node) })
	return &Store{overrides: overrides, declared: map[string]entry{}, announce: announce}
}

// Declare adds groups, and gives each its overrides. Of two for one name, the later wins.
func (s *Store) Declare(groups ...Group) error {
	for _, group := range groups {
		var names []string
		for _, d := range group.Descriptors {
			s.declared[d.Name] = entry{d, &group}
			names = append(names, d.Name)
		}
		values := map[string]any{}
		for _, o := range s.overrides {
			if slices.Contains(names, o.Name) {
				values[o.Name] = o.Value
			}
		}
		commit, err := group.Prepare(values)
		if err != nil {
			return err
		}
		commit()
		s.announce(s.parameters(names), nil)
	}
	return nil
}

// Undeclared lists the overrides for this node that no group has taken.
func (s *Store) Undeclared() []Override {
	return slices.DeleteFunc(slices.Clone(s.overrides), func(o Override) bool { return s.Has(o.Name) })
}

// Set makes all the changes or none.
func (s *Store) Set(changes ...msg.Parameter) error {
	commits, err := s.prepare(changes)
	if err != nil {
		return err
	}
	before := s.parameters(s.names())
	for _, commit := range commits {
		commit()
	}
	// One value may change another, as a budget of "3h" changes budget_unit.
	var changed []msg.Parameter
	for i, p := range s.parameters(s.names()) {
		named := slices.ContainsFunc(changes, func(c msg.Parameter) bool { return c.Name == p.Name })
		if named || !reflect.DeepEqual(p, before[i]) {
			changed = append(changed, p)
		}
	}
	s.announce(nil, changed)
	return nil
}

func (s *Store) prepare(changes []msg.Parameter) (commits []func(), err error) {
	byGroup := map[*Group]map[string]any{}
	for _, c := range changes {
		e, ok := s.declared[c.Name]
		switch {
		case !ok:
			return nil, fmt.Errorf("parameter %.60q is not declared", c.Name)
		case e.descriptor.ReadOnly:
			return nil, fmt.Errorf("%s is read-only after start", c.Name)
		case c.Value.Any() == nil:
			return nil, fmt.Errorf("%s cannot be unset", c.Name)
		case byGroup[e.group] == nil:
			byGroup[e.group] = map[string]any{}
		}
		byGroup[e.group][c.Name] = c.Value.Any()
	}
	for group, values := range byGroup {
		commit, err := group.Prepare(values)
		if err != nil {
			return nil, err
		}
		commits = append(commits, commit)
	}
	return commits, nil
}

// Has says whether a parameter is declared.
func (s *Store) Has(name string) bool {
	_, ok := s.declared[name]
	return ok
}

func (s *Store) names() []string { return slices.Sorted(maps.Keys(s.declared)) }

func (s *Store) value(name string) msg.ParameterValue {
	return msg.ValueOf(s.declared[name].group.Get(name))
}

func (s *Store) parameters(names []string) []msg.Parameter {
	return each(s, names, func(name string) msg.Parameter { return msg.Parameter{Name: name, Value: s.value(name)} })
}

// each answers for every name or, like rclcpp, for none if one is not declared.
func each[T any](s *Store, names []string, answer func(name string) T) []T {
	var answers []T
	for _, name := range names {
		if !s.Has(name) {
			return nil
		}
		answers = append(answers, answer(name))
	}
	return answers
}
