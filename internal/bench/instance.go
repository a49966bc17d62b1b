// Package bench measures the planner: on benchmark instances against published rewards, and
// on random clusters to find how large a cluster a solver can take.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/curve"

	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/formats/tsplib"
	"github.com/orienteer/orienteer/planner/op"
)

// Instance is a benchmark file. Its problem is read when it is needed, so that
// no run pays for collecting the garbage of a heap that holds all the others.
type Instance struct {
	Name  string // of the file, less its extension
	Path  string
	Nodes int // the sites, the start, and an end that lies elsewhere
}

// Filter chooses instances. The zero value takes all.
type Filter struct {
	Patterns           []string // a name must match one, as in [filepath.Match]
	MinNodes, MaxNodes int      // inclusive; a MaxNodes of zero sets no limit
}

func (f Filter) takesName(name string) bool {
	return len(f.Patterns) == 0 || slices.ContainsFunc(f.Patterns, func(pattern string) bool {
		matched, _ := filepath.Match(pattern, name)
		return matched
	})
}

// Find lists the instances in a folder and below it, or the one that root names, smallest first.
// A .oplib, .op or .tsp file must be readable. A .txt file counts if it looks like an instance for one vehicle.
func Find(ctx context.Context, root string, filter Filter) ([]Instance, error) {
	if info, err := os.Stat(root); err == nil && info.IsDir() {
		root += string(filepath.Separator) // so that the walk enters a link to a folder
	}
	var found []Instance
	paths := map[string]string{}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err = cmp.Or(err, ctx.Err()); err != nil || entry.IsDir() {
			return err
		}
		in := Instance{Name: strings.TrimSuffix(entry.Name(), filepath.Ext(path)), Path: path}
		if !filter.takesName(in.Name) || !in.recognised() {
			return nil
		}
		p, err := in.parse()
		if err != nil {
			return err
		}
		if in.Nodes = len(p.Sites) + 1; p.End.Kind == op.EndAtPoint {
			in.Nodes++
		}
		if in.Nodes < filter.MinNodes || in.Nodes > cmp.Or(filter.MaxNodes, math.MaxInt) {
			return nil
		}
		if other, twice := paths[in.Name]; twice {
			return fmt.Errorf("%s and %s have the same name, so their results could not be told apart", other, path)
		}
		found, paths[in.Name] = append(found, in), path
		return nil
	})
	slices.SortFunc(found, func(a, b Instance) int { return cmp.Or(a.Nodes-b.Nodes, strings.Compare(a.Name, b.Name)) })
	return found, err
}

func (in Instance) extension() string { return strings.ToLower(filepath.Ext(in.Path)) }

func (in Instance) recognised() bool {
	if in.extension() == ".txt" {
		content, err := text.ReadFile(in.Path)
		if err != nil || !tsplib.Sniff(content) {
			return false
		}
		parsed, err := tsplib.Parse(in.Path, content)
		return err != nil || parsed.Vehicles == 1
	}
	return slices.Contains([]string{".oplib", ".op", ".tsp"}, in.extension())
}

func (in Instance) parse() (op.Problem, error) {
	content, err := text.ReadFile(in.Path)
	if err != nil {
		return op.Problem{}, err
	}
	parsed, err := tsplib.Parse(in.Path, content)
	if err == nil && parsed.Vehicles > 1 {
		err = fmt.Errorf("%s: it is for %d vehicles, and bench is for one; use plan", in.Path, parsed.Vehicles)
	}
	return parsed.Problem, err
}

// Problem reads the instance, and multiplies its budget by scale.
//
// A .tsp file has neither rewards nor budget. Its sites get whole rewards from 1 to 100, the same
// in every run. Its budget is 40% of the tour along a Hilbert curve, or about half the shortest tour.
func (in Instance) Problem(scale float64) (op.Problem, error) {
	p, err := in.parse()
	if err == nil && in.extension() == ".tsp" && p.Budget == 0 {
		source := rand.NewPCG(1, uint64(len(p.Sites)))
		for i := range p.Sites {
			p.Sites[i].Reward = float64(1 + source.Uint64()%100)
		}
		p.BaseReward, p.Budget = 0, math.Round(0.4*hilbertTourCost(&p))
	}
	p.Budget *= scale
	return p, err
}

func hilbertTourCost(p *op.Problem) (cost float64) {
	const order = 15
	hilbert, _ := curve.NewHilbert2D(order) // it fails only for an order that overflows an int
	low, side := p.Start, math.SmallestNonzeroFloat64
	for _, site := range p.Sites {
		low.X, low.Y = min(low.X, site.Position.X), min(low.Y, site.Position.Y)
	}
	nodes, rank := make([]int, p.EndNode()), make([]int, p.EndNode())
	for node := range nodes {
		nodes[node], side = node, max(side, p.Position(node).X-low.X, p.Position(node).Y-low.Y)
	}
	cell := func(offset float64) int { return int(offset / side * (1<<order - 1)) }
	for node := range nodes {
		rank[node] = hilbert.Pos([]int{cell(p.Position(node).X - low.X), cell(p.Position(node).Y - low.Y)})
	}
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(rank[a]-rank[b], a-b) })
	for i, node := range nodes {
		cost += p.Leg(node, nodes[(i+1)%len(nodes)])
	}
	return cost
}
