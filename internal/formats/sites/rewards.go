package sites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
)

var (
	rewardWords     = set("reward rewards score priority prio prize profit utility")
	weakRewardWords = set("value weight importance gain benefit")
	grades          = map[string]float64{"low": 1, "medium": 2, "med": 2, "normal": 2, "high": 3}
)

const evenRewards = "reward = 1 each"

func (r *reader) readRewards(entries []entry) error {
	for i := range entries {
		entries[i].Reward = 1
	}
	column, err := r.choose("reward", "--reward-column", r.options.Reward, r.matching(set("reward"), ""), r.matching(rewardWords, ""), r.weakRewards())
	if column < 0 || err != nil {
		r.taken = append(r.taken, evenRewards)
		return err
	}
	rewards, _ := r.measure(column, "") // A reward's unit is the user's own.
	graded := r.all(column, func(cell string) bool { return grades[strings.ToLower(cell)] > 0 })
	empty, err := readColumn(entries, column, func(e *entry) (err error) {
		if e.Reward = grades[strings.ToLower(e.row.Cell(column))]; !graded {
			if e.Reward, err = rewards.Read(e.row); e.Reward < 0 {
				return r.Errorf(e.row, column, "the reward is negative (%g)", e.Reward)
			}
		}
		return err
	})
	switch {
	case err != nil && r.options.Reward == "" && !r.any(column, hasDigit):
		return fmt.Errorf("%w; name another column with --reward-column, or give --reward-column none to count each site 1", err)
	case graded:
		r.notef("low counts 1, medium 2 and high 3")
	case strings.Contains(strings.ToLower(r.Header.Cell(column)), "prio"):
		r.notef("a larger priority is worth more: 2 counts twice as much as 1")
	}
	if len(empty) > 0 {
		r.warnf("reward 1 for %s with nothing in %s: %s", text.Count(len(empty), "site"), r.ColumnName(column), listed(empty))
	}
	return err
}

// weakRewards lists the columns that only hint at a reward, and so must hold nothing but amounts.
func (r *reader) weakRewards() []int {
	var columns []int
	for column, header := range r.Header.Cells {
		words := table.Words(header)
		hinted := slices.ContainsFunc(words, func(word string) bool { return rewardWords[word] }) || len(words) == 1 && weakRewardWords[words[0]]
		if hinted && !slices.Contains(r.used, column) && r.all(column, isAmount) {
			columns = append(columns, column)
		}
	}
	return columns
}
