package solver

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// Command is a program and its first arguments. It is run, without a shell, with the path of a
// problem file as its last argument, and prints a route. docs/solvers.md gives both formats.
type Command []string

const (
	// MaxCommandSites bounds the problem file, which has n² legs.
	MaxCommandSites = 2000
	maxOutput       = 1 << 20
)

// problemFile numbers the sites from 0. The start and the end follow them.
type problemFile struct {
	Version int          `json:"version"`
	Budget  float64      `json:"budget"`
	Seconds float64      `json:"seconds"`
	Seed    uint64       `json:"seed"`
	Sites   []siteEntry  `json:"sites"`
	Legs    [][]*float64 `json:"legs"`
}

type siteEntry struct {
	ID       string  `json:"id"`
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Z        float64 `json:"z"`
	Reward   float64 `json:"reward"`
	Visit    float64 `json:"visit"`
	Required bool    `json:"required"`
}

// Solve implements [op.Solver]. The program, and whatever it started, is killed when ctx ends.
func (c Command) Solve(ctx context.Context, p *op.Problem, e op.Effort) (op.Route, error) {
	if len(c) == 0 {
		return nil, errors.New("no program is named")
	}
	if len(p.Sites) > MaxCommandSites {
		return nil, fmt.Errorf("%d sites are too many for a problem file, which holds %d", len(p.Sites), MaxCommandSites)
	}
	folder, err := os.MkdirTemp("", "orienteer-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	text, err := json.Marshal(describe(ctx, p, e))
	if err != nil {
		return nil, err
	}
	path := filepath.Join(folder, "problem.json")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		return nil, err
	}
	return c.run(ctx, path)
}

func describe(ctx context.Context, p *op.Problem, e op.Effort) problemFile {
	file := problemFile{Version: 1, Budget: instance.Budget(p), Seed: e.Seed, Sites: []siteEntry{}}
	for i, s := range p.Sites {
		file.Sites = append(file.Sites, siteEntry{s.ID, s.Position.X, s.Position.Y, s.Position.Z, s.Reward, p.Visit(i), s.Required})
	}
	for from := range p.EndNode() + 1 {
		row, legs := make([]*float64, p.EndNode()+1), make([]float64, p.EndNode()+1)
		for to := range row {
			if from == to || from == p.EndNode() || to == p.StartNode() || ctx.Err() != nil {
				continue
			}
			if legs[to] = instance.Leg(p, from, to); legs[to] < math.Inf(1) {
				row[to] = &legs[to]
			}
		}
		file.Legs = append(file.Legs, row)
	}
	if end, ok := ctx.Deadline(); ok {
		file.Seconds = time.Until(end).Seconds()
	}
	return file
}

func (c Command) run(ctx context.Context, path string) (op.Route, error) {
	var stdout, stderr cappedBuffer
	cmd := exec.CommandContext(ctx, c[0], append(c[1:len(c):len(c)], path)...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, 100*time.Millisecond
	killAsGroup(cmd)
	err := cmd.Run()
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, fmt.Errorf("%s was killed at its time limit", c[0])
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		if said := lastLine(stderr.text); said != "" {
			return nil, fmt.Errorf("%s: %w: %.200q", c[0], err, said)
		}
		return nil, fmt.Errorf("%s: %w", c[0], err)
	}
	var route []*int
	answer := lastLine(stdout.text)
	if json.Unmarshal([]byte(answer), &route) != nil || route == nil {
		return nil, fmt.Errorf("%s ended its output with %.80q, not a list of site numbers such as [2, 0]", c[0], answer)
	}
	sites := make(op.Route, len(route))
	for i, site := range route {
		if site == nil {
			return nil, fmt.Errorf("%s has null in its route", c[0])
		}
		sites[i] = *site
	}
	return sites, nil
}

func lastLine(text []byte) string {
	text = bytes.TrimSpace(text)
	return strings.TrimSpace(string(text[bytes.LastIndexByte(text, '\n')+1:]))
}

// cappedBuffer keeps the end of what is written to it.
type cappedBuffer struct{ text []byte }

func (b *cappedBuffer) Write(data []byte) (int, error) {
	if b.text = append(b.text, data...); len(b.text) > 2*maxOutput {
		b.text = append(b.text[:0], b.text[len(b.text)-maxOutput:]...)
	}
	return len(data), nil
}
