package bench

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
)

var (
	runColumns = []string{
		"instance", "nodes", "settings", "budget_scale", "method", "seed",
		"reward", "cost", "budget", "seconds", "deadline", "clusters", "trace",
	}
	stageNames  = []string{"size", "cluster", "solve", "merge", "shorten", "repair", "refine"}
	methodNames = map[bool]string{false: "planner", true: "alone"}
)

// CSV has a row for each run. A trace is a list of seconds:reward.
func CSV(runs []Run, reference Reference) ([]byte, error) {
	header := append(slices.Clone(runColumns), "reference", "gap_percent")
	for _, name := range stageNames {
		header = append(header, name+"_seconds", name+"_reward")
	}
	rows := [][]string{header}
	for _, r := range runs {
		var trace []string
		for _, s := range r.Trace {
			trace = append(trace, exactly(s.Seconds)+":"+exactly(s.Reward))
		}
		row := []string{
			r.Instance, strconv.Itoa(r.Nodes), r.Settings, exactly(r.BudgetScale), methodNames[r.Alone], strconv.FormatUint(r.Seed, 10),
			exactly(r.Reward), exactly(r.Cost), exactly(r.Budget), exactly(r.Seconds), exactly(r.Deadline), strconv.Itoa(r.Clusters), strings.Join(trace, " "),
		}
		t, known := reference.of(r)
		row = append(row, pair(known, t.reward, gap(r.Reward, t.reward))...)
		for _, name := range stageNames {
			stage, ran := r.Stages[name]
			row = append(row, pair(ran, stage.Seconds, stage.Reward)...)
		}
		rows = append(rows, row)
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}

func exactly(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func pair(present bool, a, b float64) []string {
	if !present {
		return []string{"", ""}
	}
	return []string{exactly(a), exactly(b)}
}

// ReadRuns joins files that [CSV] wrote. A run that was made again counts once, as it last came out.
func ReadRuns(paths ...string) (runs []Run, repeated int, err error) {
	type identity struct {
		Setup
		instance string
		alone    bool
		seed     uint64
	}
	places := map[identity]int{}
	for _, path := range paths {
		s, err := readSheet(path, runColumns...)
		if err != nil {
			return nil, 0, err
		}
		for _, s.row = range s.Rows {
			r := s.run()
			id := identity{r.Setup, r.Instance, r.Alone, r.Seed}
			if place, again := places[id]; again {
				runs[place] = r
				repeated++
				continue
			}
			places[id], runs = len(runs), append(runs, r)
		}
		if s.err != nil {
			return nil, 0, s.err
		}
	}
	return runs, repeated, nil
}

func (s *sheet) run() Run {
	r := Run{
		Setup: Setup{s.text("settings"), s.number("budget_scale")}, Instance: s.text("instance"), Nodes: int(s.number("nodes")),
		Alone: s.text("method") == methodNames[true], Seed: uint64(s.number("seed")),
		Reward: s.number("reward"), Cost: s.number("cost"), Budget: s.number("budget"),
		Seconds: s.number("seconds"), Deadline: s.number("deadline"), Clusters: int(s.number("clusters")), Stages: map[string]Sample{},
	}
	if s.text("method") != methodNames[r.Alone] {
		s.fail("method", "it is neither planner nor alone")
	}
	for sample := range strings.FieldsSeq(s.text("trace")) {
		seconds, reward, _ := strings.Cut(sample, ":")
		r.Trace = append(r.Trace, Sample{s.parse("trace", seconds), s.parse("trace", reward)})
	}
	for _, name := range stageNames {
		if s.text(name+"_seconds") != "" {
			r.Stages[name] = Sample{s.number(name + "_seconds"), s.number(name + "_reward")}
		}
	}
	return r
}
