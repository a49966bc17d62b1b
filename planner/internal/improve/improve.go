// Package improve shortens a route without changing which sites it visits.
package improve

import (
	"context"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/op"
)

// TwoOpt reverses segments of the route, looking at near neighbours, while that shortens it.
type TwoOpt struct{}

// Improve implements [op.Improver].
func (TwoOpt) Improve(ctx context.Context, p *op.Problem, route op.Route) op.Route {
	return descend(ctx, p, route, local.Breadth{First: 16})
}

// ThreeOpt also moves segments without reversing them, which suits asymmetric costs.
type ThreeOpt struct{}

// Improve implements [op.Improver].
func (ThreeOpt) Improve(ctx context.Context, p *op.Problem, route op.Route) op.Route {
	return descend(ctx, p, route, local.Breadth{First: 8, Second: 5})
}

func descend(ctx context.Context, p *op.Problem, route op.Route, breadth local.Breadth) op.Route {
	over := stop.Of(ctx, 0).Over
	if len(route) < 2 || over() {
		return route
	}
	in := instance.New(p, route)
	t := tour.New(in)
	t.Load(in.Path(route), nil)
	local.ShortenAll(t, breadth, over)
	return in.Route(t.Path(nil))
}
