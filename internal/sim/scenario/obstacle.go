package scenario

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/obstacle"
	"github.com/orienteer/orienteer/planner/op"
)

// Obstacle is something in the water that is not on the chart.
type Obstacle struct {
	obstacle.Shape
	Line int // in the scenario's file
	// Fixed says that it lies in the same place, and as far from the start, for every seed.
	Fixed bool
}

type obstacleEntry struct {
	line   int
	chance odds
	at     place
	site   string
	// short is how far from the site the middle lies, towards the start.
	short          span
	radius, length span
	toward         *span
}

func (o *obstacleEntry) decode(n *yaml.Node) error {
	o.line, o.chance = n.Line, always
	err := keys{
		"chance": o.chance.decode,
		"at":     pair(&o.at, -maxLength),
		"site":   words(&o.site),
		"short":  drawn(&o.short, "m", 0, maxLength),
		"radius": drawn(&o.radius, "m", obstacle.Thinnest, maxLength),
		"length": drawn(&o.length, "m", 0.001, maxLength),
		"toward": optional(&o.toward, func(s *span, n *yaml.Node) error { return drawn(s, "", -360, 720)(n) }),
	}.decode(n)
	switch {
	case err != nil:
		return err
	case has(n, "at") == (o.site != ""):
		return errors.New("an obstacle needs either at or site")
	case has(n, "radius") == has(n, "length"):
		return errors.New("an obstacle needs either radius, for a disc, or length, for a boom")
	case has(n, "short") && o.site == "":
		return errors.New("short goes with site")
	case has(n, "toward") && !has(n, "length"):
		return errors.New("toward goes with length")
	}
	return nil
}

// candidates are the sites at which it may lie.
func (o *obstacleEntry) candidates(sites []op.Site) []op.Site {
	return slices.DeleteFunc(slices.Clone(sites), func(site op.Site) bool {
		return o.site != "any" && site.ID != o.site && !strings.HasPrefix(site.ID, o.site+"-")
	})
}

func (o *obstacleEntry) check(sites []op.Site) error {
	if o.site != "" && len(o.candidates(sites)) == 0 {
		return fmt.Errorf("line %d: site: no site or group of sites has the id %.60q", o.line, o.site)
	}
	return nil
}

// draw needs the case's sites in their final places.
func (o *obstacleEntry) draw(c *Case, random *rand.Rand) (_ obstacle.Shape, present bool) {
	if !o.chance.draw(random) {
		return obstacle.Shape{}, false
	}
	middle := flat(c.spread(o.at.draw(random)))
	if o.site != "" {
		sites := o.candidates(c.Sites)
		if len(sites) == 0 {
			return obstacle.Shape{}, false
		}
		middle = flat(sites[random.IntN(len(sites))].Position)
	}
	homeward := bearing(r2.Sub(flat(c.Start), middle))
	middle = r2.Add(middle, r2.Scale(o.short.draw(random), direction(homeward)))
	if o.radius.high > 0 {
		return obstacle.Disc(middle, o.radius.draw(random)), true
	}
	along := homeward + 90
	if o.toward != nil {
		along = o.toward.draw(random)
	}
	half := r2.Scale(o.length.draw(random)/2, direction(along))
	return obstacle.Boom(r2.Sub(middle, half), r2.Add(middle, half)), true
}

func (s *Scenario) drawObstacles(c *Case, seed uint64) (all []Obstacle) {
	for i, o := range s.obstacles {
		shape, present := o.draw(c, stream(seed, obstacleStreams+i))
		if !present {
			continue
		}
		spans := []span{s.start[0], s.start[1], o.at[0], o.at[1], o.radius, o.length}
		if o.toward != nil {
			spans = append(spans, *o.toward)
		}
		varies := slices.ContainsFunc(spans, func(s span) bool { return s.low != s.high })
		all = append(all, Obstacle{Shape: shape, Line: o.line, Fixed: !varies && o.site == "" && c.Scale == 1})
	}
	return all
}
