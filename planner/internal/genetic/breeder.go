package genetic

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// breeder is one worker's room for making children.
type breeder struct {
	*anneal.Chain // for its legs, its random numbers and its count of work
	cycles        cycles
	child         child
	patcher       patcher
	order         []int32
	candidates    []candidate
}

func newBreeder(c *anneal.Chain) *breeder {
	n := c.Size + 2
	return &breeder{
		Chain: c, cycles: newCycles(n), child: newChild(n),
		patcher: patcher{legs: c.Tour, subtours: subtours{marks: make([]uint32, n)}, inside: make([]bool, n)},
	}
}

// offspring is a child, as its differences from its parent.
type offspring struct {
	nodes []int32 // none if there is no child
	links []node
	instance.Totals
	distance int // the links in which its parents differ
}

// candidate is a move that gains, and its gain for the diversity that it loses.
type candidate struct {
	exchange
	score float64
}

// breed makes a child of two members by up to so many exchanges: those that gain the most for the diversity that they lose.
func (b *breeder) breed(p *Population, own, other *individual, exchanges int, born *offspring) {
	b.cycles.trace(own, other, b.Symmetric, &b.Random)
	b.Work += len(own.graph)/64 + len(b.cycles.ends)/3
	born.distance = len(b.cycles.ends)
	b.findCandidates(p, own, other, tuning.Candidates*(exchanges+1))
	for i := range b.candidates[:min(exchanges, len(b.candidates))] {
		if m := &b.candidates[i].exchange; m.possible(&b.child) && b.try(p, m) > 0 {
			b.child.commit()
			born.copy(&b.child)
		} else {
			b.child.undo()
		}
	}
}

// findCandidates tries so many random cycles, each alone, and lists those that gain, best first.
func (b *breeder) findCandidates(p *Population, own, other *individual, tries int) {
	b.order, b.candidates = b.order[:0], b.candidates[:0]
	for i := range b.cycles.count() {
		b.order = append(b.order, int32(i))
	}
	b.Random.Shuffle(b.order)
	least, loaded := p.fitness(own.Totals)+float64(1e-10*own.Cost), false
	for _, i := range b.order {
		m := evaluate(b.Instance, own, other.graph, b.cycles.cycle(int(i)))
		if p.fitness(own.Changed(instance.Totals{}, m.change)) <= least { // patching seldom gains
			continue
		}
		if !loaded {
			b.child.load(b.Instance, own)
			b.Work, loaded = b.Work+own.Count/8, true
		}
		if gain := b.try(p, &m); gain > 0 {
			b.candidates = append(b.candidates, candidate{m, gain / max(p.census.loss(&b.child), tuning.LeastLoss)})
		}
		b.child.undo()
		if tries--; tries == 0 {
			break
		}
	}
	slices.SortStableFunc(b.candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
}

// try makes an exchange, patches the child into one ring, and returns the gain in fitness beyond rounding.
func (b *breeder) try(p *Population, m *exchange) (gain float64) {
	c := &b.child
	before := p.fitness(c.Totals) + float64(1e-10*c.Cost)
	m.apply(c)
	whole := b.patcher.patch(c, p.Multiplier/p.penalty.Weight(c.Cost))
	if b.Work += 2 * len(c.touched); !whole || c.Count < LeastVisits {
		return 0
	}
	return p.fitness(c.Totals) - before
}

func (o *offspring) copy(c *child) {
	o.nodes, o.links, o.Totals = append(o.nodes[:0], c.touched...), o.links[:0], c.Totals
	for _, u := range c.touched {
		o.links = append(o.links, c.graph[u])
	}
}
