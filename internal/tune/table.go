package tune

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
)

// Table has a header, then a row for each trial: the winner first, then the safe ones by reward.
// Rewards are percentages of the first trial's, and CPU time is seconds a mission.
func (f *Findings) Table(ranges []Range) [][]string {
	header := []string{"trial"}
	for _, r := range ranges {
		header = append(header, r.Name)
	}
	table := [][]string{append(header, "reward_%", "cpu_s", "used_%", "faults", "held_out_%", "verdict")}
	for _, i := range f.ranking() {
		row := f.Rows[i]
		cells := []string{strconv.Itoa(i)}
		for _, r := range ranges {
			cells = append(cells, fmt.Sprint(cmp.Or(row.Values[r.Name], any("as given"))))
		}
		faults, heldOut := row.Tuning.Faults, ""
		if row.HeldOut != nil {
			faults, heldOut = faults+row.HeldOut.Faults, percent(row.HeldOut.Reward)
		}
		table = append(table, append(cells, percent(row.Tuning.Reward), fmt.Sprintf("%.3f", row.Tuning.CPU),
			percent(row.Tuning.Used), strconv.Itoa(faults), heldOut, f.verdict(i)))
	}
	return table
}

// CSV is [Findings.Table] as a file.
func (f *Findings) CSV(ranges []Range) ([]byte, error) {
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(f.Table(ranges))
	return out.Bytes(), err
}

// Conclusion says in one line who won, and by how much on the held-out seeds.
func (f *Findings) Conclusion() string {
	if f.Winner < 0 {
		return "No trial is safe: each stranded the vehicle or touched land. Raise reserve, cost_margin or clearance."
	}
	winner := f.Rows[f.Winner].HeldOut
	if f.Winner == 0 {
		return fmt.Sprintf("No trial proved better than the file as given, which had no fault in %d held-out missions.", winner.Missions)
	}
	return fmt.Sprintf("In %d held-out missions, trial %d had no fault and collected %s%% ± %s of the given file's reward, for %.3g s of CPU time against %.3g s.",
		winner.Missions, f.Winner, percent(winner.Reward), percent(winner.Error), winner.CPU, f.Rows[0].HeldOut.CPU)
}

func percent(share float64) string { return fmt.Sprintf("%.1f", 100*share) }

func (f *Findings) verdict(trial int) string {
	switch row := f.Rows[trial]; {
	case trial == f.Winner:
		return "winner"
	case !row.Safe():
		return "unsafe"
	case row.HeldOut != nil && trial > 0:
		return "not confirmed"
	}
	return ""
}

func (f *Findings) ranking() []int {
	class := func(trial int) int {
		return map[string]int{"winner": -1, "unsafe": 1}[f.verdict(trial)]
	}
	order := make([]int, len(f.Rows))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(class(a), class(b)), cmp.Compare(f.Rows[b].Tuning.Reward, f.Rows[a].Tuning.Reward))
	})
	return order
}
