package scenario

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/op"
)

// Plume is a hidden field: one to map, or else one that says what each sample is really worth. It fades downstream
// of its source, and across its axis, as Gaussians.
type Plume struct {
	Source, Downstream r2.Vec
	// Length and Width bound the part that is over about a seventh (e⁻²) of the peak.
	Length, Width    float64
	Peak, Background float64
	// Reach is the standard deviation of the kernel by which a sample informs the sites round it.
	Reach float64
}

func (p plume) draw(random *rand.Rand) *Plume {
	source := p.source.draw(random)
	return &Plume{
		Source: r2.Vec{X: source.X, Y: source.Y}, Downstream: direction(p.toward.draw(random)),
		Length: p.length.draw(random), Width: p.width.draw(random),
		Peak: p.peak.draw(random), Background: p.background, Reach: p.reach,
	}
}

// Value is the worth of a sample taken at a point.
func (p *Plume) Value(at op.Point) float64 {
	offset := r2.Sub(r2.Vec{X: at.X, Y: at.Y}, p.Source)
	along := r2.Dot(offset, p.Downstream)
	u, v := along/p.extent(along), r2.Cross(p.Downstream, offset)/(p.Width/2)
	return p.Background + p.Peak*math.Exp(-2*(u*u+v*v))
}

// extent is how far the plume reaches downstream, or for a negative argument, upstream.
func (p *Plume) extent(along float64) float64 {
	if along < 0 {
		return p.Width / 2
	}
	return p.Length
}

// Contours are the lines at a quarter, a half and three quarters of the peak.
func (p *Plume) Contours() (rings []orb.Ring) {
	const sides = 72
	for _, level := range []float64{0.25, 0.5, 0.75} {
		radius := math.Sqrt(-math.Log(level) / 2)
		ring := make(orb.Ring, sides+1)
		for i := range ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
			along, across := radius*cos*p.extent(cos), radius*sin*p.Width/2
			ring[i] = orb.Point{
				p.Source.X + along*p.Downstream.X - across*p.Downstream.Y,
				p.Source.Y + along*p.Downstream.Y + across*p.Downstream.X,
			}
		}
		rings = append(rings, ring)
	}
	return rings
}
