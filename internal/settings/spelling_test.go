package settings

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestASlipOfTheFingersIsAMisspelling(t *testing.T) {
	for _, name := range []string{
		"reserv", "bugdet", "budgets", "sead", "spede", "clearence", "Budget", "visitRadius", "visit-radius", "t_cluster",
		"mx_speed", "batery_capcity", "cost_margn", "budgetunit", "max_currnt", "hotel_pwer",
	} {
		assert.True(t, Misspelt(name), name)
	}
}

func TestAnotherNodesParameterIsNotAMisspelling(t *testing.T) {
	for _, name := range []string{
		"min_speed", "max_vel", "max_range", "frame", "timeout", "max_speed_x", "min_current", "battery_state", "poll_timeout",
		"call_timeout", "stats_file", "frame_ids", "test", "rest", "band", "lane", "max", "gap", "mmap", "ned", "enu", "feed",
		"preserve", "reserved", "reverse", "solve", "define", "r_column", "odom_frame_id", "max_size", "", "_",
	} {
		assert.False(t, Misspelt(name), name)
	}
	for _, row := range table {
		assert.False(t, Misspelt(row.Name), row.Name)
	}
}
