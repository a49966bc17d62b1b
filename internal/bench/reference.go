package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
)

// Reference holds the rewards to compare with. The zero value has none.
type Reference struct {
	column  string
	targets map[scaled]target
}

// scaled names a problem: a reward says nothing about the same instance on another budget.
type scaled struct {
	instance string
	scale    float64
}

type target struct{ reward, ea4op, ea4opSeconds float64 }

// ReadReference reads a CSV file with the column "instance", the given column of rewards, and perhaps
// "ea4op", "ea4op_seconds", "budget_scale" and "vehicles", by which only rows for one vehicle count. An instance with several rows has the highest of
// their rewards, so that a file of runs can be the reference for others.
func ReadReference(path, column string) (Reference, error) {
	s, err := readSheet(path, "instance", column)
	if err != nil {
		return Reference{}, err
	}
	reference := Reference{column, map[scaled]target{}}
	for _, s.row = range s.Rows {
		key := scaled{s.text("instance"), s.optional("budget_scale", 1)}
		t := target{s.optional(column, 0), s.optional("ea4op", 0), s.optional("ea4op_seconds", 0)}
		if s.optional("vehicles", 1) == 1 && t.reward > reference.targets[key].reward {
			reference.targets[key] = t
		}
	}
	return reference, s.err
}

func (r Reference) of(run Run) (t target, known bool) {
	t, known = r.targets[scaled{run.Instance, run.BudgetScale}]
	return t, known
}

// Missing names the instances of the runs for which there is no reward.
func (r Reference) Missing(runs []Run) []string {
	unknown := where(runs, func(run Run) bool { _, known := r.of(run); return !known })
	return slices.Compact(slices.Sorted(slices.Values(each(unknown, func(run Run) string { return run.Instance }))))
}

// gap is how far a reward falls short of another, in per cent.
func gap(reward, of float64) float64 {
	if reward == of {
		return 0
	}
	return 100 * (of - reward) / of
}

// sheet reads the cells of a row by the names of their columns, and keeps the first fault.
type sheet struct {
	*table.Table
	row table.Row
	err error
}

func readSheet(path string, columns ...string) (*sheet, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t, err := table.Parse(path, content, text.MaxRows, func(cells []string) bool { return slices.Contains(cells, columns[0]) })
	if err != nil {
		return nil, err
	}
	for _, column := range columns {
		if !slices.Contains(t.Header.Cells, column) {
			return nil, fmt.Errorf("%s: there is no column %q", path, column)
		}
	}
	return &sheet{Table: t}, nil
}

func (s *sheet) text(column string) string { return s.row.Cell(slices.Index(s.Header.Cells, column)) }

func (s *sheet) number(column string) float64 { return s.parse(column, s.text(column)) }

func (s *sheet) optional(column string, otherwise float64) float64 {
	if s.text(column) == "" {
		return otherwise
	}
	return s.number(column)
}

func (s *sheet) parse(column, cell string) float64 {
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil || !(v >= 0) || math.IsInf(v, 0) {
		s.fail(column, "%s is not a number of zero or more", table.Quote(cell))
	}
	return v
}

func (s *sheet) fail(column, format string, args ...any) {
	if s.err == nil {
		s.err = s.Errorf(s.row, slices.Index(s.Header.Cells, column), format, args...)
	}
}
