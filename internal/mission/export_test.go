package mission

import (
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func (m *Mission) Model() *travel.Model { return m.waters.model }

func (m *Mission) End() op.End { return m.end() }

func (m *Mission) ToServe(s op.Site) op.Site { return m.arrivals.ToServe(s) }
