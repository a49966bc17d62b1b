package bench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// Table is a title, then a header and the rows under it.
type Table struct {
	Title string
	Rows  [][]string
}

// Summarise gives the tables of each setup among the runs. Every instance weighs the same, whatever its seeds.
func Summarise(runs []Run, reference Reference) (tables []Table) {
	for _, same := range groupBy(runs, func(r Run) Setup { return r.Setup }) {
		results := resultsOf(same, reference)
		for _, t := range []Table{
			bandTable(same[0].Setup, results, reference.column), worstTable(results), stageTable(results), overshootTable(same), paperTable(results),
		} {
			if len(t.Rows) > 1 {
				tables = append(tables, t)
			}
		}
	}
	return tables
}

// Markdown writes tables for a document.
func Markdown(tables []Table) []byte {
	escape := strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "[", `\[`, "*", `\*`, "`", "\\`", "\n", " ").Replace
	var out []byte
	for _, t := range tables {
		out = fmt.Appendf(out, "%s\n\n", escape(t.Title))
		for i, row := range t.Rows {
			out = fmt.Appendf(out, "| %s |\n", strings.Join(each(row, escape), " | "))
			if i == 0 {
				out = fmt.Appendf(out, "|%s\n", strings.Repeat("---|", len(row)))
			}
		}
		out = append(out, '\n')
	}
	return out
}

func (s Setup) describe() string {
	if s.BudgetScale == 1 {
		return s.Settings
	}
	return fmt.Sprintf("%s, budgets × %g", s.Settings, s.BudgetScale)
}

// result is the runs of one instance under one setup.
type result struct {
	name           string
	nodes          int
	planned, alone []Run
	target         target
	known          bool // the reference has the instance
}

// resultsOf lists the instances that the planner has run on, smallest first.
func resultsOf(runs []Run, reference Reference) (results []result) {
	for _, same := range groupBy(runs, func(r Run) string { return r.Instance }) {
		r := result{
			name: same[0].Instance, nodes: same[0].Nodes,
			planned: where(same, func(r Run) bool { return !r.Alone }), alone: where(same, func(r Run) bool { return r.Alone }),
		}
		if r.target, r.known = reference.of(same[0]); len(r.planned) > 0 {
			results = append(results, r)
		}
	}
	slices.SortFunc(results, func(a, b result) int { return cmp.Or(a.nodes-b.nodes, strings.Compare(a.name, b.name)) })
	return results
}

func (r result) reward() float64  { return mean(r.planned, rewardOf) }
func (r result) seconds() float64 { return mean(r.planned, secondsOf) }
func (r result) gap() float64     { return gap(r.reward(), r.target.reward) }
func (r result) compared() bool   { return r.known }

func (r result) reaches(run Run) bool {
	const rounding = 1e-9
	return gap(run.Reward, r.target.reward) <= rounding
}

func (r result) band() string {
	names := []string{"≤ 200", "201–400", "401–1,000", "1,001–2,500", "> 2,500"}
	band, _ := slices.BinarySearch([]int{200, 400, 1000, 2500}, r.nodes)
	return names[band]
}

func bandTable(setup Setup, results []result, column string) Table {
	t := Table{"Settings: " + setup.describe(), [][]string{{"Nodes", "Instances", "Runs", "Mean reward", "Mean time (s)"}}}
	compared := slices.ContainsFunc(results, result.compared)
	hasRival := func(r result) bool { return r.target.ea4op > 0 }
	rivalled := slices.ContainsFunc(results, hasRival)
	if compared {
		t.Title += fmt.Sprintf(". Gaps are below the reference %q", column)
		t.Rows[0] = append(t.Rows[0], "Compared", "Mean gap", "Worst gap", "Reached on every seed", "On some seed")
	}
	if rivalled {
		t.Rows[0] = append(t.Rows[0], "EA4OP's gap", "Its median time (s)")
	}
	add := func(name string, all []result) {
		runs := slices.Concat(each(all, func(r result) []Run { return r.planned })...)
		row := []string{name, count(all), count(runs), fixed(mean(all, result.reward), 1), fixed(mean(all, result.seconds), 3)}
		if known := where(all, result.compared); compared {
			row = append(row, count(known), percent(mean(known, result.gap)), percent(quantile(1, each(known, result.gap))),
				count(where(known, func(r result) bool { return len(where(r.planned, r.reaches)) == len(r.planned) })),
				count(where(known, func(r result) bool { return slices.ContainsFunc(r.planned, r.reaches) })))
		}
		if known := where(all, hasRival); rivalled {
			row = append(row, percent(mean(known, func(r result) float64 { return gap(r.target.ea4op, r.target.reward) })),
				fixed(median(known, func(r result) float64 { return r.target.ea4opSeconds }), 1))
		}
		t.Rows = append(t.Rows, row)
	}
	bands := groupBy(results, result.band)
	for _, band := range bands {
		add(band[0].band(), band)
	}
	if len(bands) > 1 {
		add("all", results)
	}
	return t
}

func worstTable(results []result) Table {
	const shown = 10
	short := where(results, func(r result) bool { return r.known && !r.reaches(Run{Reward: r.reward()}) })
	slices.SortStableFunc(short, func(a, b result) int { return cmp.Compare(b.gap(), a.gap()) })
	t := Table{"Furthest below the reference", [][]string{{"Instance", "Nodes", "Mean reward", "Reference", "Mean gap", "Worst seed"}}}
	for _, r := range short[:min(shown, len(short))] {
		t.Rows = append(t.Rows, []string{
			r.name, strconv.Itoa(r.nodes), fixed(r.reward(), 1), exactly(r.target.reward),
			percent(r.gap()), percent(gap(slices.Min(each(r.planned, rewardOf)), r.target.reward)),
		})
	}
	return t
}

func stageTable(results []result) Table {
	t := Table{"Stages, over the runs that had them. Before repair a route may be over budget", [][]string{{"Stage", "Mean time (ms)", "Share of the final reward"}}}
	runs := slices.Concat(each(results, func(r result) []Run { return r.planned })...)
	for _, name := range stageNames {
		ran := where(runs, func(r Run) bool { _, ok := r.Stages[name]; return ok && r.Reward > 0 })
		if len(ran) > 0 {
			t.Rows = append(t.Rows, []string{
				name, fixed(mean(ran, func(r Run) float64 { return 1000 * r.Stages[name].Seconds }), 2),
				percent(mean(ran, func(r Run) float64 { return 100 * r.Stages[name].Reward / r.Reward })),
			})
		}
	}
	return t
}

func overshootTable(runs []Run) Table {
	t := Table{"Wall time past the deadline (ms)", [][]string{{"Runs", "Median", "99th percentile", "Most"}}}
	late := each(where(runs, func(r Run) bool { return !r.Alone && r.Deadline > 0 }), func(r Run) float64 { return 1000 * max(0, r.Seconds-r.Deadline) })
	if len(late) > 0 {
		t.Rows = append(t.Rows, []string{count(late), fixed(quantile(0.5, late), 2), fixed(quantile(0.99, late), 2), fixed(quantile(1, late), 2)})
	}
	return t
}

// paperTable has the measures of Elzein and Di Caro (2022): ΔT, the share of the median time that
// clustering saves; ΔU, the share of the median reward that it loses; and the gain G = ΔT − ΔU.
func paperTable(results []result) Table {
	t := Table{"The solver alone against the same solver in the metaheuristic, by medians", [][]string{
		{"Instance", "Nodes", "Clusters", "Reward alone", "Time alone (s)", "Reward", "Time (s)", "ΔT", "ΔU", "G"},
	}}
	saved := func(r result) float64 { return gap(median(r.planned, secondsOf), median(r.alone, secondsOf)) }
	lost := func(r result) float64 { return gap(median(r.planned, rewardOf), median(r.alone, rewardOf)) }
	paired := where(results, func(r result) bool { return len(r.alone) > 0 })
	for _, r := range paired {
		t.Rows = append(t.Rows, []string{
			r.name, strconv.Itoa(r.nodes), strconv.Itoa(r.planned[0].Clusters),
			exactly(median(r.alone, rewardOf)), fixed(median(r.alone, secondsOf), 4),
			exactly(median(r.planned, rewardOf)), fixed(median(r.planned, secondsOf), 4),
			percent(saved(r)), percent(lost(r)), percent(saved(r) - lost(r)),
		})
	}
	if dt, du := mean(paired, saved), mean(paired, lost); len(paired) > 1 {
		t.Rows = append(t.Rows, []string{"mean", "", "", "", "", "", "", percent(dt), percent(du), percent(dt - du)})
	}
	return t
}

func rewardOf(r Run) float64  { return r.Reward }
func secondsOf(r Run) float64 { return r.Seconds }

func mean[T any](items []T, of func(T) float64) float64 { return stat.Mean(each(items, of), nil) }

// median lies halfway between the middle two of an even number, which no quantile of gonum's does.
func median[T any](items []T, of func(T) float64) float64 {
	if len(items) == 0 {
		return math.NaN()
	}
	values := slices.Sorted(slices.Values(each(items, of)))
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func quantile(p float64, values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return stat.Quantile(p, stat.Empirical, slices.Sorted(slices.Values(values)), nil)
}

func count[T any](items []T) string { return strconv.Itoa(len(items)) }

func fixed(v float64, decimals int) string {
	if math.IsNaN(v) {
		return "-"
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}

func percent(v float64) string {
	if math.IsNaN(v) {
		return "-"
	}
	return fixed(v, 2) + "%"
}
