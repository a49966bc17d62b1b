package travel

import (
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"

	"github.com/orienteer/orienteer/planner/op"
)

// binding is what the costs of a problem were made from.
type binding struct {
	sites      int
	digest     uint64 // of all that prices the sites, in order
	start, end op.Point
}

var idSeed = maphash.MakeSeed()

func (m *Model) bindingOf(p *op.Problem) binding {
	b := binding{sites: len(p.Sites), start: p.Start, end: p.Position(p.EndNode())}
	mix := func(v uint64) { b.digest = bits.RotateLeft64((b.digest^v)*0x9e3779b97f4a7c15, 29) + 1 }
	graph, _ := m.router.(*graphRouter)
	timed := m.conditions.timed()
	for i := range p.Sites {
		s := &p.Sites[i]
		mix(math.Float64bits(s.Position.X))
		mix(math.Float64bits(s.Position.Y))
		mix(math.Float64bits(s.Position.Z))
		if timed {
			mix(math.Float64bits(s.ServiceTime))
		}
		if graph != nil && graph.sites != nil {
			mix(maphash.String(idSeed, s.ID))
		}
	}
	return b
}

// Prices implements [op.Bound].
func (c *Costs) Prices(p *op.Problem) error {
	const remedy = " since Bind, which must be called again"
	switch now := c.model.bindingOf(p); {
	case now.sites != c.bound.sites:
		return fmt.Errorf("the number of sites has gone from %d to %d"+remedy, c.bound.sites, now.sites)
	case now.digest != c.bound.digest:
		return errors.New("a site's position, service time or place in the list has changed" + remedy)
	case now.start != c.bound.start:
		return errors.New("the start has moved" + remedy)
	case p.End.Kind == op.EndAtPoint && now.end != c.bound.end:
		return errors.New("the end has moved" + remedy)
	}
	return nil
}
